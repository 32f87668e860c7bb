package throng.io.internal.csv;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import throng.internal.syntax.Token;
import throng.io.internal.reading.Decoder;
import throng.model.Origin;

/** A CSV file whose separator and first row have been found from its content. Titles above that row are left out. */
public final class Sheet {
    /** A comma comes last, so that a single column is read whole and may have decimal commas. */
    private static final String SEPARATORS = "\t;|,";

    private static final int ROWS_SEARCHED = 100;

    /** A way to read the file, and how many of the expected headings its first row then holds. */
    private record Layout(char separator, CsvRow top, long known, int width) {
        boolean isBetterThan(Layout other) {
            if (known != other.known) {
                return known > other.known;
            }
            return known > 0 ? top.cells().size() > other.top.cells().size() : other.width < 2 && width > 1;
        }
    }

    private final String text;
    private final String file;
    private final Layout layout;

    private Sheet(String text, String file, Layout layout) {
        this.text = text;
        this.file = file;
        this.layout = layout;
    }

    /**
     * Reads a file. Where it has none of the expected headings, its shape tells where the rows begin.
     *
     * @param file what messages call it
     */
    public static Sheet read(byte[] content, String file, Predicate<String> isExpected) {
        String start = new String(content, 0, Math.min(content.length, 4), StandardCharsets.ISO_8859_1);
        if (start.equals("PK\3\4") || start.equals("\320\317\21\340")) {
            throw new Origin(file, 0).error("The file is a workbook or an archive. Save the sheet as CSV.");
        }
        String text = Decoder.decode(content, file, "Save it as CSV.");
        Layout best = null;
        for (int i = 0; i < SEPARATORS.length(); i++) {
            char separator = SEPARATORS.charAt(i);
            List<CsvRow> rows =
                    CsvRow.parse(text, separator).limit(ROWS_SEARCHED).toList();
            Layout layout = rows.isEmpty() ? null : layout(rows, separator, isExpected);
            best = layout != null && (best == null || layout.isBetterThan(best)) ? layout : best;
        }
        if (best == null) {
            throw new Origin(file, 0)
                    .error("There is no header, and there are no rows. Check that it is the right file.");
        }
        return new Sheet(text, file, best);
    }

    /** The header is the row above the numbers that holds most of the expected headings. */
    private static Layout layout(List<CsvRow> rows, char separator, Predicate<String> isExpected) {
        int width = rows.stream().mapToInt(row -> row.filled().size()).sorted().toArray()[rows.size() / 2];
        Layout found = new Layout(separator, topByShape(rows, width), 0, width);
        for (CsvRow row : rows) {
            CsvRow joined = row.withBracketsJoined(separator);
            long known = joined.cells().stream().filter(isExpected).count();
            // A title may be just the name of a column.
            if (known > found.known
                    || (known > 0
                            && known == found.known
                            && found.top.filled().size() == 1
                            && joined.filled().size() > 1)) {
                found = new Layout(separator, joined, known, width);
            }
            if (row.isAllNumbers() && row.filled().size() >= width) {
                break;
            }
        }
        return found;
    }

    /** Returns the row of words that numbers follow or, failing that, the first that is about as wide as most. */
    private static CsvRow topByShape(List<CsvRow> rows, int width) {
        List<CsvRow> wide = rows.stream()
                .filter(row -> row.filled().size() >= Math.max(Math.min(2, width), width - 1))
                .toList();
        for (int i = 0; i + 1 < wide.size() && !isData(wide.get(i), wide.get(i + 1)); i++) {
            if (!wide.get(i).hasNumber() && wide.get(i + 1).hasNumber()) {
                return wide.get(i);
            }
        }
        return wide.get(0);
    }

    private static boolean isData(CsvRow row, CsvRow next) {
        return row.hasNumber() && next.hasNumber();
    }

    public String file() {
        return file;
    }

    public char separator() {
        return layout.separator;
    }

    /** Returns the header or, if the file has none, the first row of numbers. */
    public CsvRow top() {
        return layout.top;
    }

    /** Returns the rows under the {@link #top()}, which are parsed anew at each call. */
    public Stream<CsvRow> rows() {
        return CsvRow.parse(text, layout.separator)
                .filter(row -> row.number() > layout.top.number())
                .map(this::withQuotesClosed);
    }

    /** A quote that is never closed would take the rows after it into one cell, perhaps of a column that is not read. */
    private CsvRow withQuotesClosed(CsvRow row) {
        for (String cell : row.cells()) {
            int lineEnd = cell.indexOf('\n');
            if (lineEnd >= 0
                    && cell.chars()
                                    .skip(lineEnd)
                                    .filter(c -> c == layout.separator)
                                    .count()
                            >= Math.max(1, layout.width - 1)) {
                throw origin(row)
                        .error("A quote in row " + row.number()
                                + " is not closed, and takes in the rows after it. Close or remove it.");
            }
        }
        return row;
    }

    public Origin origin(CsvRow row) {
        return new Origin(file, row.number());
    }

    /** Returns a cell, under the heading that the {@link #top()} gives it. */
    public Cell cell(CsvRow row, int column) {
        return new Cell(origin(row), layout.top.cell(column), column, row.cell(column));
    }

    /** Refuses a cell with no heading, from some column on. A decimal comma in a file of commas makes one. */
    public void requireHeadings(CsvRow row, int firstColumn) {
        for (int column = firstColumn; column < row.cells().size(); column++) {
            if (layout.top.cell(column).isEmpty() && !row.cell(column).isEmpty()) {
                throw origin(row)
                        .error("Row " + row.number() + " has " + Token.quote(row.cell(column)) + " in column "
                                + (column + 1) + ", which has no name. Name or remove that column"
                                + (layout.separator == ','
                                        ? "; with decimal commas, separate the cells by semicolons."
                                        : "."));
            }
        }
    }
}
