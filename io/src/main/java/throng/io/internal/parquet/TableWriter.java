package throng.io.internal.parquet;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.TypeDefinedOrder;
import org.apache.parquet.format.Util;
import throng.Schema;
import throng.Table;

/**
 * Writes one flat table as a Parquet file with checksummed zstd pages. The same rows give the same bytes.
 *
 * <p>It uses the format's own structures from Apache Parquet, but lays out the pages itself: the library's general
 * writer loads over a thousand further classes, which costs as much as all the rest of a small run, and it works cell by
 * cell. The library reads these files back, and the tests hold them to DuckDB too.
 */
public final class TableWriter {
    /** Each column of a row group is one page. */
    static final int GROUP_ROWS = 1 << 16;

    private static final int ZSTD_LEVEL = 1;
    private static final byte[] MAGIC = {'P', 'A', 'R', '1'};

    private final OutputStream out;
    private final List<SchemaElement> fields = new ArrayList<>();
    private final List<ColumnBuffer> columns = new ArrayList<>();
    private final List<RowGroup> groups = new ArrayList<>();
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private long flushed;
    private int groupRows;

    /** The stream stays the caller's to close. */
    public TableWriter(Schema schema, OutputStream out) {
        this.out = out;
        fields.add(new SchemaElement(schema.name())
                .setNum_children(schema.columns().size()));
        for (Schema.Column column : schema.columns()) {
            boolean isPoint = columns.isEmpty();
            Type type = isPoint ? Type.INT32 : storedAs(column.type());
            SchemaElement field = new SchemaElement(column.name())
                    .setType(type)
                    .setRepetition_type(isPoint ? FieldRepetitionType.REQUIRED : FieldRepetitionType.OPTIONAL);
            if (type == Type.BYTE_ARRAY) {
                field.setConverted_type(ConvertedType.UTF8).setLogicalType(LogicalType.STRING(new StringType()));
            }
            fields.add(field);
            columns.add(new ColumnBuffer(type, !isPoint));
        }
        pending.writeBytes(MAGIC);
    }

    private static Type storedAs(Schema.Type type) {
        return switch (type) {
            case INTEGER -> Type.INT64;
            case REAL -> Type.DOUBLE;
            case BOOLEAN -> Type.BOOLEAN;
            case TEXT -> Type.BYTE_ARRAY;
        };
    }

    /** Appends rows. */
    public void write(Table batch) throws IOException {
        for (int from = 0; from < batch.rows(); ) {
            int taken = Math.min(batch.rows() - from, GROUP_ROWS - groupRows);
            for (int column = 0; column < columns.size(); column++) {
                columns.get(column).append(batch, column, from, from + taken);
            }
            from += taken;
            groupRows += taken;
            if (groupRows == GROUP_ROWS) {
                endGroup();
                flush();
            }
        }
    }

    private void endGroup() throws IOException {
        List<ColumnChunk> chunks = new ArrayList<>();
        long start = position();
        long size = 0;
        for (int column = 0; column < columns.size(); column++) {
            ColumnMetaData chunk =
                    writeChunk(columns.get(column), fields.get(column + 1).getName());
            chunks.add(new ColumnChunk(0).setMeta_data(chunk));
            size += chunk.getTotal_uncompressed_size();
            columns.get(column).clear();
        }
        groups.add(new RowGroup(chunks, size, groupRows)
                .setFile_offset(start)
                .setTotal_compressed_size(position() - start));
        groupRows = 0;
    }

    private ColumnMetaData writeChunk(ColumnBuffer column, String name) throws IOException {
        ColumnMetaData chunk = new ColumnMetaData()
                .setType(column.type())
                .setPath_in_schema(List.of(name))
                .setCodec(CompressionCodec.ZSTD)
                .setNum_values(groupRows)
                .setStatistics(column.statistics())
                .setEncodings(new ArrayList<>(List.of(Encoding.PLAIN, Encoding.RLE)));
        long start = position();
        long size = 0;
        Encoding encoding = Encoding.PLAIN;
        if (column.dictionarySize() > 0) {
            encoding = Encoding.RLE_DICTIONARY;
            chunk.setDictionary_page_offset(start).addToEncodings(encoding);
            PageHeader header = new PageHeader()
                    .setType(PageType.DICTIONARY_PAGE)
                    .setDictionary_page_header(new DictionaryPageHeader(column.dictionarySize(), Encoding.PLAIN));
            size += writePage(header, column.dictionaryPage());
        }
        chunk.setData_page_offset(position());
        PageHeader header = new PageHeader()
                .setType(PageType.DATA_PAGE)
                .setData_page_header(new DataPageHeader(groupRows, encoding, Encoding.RLE, Encoding.RLE));
        size += writePage(header, column.dataPage());
        return chunk.setTotal_uncompressed_size(size).setTotal_compressed_size(position() - start);
    }

    /** Returns the page's size, header included, before compression. */
    private long writePage(PageHeader header, ByteBuffer page) throws IOException {
        byte[] plain = new byte[page.position()];
        page.get(0, plain);
        byte[] packed = Zstd.compress(plain, ZSTD_LEVEL);
        CRC32 checksum = new CRC32();
        checksum.update(packed);
        long start = position();
        Util.writePageHeader(
                header.setUncompressed_page_size(page.position())
                        .setCompressed_page_size(packed.length)
                        .setCrc((int) checksum.getValue()),
                pending);
        long size = position() - start + page.position();
        pending.writeBytes(packed);
        return size;
    }

    /** Writes the footer, without which no reader accepts the file. */
    public void finish() throws IOException {
        if (groupRows > 0) {
            endGroup();
        }
        long rows = groups.stream().mapToLong(RowGroup::getNum_rows).sum();
        FileMetaData footer = new FileMetaData(1, fields, rows, groups)
                .setCreated_by("throng version 1")
                .setColumn_orders(Collections.nCopies(columns.size(), ColumnOrder.TYPE_ORDER(new TypeDefinedOrder())));
        long start = position();
        Util.writeFileMetaData(footer, pending);
        ByteBuffer length = ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        pending.writeBytes(length.putInt(Math.toIntExact(position() - start)).array());
        pending.writeBytes(MAGIC);
        flush();
    }

    private long position() {
        return flushed + pending.size();
    }

    private void flush() throws IOException {
        pending.writeTo(out);
        flushed += pending.size();
        pending.reset();
    }
}
