package throng.io.internal.parquet;

import com.github.luben.zstd.Zstd;
import it.unimi.dsi.fastutil.io.FastByteArrayOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import throng.Schema;
import throng.Table;

/**
 * Turns one table's rows into row groups with checksummed zstd pages.
 *
 * <p>It uses the format's own structures from Apache Parquet, but lays out the pages itself: the library's general
 * writer loads over a thousand further classes, which costs as much as all the rest of a small run, and it works cell by
 * cell. The library reads these files back, and the tests hold them to DuckDB too.
 */
public final class GroupEncoder {
    /** Each column of a row group is one page. */
    static final int GROUP_ROWS = 1 << 16;

    private static final int ZSTD_LEVEL = 1;

    private final Schema schema;
    private final EncodedGroup.Sink sink;
    private final List<ColumnBuffer> columns = new ArrayList<>();
    private final FastByteArrayOutputStream pages = new FastByteArrayOutputStream();
    private int rows;

    /** The sink must be done with a group when it returns. */
    public GroupEncoder(Schema schema, EncodedGroup.Sink sink) {
        this.schema = schema;
        this.sink = sink;
        for (int column = 0; column < schema.columns().size(); column++) {
            columns.add(new ColumnBuffer(storedAs(schema, column), column > 0));
        }
    }

    static Type storedAs(Schema schema, int column) {
        return switch (schema.columns().get(column).type()) {
            case INTEGER -> column == 0 ? Type.INT32 : Type.INT64;
            case REAL -> Type.DOUBLE;
            case BOOLEAN -> Type.BOOLEAN;
            case TEXT -> Type.BYTE_ARRAY;
        };
    }

    /** Appends rows. */
    public void write(Table batch) throws IOException {
        for (int from = 0; from < batch.rows(); ) {
            int taken = Math.min(batch.rows() - from, GROUP_ROWS - rows);
            for (int column = 0; column < columns.size(); column++) {
                columns.get(column).append(batch, column, from, from + taken);
            }
            from += taken;
            rows += taken;
            if (rows == GROUP_ROWS) {
                endGroup();
            }
        }
    }

    /** Makes a group of the rows that are waiting, if there are any. */
    public void endGroup() throws IOException {
        if (rows == 0) {
            return;
        }
        List<ColumnChunk> chunks = new ArrayList<>();
        long size = 0;
        for (int column = 0; column < columns.size(); column++) {
            ColumnMetaData chunk =
                    writeChunk(columns.get(column), schema.columns().get(column).name());
            chunks.add(new ColumnChunk(0).setMeta_data(chunk));
            size += chunk.getTotal_uncompressed_size();
            columns.get(column).clear();
        }
        RowGroup group = new RowGroup(chunks, size, rows).setFile_offset(0).setTotal_compressed_size(pages.length);
        rows = 0;
        sink.append(new EncodedGroup(group, () -> new ByteArrayInputStream(pages.array)));
        pages.reset();
    }

    private ColumnMetaData writeChunk(ColumnBuffer column, String name) throws IOException {
        ColumnMetaData chunk = new ColumnMetaData()
                .setType(column.type())
                .setPath_in_schema(List.of(name))
                .setCodec(CompressionCodec.ZSTD)
                .setNum_values(rows)
                .setStatistics(column.statistics())
                .setEncodings(new ArrayList<>(List.of(Encoding.PLAIN, Encoding.RLE)));
        long start = pages.length;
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
        chunk.setData_page_offset(pages.length);
        PageHeader header = new PageHeader()
                .setType(PageType.DATA_PAGE)
                .setData_page_header(new DataPageHeader(rows, encoding, Encoding.RLE, Encoding.RLE));
        size += writePage(header, column.dataPage());
        return chunk.setTotal_uncompressed_size(size).setTotal_compressed_size(pages.length - start);
    }

    /** Returns the page's size, header included, before compression. */
    private long writePage(PageHeader header, ByteBuffer page) throws IOException {
        byte[] plain = new byte[page.position()];
        page.get(0, plain);
        byte[] packed = Zstd.compress(plain, ZSTD_LEVEL);
        CRC32 checksum = new CRC32();
        checksum.update(packed);
        long start = pages.length;
        Util.writePageHeader(
                header.setUncompressed_page_size(page.position())
                        .setCompressed_page_size(packed.length)
                        .setCrc((int) checksum.getValue()),
                pages);
        long size = pages.length - start + page.position();
        pages.write(packed);
        return size;
    }
}
