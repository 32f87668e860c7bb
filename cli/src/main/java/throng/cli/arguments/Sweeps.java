package throng.cli.arguments;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import throng.Points;

/**
 * Reads {@code NAME=a:b:count[:log]} and {@code NAME=v1,v2}. Values are worked out in decimal, so the middle of
 * 0.1:0.5:5 is the 0.3 that {@code --set} or a query would be given.
 */
public final class Sweeps {
    private static final int MOST_VALUES = 10_000_000;

    /** Few enough digits to absorb the error of exp and log, so that 1:1000:4:log passes through 10 and 100. */
    private static final MathContext LOGARITHMIC_DIGITS = new MathContext(13);

    private Sweeps() {}

    public static Points parse(Value sweep) {
        Value.Assignment assignment = sweep.assignment("beta=0.1:0.5:5");
        Value values = assignment.value();
        return Points.of(
                assignment.name(),
                values.text().contains(":")
                        ? range(values)
                        : values.split(',').stream().mapToDouble(Value::number).toArray());
    }

    private static double[] range(Value range) {
        List<Value> parts = range.split(':');
        if (parts.size() < 3 || parts.size() > 4 || !parts.get(2).text().matches("[\\d_]+([eE]\\d+)?")) {
            throw range.error("cannot read '" + range.text() + "'. A range is FIRST:LAST:COUNT, as in 0.1:0.5:5, or"
                    + " FIRST:LAST:COUNT:log. COUNT is the number of values, not the step.");
        }
        BigDecimal first = parts.get(0).decimal();
        BigDecimal last = parts.get(1).decimal();
        int steps = parts.get(2).count(1, MOST_VALUES) - 1;
        if (steps == 0 && first.compareTo(last) != 0) {
            throw range.error("one value cannot reach from " + first + " to " + last + ". In FIRST:LAST:COUNT, COUNT"
                    + " is the number of values, not the step.");
        }
        boolean logarithmic = parts.size() == 4 && parts.get(3).oneOf("log").equals("log");
        if (logarithmic && (first.signum() <= 0 || last.signum() <= 0)) {
            throw range.error("a logarithmic range needs both ends above 0. Raise the end, or drop ':log'.");
        }
        double[] values = new double[steps + 1];
        values[0] = first.doubleValue();
        values[steps] = last.doubleValue();
        for (int i = 1; i < steps; i++) {
            values[i] = logarithmic ? geometric(values[0], values[steps], i, steps) : linear(first, last, i, steps);
        }
        return values;
    }

    private static double linear(BigDecimal first, BigDecimal last, int step, int steps) {
        return first.multiply(BigDecimal.valueOf(steps - (long) step))
                .add(last.multiply(BigDecimal.valueOf(step)))
                .divide(BigDecimal.valueOf(steps), MathContext.DECIMAL128)
                .doubleValue();
    }

    private static double geometric(double first, double last, int step, int steps) {
        double exponent = (StrictMath.log(first) * (steps - step) + StrictMath.log(last) * step) / steps;
        return new BigDecimal(StrictMath.exp(exponent), LOGARITHMIC_DIGITS).doubleValue();
    }
}
