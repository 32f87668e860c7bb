package throng.io.internal.points;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two ways to write numbers. In each, the other mark, a space or an apostrophe may group thousands. */
enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private static final int LONGEST_NUMBER = 400;

    private final Pattern pattern;

    DecimalMark(char mark, char other) {
        String grouped = "[1-9]\\d{0,2}(?<by>[\\h'\u2019_" + other + "])\\d{3}(?:\\k<by>\\d{3})*";
        pattern = Pattern.compile("(?<sign>[+\\-\u2212\u2013]?)(?=[" + mark + "]?\\d)(?<whole>" + grouped + "|\\d*)"
                + "(?:[" + mark + "](?<fraction>\\d*))?(?:[eE](?<exponent>[+-]?\\d{1,4}))?\\h?(?<percent>%?)");
    }

    /** Returns NaN if the cell is not a finite number written this way. */
    double read(String cell) {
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

    static boolean isNumber(String cell) {
        return !Double.isNaN(POINT.read(cell)) || !Double.isNaN(COMMA.read(cell));
    }
}
