package throng.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers and words for people to read, the same in every locale. */
final class Text {
    private static final int SMALLEST_PLAIN_EXPONENT = -4;
    private static final double LARGEST_PLAIN = 1e16;
    private static final int MINUTE = 60;
    private static final int HOUR = 3600;

    /** One long name or formula should not push all other lines apart. */
    private static final int WIDEST_ALIGNED = 44;

    private Text() {}

    static String count(long count) {
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int at = digits.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }

    static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Rounds to significant digits, but never a digit before the decimal point, so that counts stay exact. */
    static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        boolean large = Math.abs(value) >= LARGEST_PLAIN;
        if (!large && (value == Math.rint(value) || Math.abs(value) >= Math.pow(10, digits))) {
            return Long.toString(Math.round(value));
        }
        BigDecimal decimal = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        int exponent = decimal.precision() - decimal.scale() - 1;
        return large || exponent < SMALLEST_PLAIN_EXPONENT
                ? decimal.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent
                : decimal.toPlainString();
    }

    /** Returns three digits and a word for the size, as in "12.3 million". */
    static String magnitude(double value) {
        if (value >= 1e9) {
            return rounded(value / 1e9, 3) + " billion";
        }
        if (value >= 1e6) {
            return rounded(value / 1e6, 3) + " million";
        }
        return value >= 100 ? count(Math.round(value)) : rounded(value, 3);
    }

    static String duration(double seconds) {
        long whole = Math.round(seconds);
        if (whole < MINUTE) {
            return rounded(Math.rint(seconds * 100) / 100, 2) + " s";
        }
        return whole < HOUR
                ? whole / MINUTE + " min " + whole % MINUTE + " s"
                : whole / HOUR + " h " + whole % HOUR / MINUTE + " min";
    }

    static String padRight(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }

    static String padLeft(String text, int width) {
        return " ".repeat(Math.max(0, width - text.length())) + text;
    }

    /** Returns a line for each row, with the cells in columns. */
    static List<String> aligned(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int i = 0; i < widths.length; i++) {
                int width = row.get(i).length();
                widths[i] = Math.max(widths[i], width <= WIDEST_ALIGNED ? width : 0);
            }
        }
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(i -> padRight(row.get(i), widths[i]))
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
                .toList();
    }

    /** Replaces control characters, with which a name in a file could drive the terminal. */
    static String printable(String text) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            if (Character.isISOControl(characters[i]) && characters[i] != '\n' && characters[i] != '\t') {
                characters[i] = '?';
            }
        }
        return new String(characters);
    }
}
