package throng.io.internal.data;

import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import throng.internal.syntax.Names;
import throng.internal.syntax.Token;
import throng.io.internal.csv.Cell;
import throng.io.internal.csv.CsvRow;
import throng.io.internal.csv.Numbers;

/** Reads a table that has a column of labels for each index, and a column of values. */
final class KeyedRows {
    private static final String IF_EMPTY = "Give its value, which may be 0.";

    private KeyedRows() {}

    /** Returns whether a file lists pairs, and is no matrix. */
    static boolean seemPairs(Columns columns, List<LabelMatcher> axes) {
        if (columns.used.size() < 3
                || columns.rows.isEmpty()
                || columns.sheet.top().hasNumber()
                || columns.used.stream().skip(1).anyMatch(column -> axes.get(1).find(columns.heading(column)) >= 0)) {
            return false;
        }
        int second = columns.used.get(columns.startsWithRowNumbers() ? 2 : 1);
        return !Matrix.arePlaceholders(
                        columns.headings().subList(1, columns.headings().size()))
                && holdsLabels(columns, second, axes.get(1));
    }

    /** Reads a file for which the model names no column. */
    static DataTable readOnlyColumn(Columns columns, List<LabelMatcher> axes) {
        List<Integer> used = columns.used;
        if (used.size() == 1 && axes.size() == 1) {
            return byPosition(columns, axes.get(0));
        }
        if (used.size() > axes.size() + (columns.startsWithRowNumbers() ? 2 : 1)) {
            throw columns.headerError("The file has several columns of values. Name one, as in table(\""
                    + columns.sheet.file() + "\", \"" + columns.heading(used.get(used.size() - 1)) + "\").");
        }
        if (axes.get(0).find(columns.heading(used.get(0))) >= 0
                && columns.sheet.top().hasNumber()) {
            throw columns.headerError("There is no header. Put the columns' names in the first row.");
        }
        return read(columns, used.get(used.size() - 1), axes);
    }

    private static DataTable byPosition(Columns columns, LabelMatcher axis) {
        int column = columns.used.get(0);
        List<Cell> cells = new ArrayList<>(columns.cells(column));
        if (columns.sheet.top().isAllNumbers()) {
            cells.add(0, columns.sheet.cell(columns.sheet.top(), column));
        }
        if (cells.size() != axis.size()) {
            throw columns.headerError("The file has " + cells.size() + " values and no labels, but index '" + axis.name
                    + "' has " + axis.size() + ". Correct one of them.");
        }
        long[] members = LongStream.range(0, cells.size()).toArray();
        return new DataTable(
                List.of(axis), new Long2DoubleOpenHashMap(members, new Numbers(columns.sheet, IF_EMPTY).read(cells)));
    }

    static DataTable read(Columns columns, int valueColumn, List<LabelMatcher> axes) {
        columns.requireHeadedRows();
        List<Integer> keys = keyColumns(columns, valueColumn, axes);
        long[] members = axes.size() == 1
                ? Arrays.stream(axes.get(0)
                                .requireEach(
                                        columns.cells(keys.get(0)), "row", columns.sheet.origin(columns.sheet.top())))
                        .asLongStream()
                        .toArray()
                : combinations(columns, keys, axes);
        return new DataTable(
                axes,
                new Long2DoubleOpenHashMap(
                        members, new Numbers(columns.sheet, IF_EMPTY).read(columns.cells(valueColumn))));
    }

    /** They are the first columns. Words can also be found further on, where numbers could be anything. */
    private static List<Integer> keyColumns(Columns columns, int valueColumn, List<LabelMatcher> axes) {
        List<Integer> left = new ArrayList<>(
                columns.used.stream().filter(column -> column != valueColumn).toList());
        if (left.size() < axes.size()) {
            throw columns.headerError("Rows are matched by label, so the file needs a column of labels for each of "
                    + Names.some(axes.stream().map(axis -> axis.name).toList()) + " before "
                    + Token.quote(columns.heading(valueColumn)) + ". Add what is missing.");
        }
        if (left.size() > axes.size()
                && columns.startsWithRowNumbers()
                && (axes.size() > 1 || holdsLabels(columns, left.get(1), axes.get(0)))) {
            left.remove(0);
        }
        List<Integer> keys = new ArrayList<>();
        for (LabelMatcher axis : axes) {
            Integer key = left.stream()
                    .filter(column -> !axis.index.hasWords() || holdsLabels(columns, column, axis))
                    .findFirst()
                    .orElse(left.get(0));
            keys.add(key);
            left.remove(key);
        }
        List<String> headings = keys.stream().map(columns::heading).toList();
        List<String> names = axes.stream().map(axis -> axis.name).toList();
        if (!headings.equals(names)
                && headings.containsAll(names)
                && axes.stream().allMatch(axis -> axis.index.hasSameValues(axes.get(0).index))) {
            throw columns.headerError(
                    "The columns " + Names.some(headings) + " have the names of the indices " + Names.some(names)
                            + " in another order. Columns are taken in order, so swap the columns or the subscripts.");
        }
        return keys;
    }

    private static boolean holdsLabels(Columns columns, int column, LabelMatcher axis) {
        return columns.rows.stream()
                                .filter(row -> axis.find(row.cell(column)) >= 0)
                                .count()
                        * 2
                >= columns.rows.size();
    }

    private static long[] combinations(Columns columns, List<Integer> keys, List<LabelMatcher> axes) {
        long[] members = new long[columns.rows.size()];
        Map<Long, CsvRow> seen = new HashMap<>();
        for (int i = 0; i < members.length; i++) {
            CsvRow row = columns.rows.get(i);
            for (int axis = 0; axis < axes.size(); axis++) {
                members[i] = members[i] * axes.get(axis).size()
                        + axes.get(axis).require(columns.sheet.cell(row, keys.get(axis)));
            }
            CsvRow earlier = seen.put(members[i], row);
            if (earlier != null) {
                throw columns.sheet
                        .origin(row)
                        .error("Row " + row.number() + ": "
                                + Names.some(keys.stream()
                                        .map(key -> Token.quote(row.cell(key)))
                                        .toList()) + " is repeated: it is also in row " + earlier.number()
                                + ". Remove one, or add them up.");
            }
        }
        return members;
    }
}
