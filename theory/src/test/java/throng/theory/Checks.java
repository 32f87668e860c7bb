package throng.theory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import throng.Result;
import throng.Table;

/** Short ways to read and check a result. */
final class Checks {
    private Checks() {}

    /** Passes if the value rounds to the digits written. */
    static void assertDigits(String expected, double actual) {
        BigDecimal decimal = new BigDecimal(expected);
        assertEquals(decimal.doubleValue(), actual, 0.501 * decimal.ulp().doubleValue());
    }

    /** Checks numbers written with spaces between them. */
    static void assertDigits(String expected, double... actual) {
        String[] numbers = expected.split(" ", -1);
        assertEquals(numbers.length, actual.length);
        for (int i = 0; i < actual.length; i++) {
            assertDigits(numbers[i], actual[i]);
        }
    }

    static void assertClose(double expected, double actual, double share) {
        assertEquals(expected, actual, share * Math.abs(expected));
    }

    static Table row(Result result, String table, String variable) {
        return result.table(table).where("variable", variable);
    }

    static Table pair(Result result, String table, String a, String b) {
        return result.table(table).where("variable_a", a).where("variable_b", b);
    }

    static double mean(Result result, String variable, double time) {
        return row(result, "moments", variable).where("time", time).number("mean");
    }

    static double variance(Result result, String variable, double time) {
        return row(result, "moments", variable).where("time", time).number("variance");
    }

    static double[] matrix(Result result, String name) {
        return result.table("matrices").where("matrix", name).numbers("value");
    }

    static String kind(Result result) {
        return result.table("stability").text(0, "kind");
    }

    static void assertNotice(Result result, String words) {
        assertTrue(result.notices().stream().anyMatch(notice -> notice.contains(words)), result.notices()::toString);
    }

    static void assertMentions(Exception fault, String words) {
        assertTrue(fault.getMessage().contains(words), fault.getMessage());
    }
}
