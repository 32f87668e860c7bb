package throng.io.internal.csv;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads cells as numbers, once all of them have had their say on the decimal mark. */
public final class Numbers {
    private final boolean pointMayGroup;
    private final String ifEmpty;
    private @Nullable DecimalMark proven;
    private int provenInRow;
    private @Nullable Cell doubtful;

    /** Takes the remedy for an empty cell. */
    public Numbers(Sheet sheet, String ifEmpty) {
        // Programs write 1.234 with a decimal point. Semicolons come from locales in which it is a thousand.
        pointMayGroup = sheet.separator() == ';';
        this.ifEmpty = ifEmpty;
    }

    /** Returns the values of all the cells that there are to read. */
    public double[] read(List<Cell> cells) {
        cells.forEach(this::check);
        return cells.stream().mapToDouble(cell -> valueOf(cell.text())).toArray();
    }

    /** Refuses a cell that is no number, or has another decimal mark than those before it. */
    public void check(Cell cell) {
        if (cell.text().isEmpty()) {
            throw cell.error("the cell is empty. " + ifEmpty);
        }
        if (proven != null && !Double.isNaN(proven.read(cell.text()))) {
            return;
        }
        double withPoint = DecimalMark.POINT.read(cell.text());
        double withComma = DecimalMark.COMMA.read(cell.text());
        if (Double.isNaN(withPoint) && Double.isNaN(withComma)) {
            throw cell.error(cell.quoted() + " is not a number. Correct it, or remove the row.");
        }
        if (Double.isNaN(withPoint) || Double.isNaN(withComma)) {
            prove(Double.isNaN(withComma) ? DecimalMark.POINT : DecimalMark.COMMA, cell);
        } else if (doubtful == null
                && withPoint != withComma
                && (pointMayGroup || cell.text().contains(","))) {
            doubtful = cell;
        }
    }

    private void prove(DecimalMark mark, Cell cell) {
        if (proven != null) {
            throw cell.error(
                    cell.quoted() + " does not fit the decimal " + proven.name().toLowerCase(Locale.ROOT) + " of row "
                            + provenInRow + ". Use one decimal mark throughout.");
        }
        proven = mark;
        provenInRow = cell.origin().line();
    }

    /** Returns the value of a cell's text, after every cell has been {@linkplain #check checked}. */
    public double valueOf(String text) {
        if (proven == null && doubtful != null) {
            throw doubtful.error("in " + doubtful.quoted() + " the mark could separate decimals or thousands. Write "
                    + doubtful.text().replaceAll("[.,]", "") + " for thousands, or add a 0 at the end for decimals.");
        }
        return (proven == null ? DecimalMark.POINT : proven).read(text);
    }
}
