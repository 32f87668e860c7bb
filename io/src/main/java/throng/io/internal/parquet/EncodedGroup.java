package throng.io.internal.parquet;

import it.unimi.dsi.fastutil.io.FastByteArrayInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import throng.io.internal.store.Store;

/** A row group whose pages are finished and compressed. It can be put in any file of its table as it is. */
public final class EncodedGroup {
    @FunctionalInterface
    interface Pages {
        /** Opens a stream at the first page. It may go on past the last. */
        InputStream open() throws IOException;
    }

    /** Takes the row groups of one table, in order. */
    @FunctionalInterface
    public interface Sink {
        void append(EncodedGroup group) throws IOException;
    }

    private final RowGroup description;
    private final Pages pages;

    EncodedGroup(RowGroup description, Pages pages) {
        this.description = description;
        this.pages = pages;
    }

    /** Returns the groups of a file that {@link TableWriter} wrote and that is known to be whole. Reads only its footer. */
    public static List<EncodedGroup> allIn(Store store, String file, long size) throws IOException {
        long end = size - Integer.BYTES - TableWriter.MAGIC.length;
        int length;
        try (DataInputStream in = new DataInputStream(store.read(file, end))) {
            length = Integer.reverseBytes(in.readInt());
        }
        List<EncodedGroup> groups = new ArrayList<>();
        try (InputStream in = store.read(file, end - length)) {
            FileMetaData footer = Util.readFileMetaData(new FastByteArrayInputStream(in.readNBytes(length)));
            for (RowGroup group : footer.getRow_groups()) {
                long position = group.getFile_offset();
                groups.add(new EncodedGroup(group, () -> store.read(file, position)));
            }
        }
        return groups;
    }

    /** Returns the point of its first row. */
    public int firstPoint() {
        byte[] least =
                description.getColumns().get(0).getMeta_data().getStatistics().getMin_value();
        return ByteBuffer.wrap(least).order(ByteOrder.LITTLE_ENDIAN).getInt();
    }

    public long bytes() {
        return description.getTotal_compressed_size();
    }

    InputStream pages() throws IOException {
        return pages.open();
    }

    /** Returns the footer's entry for these pages at a place in a file. */
    RowGroup describedAt(long position) {
        long shift = position - description.getFile_offset();
        for (ColumnChunk chunk : description.getColumns()) {
            ColumnMetaData column = chunk.getMeta_data();
            column.setData_page_offset(column.getData_page_offset() + shift);
            if (column.isSetDictionary_page_offset()) {
                column.setDictionary_page_offset(column.getDictionary_page_offset() + shift);
            }
        }
        return description.setFile_offset(position);
    }

    /** Writes a Parquet footer that holds only this group, then the pages. */
    public void write(DataOutputStream out) throws IOException {
        Util.writeFileMetaData(new FileMetaData(1, List.of(), description.getNum_rows(), List.of(description)), out);
        try (InputStream in = pages()) {
            out.write(in.readNBytes(Math.toIntExact(bytes())));
        }
    }

    public static EncodedGroup read(DataInputStream in) throws IOException {
        RowGroup description = Util.readFileMetaData(in).getRow_groups().get(0);
        byte[] pages = new byte[Math.toIntExact(description.getTotal_compressed_size())];
        in.readFully(pages);
        return new EncodedGroup(description, () -> new ByteArrayInputStream(pages));
    }
}
