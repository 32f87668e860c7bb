package throng.io.internal.csv;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two ways to write numbers. In each, the other mark, a space or an apostrophe may group thousands. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private static final int LONGEST_NUMBER = 400;
    private static final int LONGEST_PLAIN_NUMBER = 40;

    private final char mark;
    private final Pattern pattern;

    DecimalMark(char mark, char other) {
        this.mark = mark;
        String grouped = "[1-9]\\d{0,2}(?<by>[\\h'\u2019_" + other + "])\\d{3}(?:\\k<by>\\d{3})*";
        pattern = Pattern.compile("(?<sign>[+\\-\u2212\u2013]?)(?=[" + mark + "]?\\d)(?<whole>" + grouped + "|\\d*)"
                + "(?:[" + mark + "](?<fraction>\\d*))?(?:[eE](?<exponent>[+-]?\\d{1,4}))?\\h?(?<percent>%?)");
    }

    /** Returns NaN if the cell is not a finite number written this way. */
    double read(String cell) {
        if (isPlain(cell)) {
            return Double.parseDouble(cell.replace(mark, '.'));
        }
        Matcher parts = pattern.matcher(cell);
        if (cell.length() > LONGEST_NUMBER || !parts.matches()) {
            return Double.NaN;
        }
        String by = parts.group("by");
        String fraction = parts.group("fraction");
        String exponent = parts.group("exponent");
        if (by != null && exponent != null) {
            return Double.NaN;
        }
        String whole = by == null ? parts.group("whole") : parts.group("whole").replace(by, "");
        int power = (exponent == null ? 0 : Integer.parseInt(exponent))
                - (parts.group("percent").isEmpty() ? 0 : 2);
        double size = new BigDecimal(fraction == null ? whole : whole + "." + fraction)
                .scaleByPowerOfTen(power)
                .doubleValue();
        if (Double.isInfinite(size)) {
            return Double.NaN;
        }
        String sign = parts.group("sign");
        return sign.isEmpty() || sign.equals("+") ? size : 0 - size;
    }

    /** Most cells of a large file are digits around one mark, and need no pattern. */
    private boolean isPlain(String cell) {
        int markAt = cell.indexOf(mark);
        for (int i = 0; i < cell.length(); i++) {
            if (i != markAt && (cell.charAt(i) < '0' || cell.charAt(i) > '9')) {
                return false;
            }
        }
        return cell.length() > (markAt < 0 ? 0 : 1) && cell.length() <= LONGEST_PLAIN_NUMBER;
    }

    public static boolean isNumber(String cell) {
        return !Double.isNaN(POINT.read(cell)) || !Double.isNaN(COMMA.read(cell));
    }
}
