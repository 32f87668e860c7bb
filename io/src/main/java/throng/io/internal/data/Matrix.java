package throng.io.internal.data;

import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import throng.io.internal.csv.Cell;
import throng.io.internal.csv.CsvRow;
import throng.io.internal.csv.DecimalMark;
import throng.io.internal.csv.Numbers;

/** Reads a table with a row for each label of one index and a column for each of another, labelled or not. */
final class Matrix {
    private final Columns columns;
    private final LabelMatcher down;
    private final LabelMatcher across;
    private final boolean hasHeader;
    private final boolean hasRowLabels;
    private final List<CsvRow> rows = new ArrayList<>();
    private final List<Integer> valueColumns;

    private Matrix(Columns columns, LabelMatcher down, LabelMatcher across) {
        this.columns = columns;
        this.down = down;
        this.across = across;
        CsvRow top = columns.sheet.top();
        int first = columns.used.get(0);
        List<String> topCells = columns.used.stream().map(top::cell).toList();
        // Labels may be numbers, and then only the size or an empty corner tells.
        hasHeader = top.cell(first).isEmpty()
                || topCells.stream().skip(1).noneMatch(DecimalMark::isNumber)
                || topCells.stream().skip(1).anyMatch(text -> across.index.hasWords() && across.find(text) >= 0)
                || (columns.rows.size() == down.size()
                        && (Columns.countsUp(top.filled())
                                || top.filled().stream().skip(1).allMatch(text -> across.find(text) >= 0)));
        if (!hasHeader) {
            rows.add(top);
        }
        rows.addAll(columns.rows);
        hasRowLabels = top.cell(first).isEmpty()
                || rows.stream().noneMatch(row -> DecimalMark.isNumber(row.cell(first)))
                || rows.stream().anyMatch(row -> down.index.hasWords() && down.find(row.cell(first)) >= 0)
                || (hasHeader && columns.used.size() == across.size() + 1);
        valueColumns = columns.used.subList(hasRowLabels ? 1 : 0, columns.used.size());
    }

    static DataTable read(Columns columns, List<LabelMatcher> axes) {
        return new DataTable(axes, new Matrix(columns, axes.get(0), axes.get(1)).values());
    }

    /** Returns whether texts are what a program calls columns or rows without names, such as V1, V2, V3. */
    static boolean arePlaceholders(List<String> texts) {
        return Columns.countsUp(texts.stream()
                .map(text -> text.replaceFirst("^(?:V|X|Var|Column ?)(?=\\d)", ""))
                .toList());
    }

    private Long2DoubleMap values() {
        int[] ofColumns = positions(hasHeader ? header() : List.of(), valueColumns.size(), across, "column");
        int[] ofRows = positions(
                hasRowLabels
                        ? rows.stream()
                                .map(row -> cell(row, columns.used.get(0)))
                                .toList()
                        : List.of(),
                rows.size(),
                down,
                "row");
        if (down.index.hasSameValues(across.index)
                && (ofRows.length == 0) != (ofColumns.length == 0)
                && !(isInOrder(ofRows) && isInOrder(ofColumns))) {
            throw columns.headerError("Only the " + (ofRows.length == 0 ? "columns" : "rows")
                    + " have labels, and they are not in the order of index '" + down.name
                    + "'. Label both rows and columns.");
        }
        List<Cell> cells = rows.stream()
                .flatMap(row -> valueColumns.stream().map(column -> cell(row, column)))
                .toList();
        long[] members = new long[cells.size()];
        int width = across.size();
        Arrays.setAll(
                members,
                i -> (long) (ofRows.length == 0 ? i / width : ofRows[i / width]) * width
                        + (ofColumns.length == 0 ? i % width : ofColumns[i % width]));
        return new Long2DoubleOpenHashMap(
                members,
                new Numbers(columns.sheet, "A matrix needs a value in every cell, which may be 0.").read(cells));
    }

    private static boolean isInOrder(int[] positions) {
        return IntStream.range(0, positions.length).allMatch(i -> positions[i] == i);
    }

    private Cell cell(CsvRow row, int column) {
        return new Cell(columns.sheet.origin(row), "", column, row.cell(column));
    }

    private List<Cell> header() {
        CsvRow top = columns.sheet.top();
        // R leaves out the corner, so that its header is one cell shorter than the rows.
        boolean lacksCorner = hasRowLabels
                && top.cell(columns.used.get(columns.used.size() - 1)).isEmpty()
                && top.filled().size() == across.size()
                && valueColumns.size() == across.size();
        if (!lacksCorner) {
            rows.forEach(row -> columns.sheet.requireHeadings(row, columns.used.get(0) + 1));
        }
        return (lacksCorner ? columns.used.subList(0, across.size()) : valueColumns)
                .stream().map(column -> cell(top, column)).toList();
    }

    /** Returns where each row or column belongs, or nothing if they are in the index's order for want of labels. */
    private int[] positions(List<Cell> labels, int count, LabelMatcher axis, String what) {
        List<String> texts = labels.stream().map(Cell::text).toList();
        if (!labels.isEmpty() && (!arePlaceholders(texts) || texts.stream().allMatch(text -> axis.find(text) >= 0))) {
            return axis.requireEach(labels, what, columns.sheet.origin(columns.sheet.top()));
        }
        if (count != axis.size()) {
            throw columns.headerError("The matrix has " + count + " " + what + (count == 1 ? "" : "s")
                    + " without labels, but index '" + axis.name + "' has " + axis.size()
                    + " values. Correct one of them. Cells are separated by commas, semicolons or tabs.");
        }
        return new int[0];
    }
}
