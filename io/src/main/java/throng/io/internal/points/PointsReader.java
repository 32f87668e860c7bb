package throng.io.internal.points;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import throng.Points;
import throng.io.internal.reading.Decoder;
import throng.model.Model;
import throng.model.Origin;

/** Finds a points file's separator, header and decimal mark from its content, and refuses to guess at a number. */
public final class PointsReader {
    /** A comma comes last, so that a single column is read whole and may have decimal commas. */
    private static final String SEPARATORS = "\t;|,";

    private static final int ROWS_SEARCHED_FOR_HEADER = 100;

    /** A candidate header, and how many of the model's names it holds. */
    private record Header(char separator, CsvRow row, long known) {}

    private final String text;
    private final String file;
    private final Header header;
    private final List<String> names = new ArrayList<>();
    private final List<Integer> columns = new ArrayList<>();

    private PointsReader(String text, String file, ColumnNames known) {
        this.text = text;
        this.file = file;
        header = findHeader(text, file, known);
        Origin origin = new Origin(file, header.row.number());
        for (int column = 0; column < header.row.cells().size(); column++) {
            if (!header.row.cell(column).isEmpty()) {
                String name = known.resolve(header.row.cell(column), origin);
                if (names.contains(name)) {
                    throw origin.error("There are two columns for '" + name + "'. Remove one.");
                }
                names.add(name);
                columns.add(column);
            }
        }
    }

    public static Points read(byte[] content, String file, Model model) {
        String start = new String(content, 0, Math.min(content.length, 4), ISO_8859_1);
        if (start.equals("PK\3\4") || start.equals("\320\317\21\340")) {
            throw new Origin(file, 0).error("The file is a workbook or an archive. Save the sheet as CSV.");
        }
        return new PointsReader(Decoder.decode(content, file), file, new ColumnNames(model)).points();
    }

    /**
     * The header is the last row above the numbers. Of the separators, the one wins under which that row holds most of
     * the model's names, and then most cells.
     */
    private static Header findHeader(String text, String file, ColumnNames names) {
        Header best = null;
        for (int i = 0; i < SEPARATORS.length(); i++) {
            Header header = findHeader(text, SEPARATORS.charAt(i), names);
            if (header != null && (best == null || isBetter(header, best))) {
                best = header;
            }
        }
        if (best == null || best.row.filled().stream().allMatch(DecimalMark::isNumber)) {
            throw new Origin(file, 0)
                    .error("There is no header. Put the names of parameters or species in the first row.");
        }
        return best;
    }

    private static @Nullable Header findHeader(String text, char separator, ColumnNames names) {
        Header found = null;
        for (CsvRow row :
                CsvRow.parse(text, separator).limit(ROWS_SEARCHED_FOR_HEADER).toList()) {
            CsvRow joined = row.withBracketsJoined(separator);
            long known = joined.cells().stream().filter(names::knows).count();
            boolean numbers = row.filled().stream().allMatch(DecimalMark::isNumber);
            if (numbers && found != null) {
                break;
            }
            if (found == null || known > found.known || (found.known == 0 && known == 0)) {
                found = new Header(separator, joined, known);
            }
            if (numbers) {
                break;
            }
        }
        return found;
    }

    private static boolean isBetter(Header header, Header best) {
        return header.known == best.known
                ? header.row.cells().size() > best.row.cells().size()
                : header.known > best.known;
    }

    private Stream<CsvRow> rows() {
        return CsvRow.parse(text, header.separator).filter(row -> row.number() > header.row.number());
    }

    private Points points() {
        Evidence evidence = new Evidence();
        rows().forEach(row -> check(row, evidence));
        DecimalMark mark = evidence.decide();
        List<double[]> points = rows().map(row -> columns.stream()
                        .mapToDouble(column -> mark.read(row.cell(column)))
                        .toArray())
                .toList();
        if (points.isEmpty()) {
            throw new Origin(file, header.row.number()).error("There are no rows under the header. Add one per point.");
        }
        return Points.of(names, points);
    }

    private void check(CsvRow row, Evidence evidence) {
        for (int column = 0;
                column < Math.max(row.cells().size(), header.row.cells().size());
                column++) {
            Cell cell = new Cell(new Origin(file, row.number()), header.row.cell(column), row.cell(column));
            if (!cell.heading.isEmpty()) {
                evidence.add(cell);
            } else if (!cell.text.isEmpty()) {
                throw cell.origin.error("Row " + row.number() + " has '" + cell.text + "' in column " + (column + 1)
                        + ", which has no name. Name or remove that column"
                        + (header.separator == ',' ? "; with decimal commas, separate the cells by semicolons." : "."));
            }
        }
    }

    private record Cell(Origin origin, String heading, String text) {
        RuntimeException error(String problem) {
            return origin.error("Row " + origin.line() + ", column '" + heading + "': " + problem);
        }
    }

    /** What the cells say about the decimal mark. */
    private final class Evidence {
        private @Nullable DecimalMark proven;
        private int provenInRow;
        private @Nullable Cell doubtful;

        void add(Cell cell) {
            if (cell.text.isEmpty()) {
                throw cell.error("the cell is empty. Every point needs a value in every column.");
            }
            double withPoint = DecimalMark.POINT.read(cell.text);
            double withComma = DecimalMark.COMMA.read(cell.text);
            if (Double.isNaN(withPoint) && Double.isNaN(withComma)) {
                throw cell.error("'" + cell.text + "' is not a number. Correct it, or remove the row.");
            }
            if (Double.isNaN(withPoint) || Double.isNaN(withComma)) {
                prove(Double.isNaN(withComma) ? DecimalMark.POINT : DecimalMark.COMMA, cell);
            } else if (doubtful == null && withPoint != withComma) {
                // Programs write 1.234 with a decimal point. Semicolons come from locales in which it is a thousand.
                doubtful = cell.text.contains(",") || header.separator == ';' ? cell : null;
            }
        }

        private void prove(DecimalMark mark, Cell cell) {
            if (proven == null) {
                proven = mark;
                provenInRow = cell.origin.line();
            } else if (proven != mark) {
                throw cell.error("'" + cell.text + "' does not fit the decimal "
                        + proven.name().toLowerCase(Locale.ROOT) + " of row " + provenInRow
                        + ". Use one decimal mark throughout.");
            }
        }

        DecimalMark decide() {
            if (proven == null && doubtful != null) {
                throw doubtful.error("in '" + doubtful.text + "' the mark could separate decimals or thousands. Write "
                        + doubtful.text.replaceAll("[.,]", "") + " for thousands, or add a 0 at the end for decimals.");
            }
            return proven == null ? DecimalMark.POINT : proven;
        }
    }
}
