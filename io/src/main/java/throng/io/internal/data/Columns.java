package throng.io.internal.data;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.internal.syntax.Names;
import throng.internal.syntax.Token;
import throng.io.internal.csv.Cell;
import throng.io.internal.csv.CsvRow;
import throng.io.internal.csv.DecimalMark;
import throng.io.internal.csv.Sheet;

/** The columns of a sheet that hold something, and its rows under the header. */
final class Columns {
    /** What pandas and R call the column of row numbers that they write. */
    private static final Pattern NO_HEADING = Pattern.compile("|Unnamed: 0|X|\\.\\.\\.1");

    final Sheet sheet;
    final List<CsvRow> rows;
    /** Their positions in the file. */
    final List<Integer> used;

    Columns(Sheet sheet) {
        this.sheet = sheet;
        rows = sheet.rows().toList();
        BitSet filled = new BitSet();
        Stream.concat(Stream.of(sheet.top()), rows.stream()).forEach(row -> {
            for (int column = 0; column < row.cells().size(); column++) {
                if (!row.cell(column).isEmpty()) {
                    filled.set(column);
                }
            }
        });
        used = filled.stream().boxed().toList();
    }

    /** Reads a file in which a column with some heading is expected, unless that is null. */
    static Columns read(byte[] content, String file, @Nullable String heading) {
        String wanted = heading == null ? null : LabelMatcher.loose(heading);
        return new Columns(
                Sheet.read(content, file, cell -> LabelMatcher.loose(cell).equals(wanted)));
    }

    InputException headerError(String problem) {
        return sheet.origin(sheet.top()).error(problem);
    }

    String heading(int column) {
        return sheet.top().cell(column);
    }

    List<String> headings() {
        return used.stream()
                .map(this::heading)
                .filter(heading -> !heading.isEmpty())
                .toList();
    }

    List<Cell> cells(int column) {
        return rows.stream().map(row -> sheet.cell(row, column)).toList();
    }

    boolean isAllNumbers(int column) {
        return rows.stream().allMatch(row -> DecimalMark.isNumber(row.cell(column)));
    }

    /** Refuses a file without rows, or with cells that belong to no column. The first column needs no heading. */
    void requireHeadedRows() {
        if (rows.isEmpty()) {
            throw headerError("There are no rows under the header. Check that the file is complete.");
        }
        rows.forEach(row -> sheet.requireHeadings(row, used.get(0) + 1));
    }

    /** Returns the column with a heading, which may be in another letter case if only one fits. */
    int named(String name) {
        List<Integer> found = used.stream()
                .filter(column -> LabelMatcher.tidy(heading(column)).equals(name))
                .toList();
        if (found.isEmpty()) {
            found = used.stream()
                    .filter(column -> LabelMatcher.loose(heading(column)).equals(LabelMatcher.loose(name)))
                    .toList();
        }
        if (found.isEmpty()) {
            throw headerError("There is no column " + Token.quote(name) + "." + Names.suggest(name, headings(), "")
                    + " The header has "
                    + Names.some(headings().stream().map(Token::quote).toList()) + ".");
        }
        if (found.size() > 1) {
            throw headerError("There are two columns named " + Token.quote(name) + ". Remove or rename one.");
        }
        return found.get(0);
    }

    /** Returns whether the first column has no name and only counts the rows. */
    boolean startsWithRowNumbers() {
        return NO_HEADING.matcher(heading(used.get(0))).matches()
                && countsUp(rows.stream().map(row -> row.cell(used.get(0))).toList());
    }

    /** Returns whether texts are 0, 1, 2 or 1, 2, 3 and so on. */
    static boolean countsUp(List<String> texts) {
        int first = !texts.isEmpty() && texts.get(0).equals("0") ? 0 : 1;
        return IntStream.range(0, texts.size()).allMatch(i -> texts.get(i).equals(Integer.toString(first + i)));
    }
}
