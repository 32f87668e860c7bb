package throng.io.internal.csv;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import throng.internal.syntax.FormulaPrinter;

/**
 * A row that holds something, with its cells trimmed.
 *
 * @param number as a spreadsheet counts rows, from 1
 */
public record CsvRow(int number, List<String> cells) {
    private static final Pattern PADDING = Pattern.compile("^[\\s\\h\\p{Cf}]+|(?<![\\s\\h\\p{Cf}])[\\s\\h\\p{Cf}]+$");

    /** Parses lazily. Stray quotes, as in a title, are kept as text and fail later if a number was meant. */
    static Stream<CsvRow> parse(String text, char separator) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setLenientEof(true)
                .setTrailingData(true)
                .get();
        try {
            return format.parse(new StringReader(text)).stream()
                    .map(CsvRow::of)
                    .filter(row -> !row.filled().isEmpty());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static CsvRow of(CSVRecord record) {
        return new CsvRow(
                (int) record.getRecordNumber(),
                record.stream().map(CsvRow::trimmed).toList());
    }

    private static String trimmed(String cell) {
        return cell.isEmpty() || (isPlain(cell.charAt(0)) && isPlain(cell.charAt(cell.length() - 1)))
                ? cell
                : PADDING.matcher(cell).replaceAll("");
    }

    private static boolean isPlain(char c) {
        return c > ' ' && c < 0x7F;
    }

    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    public List<String> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    public boolean isAllNumbers() {
        return filled().stream().allMatch(DecimalMark::isNumber);
    }

    public boolean hasNumber() {
        return cells.stream().anyMatch(DecimalMark::isNumber);
    }

    /** Mends a header in which a name such as {@code c[1,2]} was typed without quotes. */
    CsvRow withBracketsJoined(char separator) {
        List<String> joined = new ArrayList<>();
        int depth = 0;
        for (String cell : cells) {
            joined.add(depth > 0 ? joined.remove(joined.size() - 1) + separator + cell : cell);
            for (int i = 0; i < cell.length(); i++) {
                depth += "([".indexOf(cell.charAt(i)) >= 0 ? 1 : 0;
                depth -= ")]".indexOf(cell.charAt(i)) >= 0 ? 1 : 0;
            }
        }
        return new CsvRow(number, joined);
    }

    /** Writes rows so that they read back as they are, with the same text on every JDK. */
    public static String write(List<? extends List<?>> rows) {
        return rows.stream()
                .map(row -> CSVFormat.RFC4180
                                .builder()
                                .setQuoteMode(QuoteMode.ALL)
                                .get()
                                .format(row.stream()
                                        .map(cell -> cell instanceof Number number
                                                ? FormulaPrinter.number(number.doubleValue())
                                                : cell)
                                        .toArray())
                        + "\n")
                .collect(Collectors.joining());
    }
}
