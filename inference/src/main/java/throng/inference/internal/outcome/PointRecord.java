package throng.inference.internal.outcome;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import throng.Report;
import throng.SamplePath;
import throng.Schema;
import throng.Statistic;
import throng.Table;
import throng.inference.internal.search.Journal;
import throng.internal.codegen.Row;
import throng.internal.ensemble.FittedDraws;
import throng.internal.ensemble.PointState;
import throng.internal.tables.ColumnTable;

/**
 * What has been worked out for one point: its rows and notices, and for a fit its journal or its draws. It stands where
 * an ensemble has accumulators, so it is saved, merged and reported as they are.
 */
public final class PointRecord implements Statistic.Accumulator<PointRecord>, Report {
    private final Map<String, ColumnTable> tables = new LinkedHashMap<>();
    private final List<String> notices = new ArrayList<>();

    /** See {@link Journal}. Empty once the fit is finished. */
    byte[] journal = {};

    /** See {@link FittedDraws}. Empty until the fit is finished. */
    byte[] draws = {};

    /** The statistic whose accumulators these are. */
    record Kind(List<Schema> tables, long bytes) implements Statistic<PointRecord> {
        @Override
        public PointRecord newAccumulator() {
            return new PointRecord(tables);
        }
    }

    PointRecord(List<Schema> schemas) {
        schemas.forEach(schema -> tables.put(schema.name(), new ColumnTable(schema)));
    }

    /** Returns the draws that a finished fit's state holds. */
    public static FittedDraws drawsIn(PointState state, Statistic<?> kind) {
        return FittedDraws.fromBytes(in(state, kind).draws);
    }

    static PointRecord in(PointState state, Statistic<?> kind) {
        PointRecord record = new PointRecord(kind.tables());
        copy(state.accumulators(), record);
        return record;
    }

    /** Returns a point's state that holds this. */
    PointState asState(int point, Statistic<?> kind) {
        PointState state = new PointState(point, List.of(kind));
        copy(this, state.accumulators());
        return state;
    }

    private static void copy(Statistic.Accumulator<?> from, Statistic.Accumulator<?> to) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            from.save(new DataOutputStream(bytes));
            to.load(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Row row(Schema table) {
        return Objects.requireNonNull(tables.get(table.name())).row(0);
    }

    @Override
    public void notice(String sentence) {
        notices.add(sentence);
    }

    @Override
    public void accept(SamplePath path) {
        throw new UnsupportedOperationException("A likelihood has no replicates");
    }

    /** A point is worked out whole, so one of the two is empty. */
    @Override
    public void merge(PointRecord twin) {
        twin.report(this);
        journal = journal.length > 0 ? journal : twin.journal;
        draws = draws.length > 0 ? draws : twin.draws;
    }

    /** Writes the journal, the draws, the notices, and then each table's rows cell by cell. */
    @Override
    public void save(DataOutput out) throws IOException {
        write(journal, out);
        write(draws, out);
        out.writeInt(notices.size());
        for (String notice : notices) {
            write(notice.getBytes(UTF_8), out);
        }
        for (ColumnTable table : tables.values()) {
            out.writeInt(table.rows());
            for (int row = 0; row < table.rows(); row++) {
                for (int column = 1; column < table.schema().columns().size(); column++) {
                    if (isText(table, column)) {
                        write(String.valueOf(table.text(row, column)).getBytes(UTF_8), out);
                    } else {
                        out.writeDouble(table.number(row, column));
                    }
                }
            }
        }
    }

    private static boolean isText(Table table, int column) {
        return table.schema().columns().get(column).type() == Schema.Type.TEXT;
    }

    private static void write(byte[] bytes, DataOutput out) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static byte[] read(DataInput in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return bytes;
    }

    @Override
    public void load(DataInput in) throws IOException {
        journal = read(in);
        draws = read(in);
        for (int left = in.readInt(); left > 0; left--) {
            notices.add(new String(read(in), UTF_8));
        }
        for (ColumnTable table : tables.values()) {
            for (int left = in.readInt(); left > 0; left--) {
                table.row(0);
                for (int column = 1; column < table.schema().columns().size(); column++) {
                    if (isText(table, column)) {
                        table.add(new String(read(in), UTF_8).intern());
                    } else {
                        table.add(in.readDouble());
                    }
                }
            }
        }
    }

    @Override
    public void report(Report report) {
        notices.forEach(report::notice);
        for (ColumnTable table : tables.values()) {
            for (int row = 0; row < table.rows(); row++) {
                Row copy = report.row(table.schema());
                for (int column = 1; column < table.schema().columns().size(); column++) {
                    copy = isText(table, column)
                            ? copy.add(table.text(row, column))
                            : copy.add(table.number(row, column));
                }
            }
        }
    }
}
