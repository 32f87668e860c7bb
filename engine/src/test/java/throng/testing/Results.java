package throng.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import throng.Result;
import throng.Schema;
import throng.Table;

/** Assertions on results. */
public final class Results {
    private Results() {}

    public static void assertSameBits(Result expected, Result actual) {
        assertEquals(expected.events(), actual.events(), "events");
        assertEquals(expected.tables().size(), actual.tables().size());
        assertTrue(expected.table("moments").rows() > 0);
        for (Table table : expected.tables()) {
            assertSameBits(table, actual.table(table.schema().name()));
        }
    }

    public static void assertSameBits(Table expected, Table actual) {
        assertEquals(expected.schema(), actual.schema());
        assertEquals(expected.rows(), actual.rows(), expected.schema().name());
        for (int column = 0; column < expected.schema().columns().size(); column++) {
            Schema.Column kind = expected.schema().columns().get(column);
            String place = expected.schema().name() + "." + kind.name();
            for (int row = 0; row < expected.rows(); row++) {
                if (kind.type() == Schema.Type.TEXT) {
                    assertEquals(expected.text(row, column), actual.text(row, column), place);
                } else {
                    assertEquals(expected.number(row, column), actual.number(row, column), place);
                }
            }
        }
    }

    /** Checks a mean in {@code moments} against an exact one, within the run's own standard error. */
    public static void assertMean(double expected, Result result, String variable, double time) {
        Table row = result.table("moments").where("variable", variable).where("time", time);
        Chance.assertWithinError(
                expected, row.number("mean"), row.number("mean_se"), "mean " + variable + " at " + time);
    }
}
