package throng.internal.setup;

import static throng.internal.syntax.FormulaPrinter.number;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import throng.InputException;

/**
 * The sample times, and the window of evenly spaced ones that stationary statistics use.
 *
 * <p>Multiples of the step are taken in decimal, so the third step of 0.1 is the 0.3 that a user would type in a query
 * or an event's trigger.
 */
public final class Grid {
    private static final int DEFAULT_INTERVALS = 100;
    private static final int MOST_SAMPLES = 100_000_000;

    /** Times closer than this share of a step are the same time, as with a step typed as 0.3333333333. */
    private static final double SAME_TIME = 1e-6;

    /** Seventeen digits always identify a double; fewer are tried first. */
    private static final int MOST_DIGITS = 17;

    private final BigDecimal decimalStep;
    private final double step;
    private final double[] times;
    private final int windowStart;
    private final int windowEnd;

    public Grid(double until, @Nullable Double every, double burnIn) {
        if (!(until > 0 && Double.isFinite(until))) {
            throw new InputException("--until must be a time above 0, as in --until 20.");
        }
        if (every != null && !(every > 0)) {
            throw new InputException("--every must be above 0, not " + number(every) + ".");
        }
        if (every != null && every > until) {
            throw new InputException("--every " + number(every) + " is longer than --until " + number(until)
                    + ". --every is the time between samples: lower it, or leave it out for 100 steps.");
        }
        if (!(burnIn >= 0 && burnIn < until)) {
            throw new InputException(
                    "--burn-in " + number(burnIn) + " must be at least 0 and before --until " + number(until) + ".");
        }
        decimalStep = every == null ? decimal(until).divide(BigDecimal.valueOf(DEFAULT_INTERVALS)) : decimal(every);
        step = decimalStep.doubleValue();
        double steps = Math.floor(until / step + SAME_TIME);
        if (steps >= MOST_SAMPLES) {
            throw new InputException("--every " + number(step) + " gives " + number(steps)
                    + " samples, and the limit is " + MOST_SAMPLES + ". Raise --every.");
        }
        windowEnd = (int) steps + 1;
        times = new double[until / step - steps > SAME_TIME ? windowEnd + 1 : windowEnd];
        for (int sample = 0; sample < times.length - 1; sample++) {
            times[sample] = multiple(sample);
        }
        times[times.length - 1] = until;
        windowStart = (int) Math.min(windowEnd, Math.ceil(burnIn / step - SAME_TIME));
    }

    /** The shortest decimal that reads back as the value. {@code Double.toString} differs between JDKs. */
    private static BigDecimal decimal(double value) {
        BigDecimal exact = new BigDecimal(value);
        for (int digits = 1; digits < MOST_DIGITS; digits++) {
            BigDecimal rounded = exact.round(new MathContext(digits));
            if (rounded.doubleValue() == value) {
                return rounded;
            }
        }
        return exact.round(new MathContext(MOST_DIGITS));
    }

    /** Returns the time that a number of steps take, such as a lag. */
    public double multiple(int steps) {
        return decimalStep.multiply(BigDecimal.valueOf(steps)).doubleValue();
    }

    /** Returns the whole steps in the length of time that a flag gives, which must fit in the window. */
    public int stepsWithinWindow(String flag, double time) {
        if (!(time >= 0)) {
            throw new InputException(flag + " must be a length of time, not " + number(time) + ".");
        }
        int steps = windowSamples() - 1;
        if (stepsIn(time) > steps) {
            throw new InputException(flag + " " + number(time) + " is longer than the window from --burn-in to"
                    + " --until, which lasts " + number(multiple(steps)) + ". Lower " + flag
                    + ", or raise --until.");
        }
        return stepsIn(time);
    }

    /** Returns how many whole steps fit in a length of time. */
    private int stepsIn(double duration) {
        return (int) Math.floor(duration / step + SAME_TIME);
    }

    /** Returns the sample times. The array is shared: do not change it. */
    public double[] times() {
        return times;
    }

    public int samples() {
        return times.length;
    }

    public double until() {
        return times[times.length - 1];
    }

    public double step() {
        return step;
    }

    /** Returns the first sample of the window. */
    public int windowStart() {
        return windowStart;
    }

    /** Returns the sample after the window's last. A final sample that is off the step is outside the window. */
    public int windowEnd() {
        return windowEnd;
    }

    public int windowSamples() {
        return windowEnd - windowStart;
    }
}
