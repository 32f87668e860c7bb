package throng.io.internal.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.BitSet;
import java.util.List;
import throng.Schema;
import throng.Table;

/** The excerpt of a bench result: its rows, at as many points as fit. */
final class BenchRows {
    /** More rows than this would make the page slow before they made it large. */
    private static final int MOST_BYTES = 2_000_000;

    private static final int LONGEST_TEXT = 500;

    private final JsonArray kept = new JsonArray();
    private final IntSortedSet points = new IntRBTreeSet();
    private long rows;
    private long bytesOfAll;
    private long left;

    private BenchRows(int bytes) {
        left = bytes;
    }

    /** A user's own statistic may write a table of the same name, but its result has points. */
    static boolean isBench(ReportSource source) {
        return source.tableNames().equals(List.of(BenchSource.TABLE));
    }

    static JsonObject excerpt(ReportSource source, int bytes) {
        JsonObject json = source.facts();
        BenchRows bench = new BenchRows(Math.min(MOST_BYTES, bytes - PageJson.bytes(json)));
        bench.measure(source);
        bench.keep(source);
        json.addProperty("points", bench.points.size());
        json.add("bench", bench.kept);
        JsonArray leftOut = new JsonArray();
        if (bench.kept.size() < bench.rows) {
            leftOut.add(Excerpts.count(bench.kept.size()) + " of the " + Excerpts.count(bench.rows)
                    + " rows are drawn, from evenly spaced points.");
        }
        json.add("leftOut", leftOut);
        return json;
    }

    private void measure(ReportSource source) {
        source.readWhile(BenchSource.TABLE, batch -> {
            for (int row = 0; row < batch.rows(); row++) {
                points.add((int) batch.number(row, 0));
                bytesOfAll += PageJson.bytes(toJson(batch, row)) + 1;
            }
            rows += batch.rows();
            return true;
        });
    }

    private void keep(ReportSource source) {
        // A tenth is held back, since points differ in size and the last must not be the one that is lost.
        long room = bytesOfAll <= left ? points.size() : (long) (0.9 * left / bytesOfAll * points.size());
        BitSet wanted = new BitSet();
        ListedPoints.evenlySpaced(List.copyOf(points), (int) Math.max(1, room)).forEach(wanted::set);
        source.forEachRow(BenchSource.TABLE, wanted, () -> left < 0, (point, batch, row) -> {
            JsonObject json = toJson(batch, row);
            left -= PageJson.bytes(json) + 1;
            if (left >= 0) {
                kept.add(json);
            }
        });
    }

    /** Takes whichever columns the file has, since those of an earlier release are fewer. */
    private static JsonObject toJson(Table batch, int row) {
        JsonObject json = new JsonObject();
        List<Schema.Column> columns = batch.schema().columns();
        for (int column = 0; column < columns.size(); column++) {
            String name = columns.get(column).name();
            if (columns.get(column).type() == Schema.Type.TEXT) {
                String text = batch.text(row, column);
                if (text != null) {
                    json.add(name, new JsonPrimitive(Abridgement.shortened(text, LONGEST_TEXT)));
                }
            } else {
                JsonElement number = PageJson.rounded(batch.number(row, column));
                if (!number.isJsonNull()) {
                    json.add(name, number);
                }
            }
        }
        return json;
    }
}
