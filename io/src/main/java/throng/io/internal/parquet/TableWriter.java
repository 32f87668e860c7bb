package throng.io.internal.parquet;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.TypeDefinedOrder;
import org.apache.parquet.format.Util;
import throng.Schema;
import throng.Table;

/** Writes one flat table as a Parquet file, from rows or from row groups that were encoded elsewhere. */
public final class TableWriter {
    static final byte[] MAGIC = {'P', 'A', 'R', '1'};

    private final Schema schema;
    private final OutputStream out;
    private final GroupEncoder encoder;
    private final List<RowGroup> groups = new ArrayList<>();
    private final byte[] buffer = new byte[1 << 16];
    private long position;

    /** The stream stays the caller's to close. */
    public TableWriter(Schema schema, OutputStream out) {
        this.schema = schema;
        this.out = out;
        encoder = new GroupEncoder(schema, this::copy);
    }

    /** Appends rows. */
    public void write(Table batch) throws IOException {
        encoder.write(batch);
    }

    /** Makes the next row the first of a row group. */
    public void endGroup() throws IOException {
        encoder.endGroup();
    }

    /** Appends a row group of the same table, without unpacking it. */
    public void append(EncodedGroup group) throws IOException {
        endGroup();
        copy(group);
    }

    private void copy(EncodedGroup group) throws IOException {
        begin();
        try (InputStream in = group.pages()) {
            for (long left = group.bytes(); left > 0; ) {
                int count = in.read(buffer, 0, (int) Math.min(left, buffer.length));
                if (count < 0) {
                    throw new EOFException("a row group of " + schema.name() + " is cut short");
                }
                out.write(buffer, 0, count);
                left -= count;
            }
        }
        groups.add(group.describedAt(position));
        position += group.bytes();
    }

    private void begin() throws IOException {
        if (position == 0) {
            out.write(MAGIC);
            position = MAGIC.length;
        }
    }

    /** Writes the footer, without which no reader accepts the file. */
    public void finish() throws IOException {
        endGroup();
        begin();
        long rows = groups.stream().mapToLong(RowGroup::getNum_rows).sum();
        FileMetaData footer = new FileMetaData(1, fields(), rows, groups)
                .setCreated_by("throng version 1")
                .setColumn_orders(
                        Collections.nCopies(schema.columns().size(), ColumnOrder.TYPE_ORDER(new TypeDefinedOrder())));
        ByteArrayOutputStream end = new ByteArrayOutputStream();
        Util.writeFileMetaData(footer, end);
        ByteBuffer length = ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        end.writeBytes(length.putInt(end.size()).array());
        end.writeBytes(MAGIC);
        end.writeTo(out);
    }

    private List<SchemaElement> fields() {
        List<SchemaElement> fields = new ArrayList<>();
        fields.add(new SchemaElement(schema.name())
                .setNum_children(schema.columns().size()));
        for (int column = 0; column < schema.columns().size(); column++) {
            Type type = GroupEncoder.storedAs(schema, column);
            SchemaElement field = new SchemaElement(schema.columns().get(column).name())
                    .setType(type)
                    .setRepetition_type(column == 0 ? FieldRepetitionType.REQUIRED : FieldRepetitionType.OPTIONAL);
            if (type == Type.BYTE_ARRAY) {
                field.setConverted_type(ConvertedType.UTF8).setLogicalType(LogicalType.STRING(new StringType()));
            }
            fields.add(field);
        }
        return fields;
    }
}
