package throng.io.internal.parquet;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;
import throng.Schema;
import throng.Table;

/** Writes one table, batch by batch, as a Parquet file with zstd pages. */
public final class TableWriter {
    private static final int GROUP_ROWS = 1 << 18;

    private final Schema.Type[] types;
    private final MessageType message;
    private final ParquetProperties properties;
    private final ParquetFileWriter file;
    private final Map<String, Binary> encoded = new HashMap<>();
    private final ColumnWriter[] writers;
    private ColumnChunkPageWriteStore pages;
    private ColumnWriteStore columns;
    private int groupRows;

    /** The stream stays the caller's to close. */
    public TableWriter(Schema schema, OutputStream out) throws IOException {
        types = schema.columns().stream().map(Schema.Column::type).toArray(Schema.Type[]::new);
        writers = new ColumnWriter[types.length];
        Types.MessageTypeBuilder fields = Types.buildMessage();
        ParquetProperties.Builder options = ParquetProperties.builder().withDictionaryEncoding(false);
        fields.required(PrimitiveTypeName.INT32).named("point");
        for (Schema.Column column : schema.columns().subList(1, types.length)) {
            switch (column.type()) {
                case INTEGER -> fields.optional(PrimitiveTypeName.INT64).named(column.name());
                case REAL -> fields.optional(PrimitiveTypeName.DOUBLE).named(column.name());
                case BOOLEAN -> fields.optional(PrimitiveTypeName.BOOLEAN).named(column.name());
                case TEXT -> {
                    fields.optional(PrimitiveTypeName.BINARY)
                            .as(LogicalTypeAnnotation.stringType())
                            .named(column.name());
                    options.withDictionaryEncoding(column.name(), true);
                }
            }
        }
        message = fields.named(schema.name());
        properties = options.withSizeStatisticsEnabled(false).build();
        file = new ParquetFileWriter(new Sink(out), message, ParquetFileWriter.Mode.CREATE, 0, 0, null, properties);
        file.start();
        startGroup();
    }

    private void startGroup() {
        pages = new ColumnChunkPageWriteStore(new ZstdCodec(), message, HeapByteBufferAllocator.getInstance(), 64, true);
        columns = properties.newColumnWriteStore(message, pages);
        for (int column = 0; column < writers.length; column++) {
            writers[column] = columns.getColumnWriter(message.getColumns().get(column));
        }
        groupRows = 0;
        encoded.clear();
    }

    public void write(Table batch) throws IOException {
        for (int row = 0; row < batch.rows(); row++) {
            writers[0].write((int) batch.number(row, 0), 0, 0);
            for (int column = 1; column < writers.length; column++) {
                writeCell(batch, row, column);
            }
            columns.endRecord();
            if (++groupRows == GROUP_ROWS) {
                endGroup();
                startGroup();
            }
        }
    }

    private void writeCell(Table batch, int row, int column) {
        ColumnWriter writer = writers[column];
        if (types[column] == Schema.Type.TEXT) {
            String text = batch.text(row, column);
            if (text == null) {
                writer.writeNull(0, 0);
            } else {
                writer.write(encoded.computeIfAbsent(text, Binary::fromString), 0, 1);
            }
            return;
        }
        double number = batch.number(row, column);
        if (Double.isNaN(number)) {
            writer.writeNull(0, 0);
        } else if (types[column] == Schema.Type.REAL) {
            writer.write(number, 0, 1);
        } else if (types[column] == Schema.Type.INTEGER) {
            writer.write((long) number, 0, 1);
        } else {
            writer.write(number != 0, 0, 1);
        }
    }

    private void endGroup() throws IOException {
        if (groupRows > 0) {
            file.startBlock(groupRows);
            columns.flush();
            pages.flushToFileWriter(file);
            file.endBlock();
        }
    }

    /** Writes the footer, without which no reader accepts the file. */
    public void finish() throws IOException {
        endGroup();
        file.end(Map.of());
    }

    private static final class Sink extends PositionOutputStream implements OutputFile {
        private final OutputStream out;
        private long position;

        Sink(OutputStream out) {
            this.out = new BufferedOutputStream(out, 1 << 16);
        }

        @Override
        public long getPos() {
            return position;
        }

        @Override
        public void write(int value) throws IOException {
            out.write(value);
            position++;
        }

        @Override
        public void write(byte[] bytes, int from, int length) throws IOException {
            out.write(bytes, from, length);
            position += length;
        }

        @Override
        public void close() throws IOException {
            out.flush();
        }

        @Override
        public PositionOutputStream create(long blockSize) {
            return this;
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSize) {
            return this;
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
