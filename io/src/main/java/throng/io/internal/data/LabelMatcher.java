package throng.io.internal.data;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import throng.internal.syntax.Characters;
import throng.internal.syntax.Index;
import throng.internal.syntax.Names;
import throng.internal.syntax.Token;
import throng.io.internal.csv.Cell;
import throng.model.Origin;

/** Finds the labels of an index in a file's cells. */
final class LabelMatcher {
    private static final Pattern BLANKS = Pattern.compile("[\\s\\h\\p{Cc}]+");
    private static final Pattern WHOLE = Pattern.compile("(-?)0*(\\d+)[.,]?0*");
    private static final Pattern MADE_A_DATE = Pattern.compile("\\d\\d?[-. ]+\\p{L}{3}|\\p{L}{3}[-. ]+\\d\\d?");
    private static final int SEVERAL = -1;

    final String name;
    final Index index;
    private @Nullable Map<String, Integer> byLooseSpelling;

    LabelMatcher(String name, Index index) {
        this.name = name;
        this.index = index;
    }

    /** Returns a cell's text as a label: on one line, and with accents in one form. */
    static String tidy(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) >= 0x7F || text.startsWith("  ", i)) {
                return Normalizer.normalize(BLANKS.matcher(text).replaceAll(" "), Normalizer.Form.NFC);
            }
        }
        return text;
    }

    /** Leaves out what differs between two typings of a label: letter case, spaces and the kind of dash. */
    static String loose(String text) {
        StringBuilder loose = new StringBuilder();
        tidy(text)
                .toLowerCase(Locale.ROOT)
                .chars()
                .map(c -> Characters.plain((char) c))
                .filter(c -> c != ' ')
                .forEach(c -> loose.append((char) c));
        return loose.toString();
    }

    int size() {
        return (int) index.size();
    }

    /** Returns a label's position, or -1. */
    int find(String text) {
        int exact = index.positionOf(tidy(text));
        if (exact >= 0) {
            return exact;
        }
        if (!index.hasWords()) {
            Matcher whole = WHOLE.matcher(text);
            return whole.matches() && !text.matches(".*[.,]000")
                    ? index.positionOf(whole.group(1) + whole.group(2))
                    : -1;
        }
        if (byLooseSpelling == null) {
            byLooseSpelling = new HashMap<>();
            for (int position = 0; position < size(); position++) {
                byLooseSpelling.merge(loose(index.label(position)), position, (one, other) -> SEVERAL);
            }
        }
        return byLooseSpelling.getOrDefault(loose(text), -1);
    }

    int require(Cell cell) {
        int position = find(cell.text());
        if (position >= 0) {
            return position;
        }
        if (cell.text().isEmpty()) {
            throw cell.error("the cell is empty. Give a label of index '" + name + "': " + index.describe() + ".");
        }
        String hint = MADE_A_DATE.matcher(cell.text()).matches()
                ? " A spreadsheet may have turned a label such as 5-9 into a date: format the column as text."
                : Names.suggest(cell.text(), index.labels(), " Correct it, remove it, or add it to the index.");
        throw cell.error(
                cell.quoted() + " is not a label of index '" + name + "', which has " + index.describe() + "." + hint);
    }

    /**
     * Returns the positions of cells that must hold each label once.
     *
     * @param what "row" or "column"
     * @param header where a missing one is reported
     */
    int[] requireEach(List<Cell> cells, String what, Origin header) {
        int[] positions = cells.stream().mapToInt(this::require).toArray();
        Cell[] first = new Cell[size()];
        for (int i = 0; i < positions.length; i++) {
            Cell earlier = first[positions[i]];
            if (earlier != null) {
                throw cells.get(i)
                        .error(cells.get(i).quoted() + " is repeated: it is also in " + what + " "
                                + (what.equals("row") ? earlier.origin().line() : earlier.column() + 1)
                                + ". Remove one.");
            }
            first[positions[i]] = cells.get(i);
        }
        List<String> missing = IntStream.range(0, size())
                .filter(position -> first[position] == null)
                .mapToObj(position -> Token.quote(index.label(position)))
                .toList();
        if (!missing.isEmpty()) {
            throw header.error("There is no " + what + " for " + Names.some(missing) + ", of index '" + name
                    + "'. Add one for each label.");
        }
        return positions;
    }
}
