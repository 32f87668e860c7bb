package throng.io.internal.data;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import throng.io.internal.csv.Cell;
import throng.io.internal.csv.CsvRow;

/** Reads the labels of an index from a column. It refuses what may be a header, a total or a note, and not a label. */
public final class LabelsReader {
    private static final int LONGEST_LABEL = 200;
    private static final Pattern TOTAL = Pattern.compile("(grand)?totale?s?:?|sum(me)?:?|gesamt|insgesamt|all(ages)?");

    private LabelsReader() {}

    /** Without a heading it reads the first column, in which no label may repeat. */
    public static List<String> read(byte[] content, String file, @Nullable String heading) {
        Columns columns = Columns.read(content, file, heading);
        int column = heading == null ? firstColumn(columns) : columns.named(heading);
        if (columns.rows.isEmpty()) {
            columns.requireHeadedRows();
        }
        Map<String, Cell> labels = new LinkedHashMap<>();
        for (Cell cell : columns.cells(column)) {
            String label = LabelMatcher.tidy(cell.text());
            if (label.isEmpty() || label.length() > LONGEST_LABEL) {
                throw cell.error((label.isEmpty()
                                ? "the cell is empty"
                                : "a label may have at most " + LONGEST_LABEL + " characters")
                        + ". Give a label, or remove the row.");
            }
            Cell earlier = labels.putIfAbsent(label, cell);
            if (earlier != null && heading == null) {
                throw cell.error(cell.quoted() + " is repeated: it is also in row "
                        + earlier.origin().line()
                        + ". Remove one. To take each value of a column once, name the column in labels().");
            }
        }
        refuseOtherRows(columns, column);
        return List.copyOf(labels.keySet());
    }

    private static int firstColumn(Columns columns) {
        int first = columns.used.get(0);
        List<String> down = columns.cells(first).stream().map(Cell::text).toList();
        if (Set.copyOf(down)
                .equals(Set.copyOf(
                        columns.used.stream().skip(1).map(columns::heading).toList()))) {
            // A matrix, whose header has the same labels.
            return first;
        }
        String remedy = " or name the column of labels, as in labels(\"" + columns.sheet.file() + "\", \"age\").";
        if (!columns.heading(first).isEmpty() && columns.sheet.top().hasNumber()) {
            throw columns.headerError(
                    "The first row holds a number, so it may not be a header. Put the columns' names above it,"
                            + remedy);
        }
        boolean skips = columns.startsWithRowNumbers()
                && columns.used.size() > 1
                && (columns.used.size() > 2 || !columns.isAllNumbers(columns.used.get(1)));
        int column = skips ? columns.used.get(1) : first;
        if (columns.isAllNumbers(column)
                && columns.cells(column).stream().anyMatch(cell -> !cell.text().matches("-?\\d+"))) {
            throw columns.headerError(
                    "The first column holds measurements, not labels. Put the labels first," + remedy);
        }
        return column;
    }

    private static void refuseOtherRows(Columns columns, int column) {
        long bare =
                columns.rows.stream().filter(row -> row.filled().size() == 1).count();
        for (CsvRow row : columns.rows) {
            Cell cell = columns.sheet.cell(row, column);
            if (row.cells().equals(columns.sheet.top().cells())) {
                throw cell.error("the header is repeated here. Remove this row.");
            }
            if (row.filled().size() == 1 && bare < columns.rows.size() && columns.used.size() > 1) {
                throw cell.error(
                        cell.quoted() + " stands alone in its row, as a note would. Remove the row, or fill it in.");
            }
            if (TOTAL.matcher(LabelMatcher.loose(cell.text())).matches() && columns.rows.size() > 1) {
                throw cell.error(
                        cell.quoted()
                                + " looks like a total, which would be counted as one more group. Remove the row, or give it another label.");
            }
        }
    }
}
