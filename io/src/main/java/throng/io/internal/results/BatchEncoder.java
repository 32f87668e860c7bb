package throng.io.internal.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import throng.Schema;
import throng.Table;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.PointState;
import throng.internal.tables.PointMessages;
import throng.internal.tables.TableSet;
import throng.io.internal.format.PointMessagesJson;
import throng.io.internal.format.StateFrames;
import throng.io.internal.format.StateFrames.Span;
import throng.io.internal.parquet.EncodedGroup;
import throng.io.internal.parquet.GroupEncoder;

/**
 * Works out and compresses the rows and states of consecutive points, on any thread or machine. It yields records of a
 * few megabytes at most, which {@link ResultWriter#addRecord} has only to copy.
 */
public final class BatchEncoder {
    private static final byte FRAME = 0;
    private static final byte SPAN = 1;
    private static final byte ROWS = 2;
    private static final byte MESSAGES = 3;

    /** Hears what a record holds. */
    interface Reader {
        void frame(byte[] frame) throws IOException;

        void span(Span span) throws IOException;

        void rows(int table, EncodedGroup group) throws IOException;

        void messages(PointMessages notices, PointMessages failures);
    }

    @FunctionalInterface
    private interface Content {
        void writeTo(DataOutputStream out) throws IOException;
    }

    private final Plan plan;
    private final Consumer<byte[]> records;
    private final TableSet rows;
    private final Map<String, GroupEncoder> encoders = new LinkedHashMap<>();
    private final StateFrames frames = new StateFrames(frame -> emit(FRAME, out -> out.write(frame)));
    private final PointMessages failures = PointMessages.failures();
    private Span span = Span.EMPTY;

    public BatchEncoder(Plan plan, Consumer<byte[]> records) {
        this.plan = plan;
        this.records = records;
        rows = plan.newTables();
        for (Schema schema : rows.schemas()) {
            int table = encoders.size();
            encoders.put(
                    schema.name(),
                    new GroupEncoder(
                            schema,
                            group -> emit(ROWS, out -> {
                                out.writeInt(table);
                                group.write(out);
                            })));
        }
        rows.streamTo(this::encode);
    }

    /** Takes the next point. */
    public void add(PointState state) {
        plan.report(state, rows).ifPresent(why -> failures.add(state.point(), why));
        try {
            span = span.followedBy(frames.add(state));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void encode(Table batch) {
        try {
            Objects.requireNonNull(encoders.get(batch.schema().name())).write(batch);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Yields what is left, after at least one point. */
    public void finish() {
        rows.drain().forEach(this::encode);
        JsonArray messages = new JsonArray();
        messages.add(PointMessagesJson.write(rows.pointNotices()));
        messages.add(PointMessagesJson.write(failures));
        try {
            for (GroupEncoder encoder : encoders.values()) {
                encoder.endGroup();
            }
            frames.endFrame();
            emit(MESSAGES, out -> out.write(messages.toString().getBytes(UTF_8)));
            emit(SPAN, out -> {
                out.writeInt(span.from());
                out.writeInt(span.to());
                out.writeLong(span.replicates());
                out.writeLong(span.events());
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void emit(byte kind, Content content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(kind);
        content.writeTo(new DataOutputStream(bytes));
        records.accept(bytes.toByteArray());
    }

    /** Returns whether a record is of rows, notices or failures, and not of states. */
    public static boolean isOfTables(byte[] record) {
        return record[0] == ROWS || record[0] == MESSAGES;
    }

    static void decode(byte[] record, Reader reader) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(record));
        switch (in.readByte()) {
            case FRAME -> reader.frame(in.readAllBytes());
            case SPAN -> reader.span(new Span(in.readInt(), in.readInt(), in.readLong(), in.readLong()));
            case ROWS -> reader.rows(in.readInt(), EncodedGroup.read(in));
            case MESSAGES -> {
                JsonArray both = JsonParser.parseString(new String(in.readAllBytes(), UTF_8))
                        .getAsJsonArray();
                reader.messages(
                        PointMessagesJson.read(both.get(0), PointMessages.notices()),
                        PointMessagesJson.read(both.get(1), PointMessages.failures()));
            }
            default -> throw new IOException("a batch of points is in a format that this release does not know");
        }
    }
}
