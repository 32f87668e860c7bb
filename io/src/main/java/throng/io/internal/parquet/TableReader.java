package throng.io.internal.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.jspecify.annotations.Nullable;
import throng.Schema;
import throng.Table;
import throng.internal.tables.ColumnTable;
import throng.io.internal.store.Store;

/** Reads a table that {@link TableWriter} wrote, in batches. Any damage is reported as an {@link IOException}. */
public final class TableReader implements Closeable {
    private static final int BATCH_ROWS = 1 << 14;

    /** Values are pulled from the columns, so nothing is pushed to this. */
    private static final PrimitiveConverter UNUSED = new PrimitiveConverter() {};

    private final ParquetFileReader file;
    private final List<ColumnDescriptor> descriptors;
    private final Schema schema;
    private final ColumnReader[] columns;
    private final Map<Binary, String> decoded = new HashMap<>();
    private long rowsLeftInGroup;

    public TableReader(Store store, String name, String table) throws IOException {
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new ZstdCodec())
                .usePageChecksumVerification(true)
                .build();
        try {
            file = new ParquetFileReader(new StoredFile(store, name), options);
            descriptors = file.getFileMetaData().getSchema().getColumns();
        } catch (RuntimeException e) {
            throw new IOException("it is not a whole Parquet file", e);
        }
        List<Schema.Column> described = new ArrayList<>();
        for (ColumnDescriptor column : descriptors) {
            described.add(new Schema.Column(column.getPath()[0], type(column)));
        }
        schema = new Schema(table, described);
        columns = new ColumnReader[descriptors.size()];
    }

    private static Schema.Type type(ColumnDescriptor column) {
        return switch (column.getPrimitiveType().getPrimitiveTypeName()) {
            case INT32, INT64 -> Schema.Type.INTEGER;
            case BOOLEAN -> Schema.Type.BOOLEAN;
            case BINARY -> Schema.Type.TEXT;
            default -> Schema.Type.REAL;
        };
    }

    public Schema schema() {
        return schema;
    }

    /** Returns the next rows, or null after the last. */
    public @Nullable Table next() throws IOException {
        try {
            if (rowsLeftInGroup == 0 && !startGroup()) {
                return null;
            }
            ColumnTable batch = new ColumnTable(schema);
            for (; rowsLeftInGroup > 0 && batch.rows() < BATCH_ROWS; rowsLeftInGroup--) {
                batch.row(columns[0].getInteger());
                columns[0].consume();
                for (int column = 1; column < columns.length; column++) {
                    addCell(batch, columns[column], schema.columns().get(column).type());
                }
            }
            return batch;
        } catch (RuntimeException e) {
            throw new IOException("it is damaged, or was changed by another program", e);
        }
    }

    private boolean startGroup() throws IOException {
        PageReadStore group = file.readNextRowGroup();
        if (group == null) {
            return false;
        }
        for (int column = 0; column < columns.length; column++) {
            ColumnDescriptor descriptor = descriptors.get(column);
            columns[column] = new ColumnReaderImpl(descriptor, group.getPageReader(descriptor), UNUSED, null);
        }
        rowsLeftInGroup = group.getRowCount();
        decoded.clear();
        return true;
    }

    private void addCell(ColumnTable batch, ColumnReader column, Schema.Type type) {
        boolean present =
                column.getCurrentDefinitionLevel() == column.getDescriptor().getMaxDefinitionLevel();
        switch (type) {
            case TEXT ->
                batch.add(present ? decoded.computeIfAbsent(column.getBinary(), Binary::toStringUsingUTF8) : null);
            case REAL -> batch.add(present ? column.getDouble() : Double.NaN);
            case INTEGER -> batch.add(present ? (double) column.getLong() : Double.NaN);
            case BOOLEAN -> batch.add(present ? (column.getBoolean() ? 1 : 0) : Double.NaN);
        }
        column.consume();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
