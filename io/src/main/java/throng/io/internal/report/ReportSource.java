package throng.io.internal.report;

import com.google.gson.JsonObject;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import throng.Table;

/** A result as the report reads it: a few facts, and tables in batches, since a table may not fit in memory. */
public interface ReportSource {
    /** Returns what the page says about the result: its label, method, seed, command, notices and model. */
    JsonObject facts();

    /** Returns the recorded variables in model order. */
    List<String> variables();

    /** Returns the formulas of observed quantities, in order, by their names as the user typed them. */
    default Map<String, String> observed() {
        return Map.of();
    }

    /** Returns the names of {@code --vary}, whose values make a design. */
    default List<String> varied() {
        return List.of();
    }

    /** Returns the parameters' values and the initial counts at a point, with NaN where they are not known. */
    default ToDoubleFunction<String> startValues(int point) {
        return name -> Double.NaN;
    }

    List<String> tableNames();

    /** Returns the tables of the user's own statistics. One from an earlier release may have a name that is now ours. */
    default List<String> customTables() {
        return List.of();
    }

    /** Hands over a table's rows in order, until the reader returns false. */
    void readWhile(String table, Predicate<Table> reader);

    /** Visits the rows of some points, and reads no further than the last of them. An absent or custom table has none. */
    default void forEachRow(String table, BitSet points, RowVisitor visitor) {
        forEachRow(table, points, () -> false, visitor);
    }

    /** Does the same, but stops after a batch if the visitor has seen enough. */
    default void forEachRow(String table, BitSet points, BooleanSupplier enough, RowVisitor visitor) {
        if (!tableNames().contains(table) || customTables().contains(table) || points.isEmpty()) {
            return;
        }
        readWhile(table, batch -> {
            for (int row = 0; row < batch.rows(); row++) {
                int point = (int) batch.number(row, 0);
                if (point >= points.length()) {
                    return false;
                }
                if (points.get(point)) {
                    visitor.visit(point, batch, row);
                }
            }
            return !enough.getAsBoolean();
        });
    }

    /** Takes one row of a batch. */
    @FunctionalInterface
    interface RowVisitor {
        void visit(int point, Table batch, int row);
    }
}
