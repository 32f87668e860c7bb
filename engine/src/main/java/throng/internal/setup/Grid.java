package throng.internal.setup;

import static throng.internal.syntax.FormulaPrinter.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;

/**
 * The sample times, and the window of them that stationary statistics use.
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

    private final double start;
    private final BigDecimal decimalStep;
    private final double step;
    private final double[] times;
    private final boolean even;
    private final double burnIn;
    private final int windowStart;
    private final int windowEnd;

    /** Takes times of which the first {@code stepped} are one step apart, or 0 if they are uneven. */
    private Grid(double start, double[] times, BigDecimal decimalStep, int stepped, double burnIn) {
        this.start = start;
        this.times = times;
        this.decimalStep = decimalStep;
        this.burnIn = burnIn;
        if (!(burnIn >= start && burnIn < until())) {
            throw new InputException("--burn-in " + number(burnIn) + " must be at least " + number(start)
                    + " and before --until " + number(until()) + ".");
        }
        step = decimalStep.doubleValue();
        even = stepped > 0;
        windowEnd = even ? stepped : times.length;
        windowStart = even
                ? (int) Math.max(0, Math.min(windowEnd, Math.ceil((burnIn - times[0]) / step - SAME_TIME)))
                : (int) Arrays.stream(times).filter(time -> time < burnIn).count();
    }

    /** Returns the grid that {@code --start}, {@code --until}, {@code --every}, {@code --times} and {@code --burn-in} give. */
    public static Grid of(Settings settings) {
        double start = settings.get(RunSettings.START) + 0.0;
        double[] listed = settings.get(RunSettings.TIMES).stream()
                .mapToDouble(time -> time + 0.0)
                .toArray();
        double until =
                settings.find(RunSettings.UNTIL).orElse(listed.length == 0 ? Double.NaN : listed[listed.length - 1])
                        + 0.0;
        double burnIn = settings.has(RunSettings.BURN_IN) ? settings.get(RunSettings.BURN_IN) : start;
        if (!Double.isFinite(start)) {
            throw new InputException("--start must be a finite time, not " + number(start) + ".");
        }
        if (listed.length > 0) {
            requireRising(listed, start, until, settings.has(RunSettings.EVERY));
        }
        if (!(until > start && Double.isFinite(until))) {
            throw new InputException(
                    start == 0
                            ? "--until must be a time above 0, as in --until 20."
                            : "--until must be a time after --start " + number(start)
                                    + ". It is a reading of the clock, not a duration.");
        }
        return listed.length > 0
                ? listed(start, listed, until, burnIn)
                : stepped(start, until, settings.find(RunSettings.EVERY).orElse(null), burnIn);
    }

    private static Grid stepped(double start, double until, @Nullable Double every, double burnIn) {
        BigDecimal first = decimal(start);
        BigDecimal length = decimal(until).subtract(first);
        if (every != null && !(every > 0)) {
            throw new InputException("--every must be above 0, not " + number(every) + ".");
        }
        if (every != null && every > length.doubleValue()) {
            throw new InputException("--every " + number(every) + " is longer than "
                    + (start == 0 ? "" : "the run from --start " + number(start) + " to ") + "--until " + number(until)
                    + ". --every is the time between samples: lower it, or leave it out for 100 steps.");
        }
        BigDecimal step = every == null ? length.divide(BigDecimal.valueOf(DEFAULT_INTERVALS)) : decimal(every);
        double fitting = length.doubleValue() / step.doubleValue();
        double steps = Math.floor(fitting + SAME_TIME);
        if (steps >= MOST_SAMPLES) {
            throw new InputException("--every " + number(step.doubleValue()) + " gives " + number(steps)
                    + " samples, and the limit is " + MOST_SAMPLES + ". Raise --every.");
        }
        if (step.doubleValue() * SAME_TIME < Math.ulp(start) && start != 0) {
            throw new InputException("--start " + number(start) + " is too large to tell samples "
                    + number(step.doubleValue()) + " apart. Count time from a nearer origin.");
        }
        double[] times = new double[(int) steps + (fitting - steps > SAME_TIME ? 2 : 1)];
        Arrays.setAll(
                times,
                sample -> step.multiply(BigDecimal.valueOf(sample)).add(first).doubleValue());
        times[times.length - 1] = until;
        return new Grid(start, times, step, (int) steps + 1, burnIn);
    }

    private static void requireRising(double[] times, double start, double until, boolean hasEvery) {
        if (hasEvery) {
            throw new InputException("--times and --every both give the sample times. Remove one.");
        }
        for (int i = 1; i < times.length; i++) {
            if (!(times[i] > times[i - 1])) {
                throw new InputException("--times must rise, but " + number(times[i]) + " follows "
                        + number(times[i - 1]) + ". Sort them, and give each once.");
            }
        }
        if (!(times[0] >= start)) {
            throw new InputException("--times begins at " + number(times[0]) + ", before the clock starts at "
                    + number(start) + ". Remove that time, or lower --start.");
        }
        if (times[times.length - 1] > until) {
            throw new InputException("--times goes on to " + number(times[times.length - 1]) + ", past --until "
                    + number(until) + ". Leave --until out.");
        }
    }

    /** As with a step, the end of the run is always a sample. */
    private static Grid listed(double start, double[] listed, double until, double burnIn) {
        int last = listed.length - 1;
        double[] times = Arrays.copyOf(listed, listed[last] < until ? last + 2 : last + 1);
        times[times.length - 1] = until;
        BigDecimal step = last == 0
                ? decimal(until - start)
                : decimal(listed[last])
                        .subtract(decimal(listed[0]))
                        .divide(BigDecimal.valueOf(last), MathContext.DECIMAL128);
        double width = step.doubleValue();
        int stepped = 0;
        while (stepped < times.length && Math.abs((times[stepped] - times[0]) / width - stepped) <= SAME_TIME) {
            stepped++;
        }
        boolean even = last > 0 && stepped >= listed.length && until - listed[last] <= width * (1 + SAME_TIME);
        return new Grid(start, times, step, even ? stepped : 0, burnIn);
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

    public double start() {
        return start;
    }

    /** Returns the length of the run. */
    public double duration() {
        return until() - start;
    }

    /** Returns whether the samples are one step apart, but perhaps for a shorter gap before the last. */
    public boolean isEven() {
        return even;
    }

    /** Returns the time at which the window opens. */
    public double burnIn() {
        return burnIn;
    }

    /** Returns whether the window opens after the start. */
    public boolean hasBurnIn() {
        return burnIn > start;
    }

    /** Returns the time between samples; for uneven ones, its mean. */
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
