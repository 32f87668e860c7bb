package throng.internal.replicate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import throng.SimulationException;
import throng.internal.formula.Formula;
import throng.internal.formula.FormulaSet;
import throng.internal.network.Intervals;
import throng.internal.network.Network;
import throng.model.Expr;
import throng.model.Operator;

/**
 * A comparison that involves the clock, and the search for when it next flips while all else stands still. One of the
 * form {@code time > limit} is solved directly. Any other is bisected with interval arithmetic down to one double, so
 * no pulse is too short to be found.
 */
final class TimeCondition {
    private static final int MOST_BISECTIONS = 200_000;
    private static final int MOST_REMEMBERED = 100_000;
    private static final int MOST_SECANTS = 24;
    private static final double FIRST_SECANT_SHARE = 0x1p-10;
    private static final double LEAST_MARGIN_IN_ULPS = 2;
    private static final double MARGIN_GROWTH = 32;
    private static final int MOST_MARGINS = 4;

    private final Expr test;
    private final Formula formula;
    private final @Nullable Formula limit;
    private final FormulaSet range;
    private final int timeSlot;
    private final int windowSlot;

    private final boolean followsCounts;
    private final boolean invariant;

    /** The difference of the two sides, if they follow a solved rate rule. Its flips are many, and never the same twice. */
    private final @Nullable Formula gap;

    private final Map<List<Double>, Double> remembered = new ConcurrentHashMap<>();

    /** An {@code invariant} test has the same flips in every replicate. */
    TimeCondition(Network network, Expr test, Intervals.Range range, boolean invariant) {
        this.test = test;
        this.range = network.compile(List.of(range.low(), range.high()));
        this.invariant = invariant;
        formula = network.compile(test);
        limit = limitOf(network, (Expr.Call) test);
        timeSlot = network.timeSlot();
        windowSlot = network.slot(Network.WINDOW_START.name());

        followsCounts = network.dependsOnCounts(test);
        gap = Arrays.stream(network.rulesUsedBy(List.of(test))).anyMatch(network::isSolution)
                ? network.compile(new Expr.Call(Operator.SUBTRACT, ((Expr.Call) test).arguments()))
                : null;
    }

    private static @Nullable Formula limitOf(Network network, Expr.Call comparison) {
        int side = comparison.arguments().indexOf(Expr.time());
        if (side < 0 || network.dependsOnTime(comparison.arguments().get(1 - side))) {
            return null;
        }
        return network.compile(comparison.arguments().get(1 - side));
    }

    Expr test() {
        return test;
    }

    boolean followsCounts() {
        return followsCounts;
    }

    boolean isInvariant() {
        return invariant;
    }

    /**
     * Returns the first clock reading after {@code clock} at which the test differs; infinity may stand for any after
     * {@code end}.
     */
    double nextFlip(double clock, double end, double[] values) {
        if (limit != null) {
            double at = limit.evaluate(values);
            if (!(at >= clock)) {
                return Double.POSITIVE_INFINITY;
            }
            boolean now = holdsAt(clock, values);
            if (holdsAt(at, values) != now) {
                return at;
            }
            return holdsAt(Math.nextUp(at), values) != now ? Math.nextUp(at) : Double.POSITIVE_INFINITY;
        }
        if (!invariant) {
            return search(clock, end, values);
        }
        List<Double> stretch = List.of(clock, end);
        Double known = remembered.get(stretch);
        if (known != null) {
            return known;
        }
        double flip = search(clock, end, values);
        if (remembered.size() < MOST_REMEMBERED) {
            remembered.put(stretch, flip);
        }
        return flip;
    }

    /** Returns the time at which to act on a flip: {@code time > 30} has no first instant, and so acts at 30. */
    double timeOf(double flip, double[] values) {
        boolean atLimit = limit != null && limit.evaluate(values) == flip;
        return atLimit || flip == Double.POSITIVE_INFINITY ? flip : Math.nextDown(flip);
    }

    private boolean holdsAt(double clock, double[] values) {
        values[timeSlot] = clock;
        return formula.holds(values);
    }

    private double search(double clock, double end, double[] values) {
        // The window's slots are borrowed from thinning.
        double windowStart = values[windowSlot];
        double windowEnd = values[windowSlot + 1];
        double flip = bisect(clock, Math.nextUp(end), values);
        values[windowSlot] = windowStart;
        values[windowSlot + 1] = windowEnd;
        return flip;
    }

    private double bisect(double clock, double lastClock, double[] values) {
        boolean now = holdsAt(clock, values);
        double clear = clock;
        double width = lastClock - clock;
        double guess = gap == null ? Double.NaN : guessFlip(gap, clock, lastClock, values);
        double margin = LEAST_MARGIN_IN_ULPS * Math.ulp(guess);
        for (int tries = 0; tries < MOST_MARGINS && clear == clock && guess - margin > clock; tries++) {
            if (surelyStays(now, clock, guess - margin, values)) {
                clear = guess - margin;
                width = margin / 2;
            }
            margin *= MARGIN_GROWTH;
        }
        for (int tries = 0; clear < lastClock; tries++) {
            if (tries == MOST_BISECTIONS) {
                throw new SimulationException("Cannot tell when '" + test + "' changes after time " + clear
                        + ". Write it so that time occurs once, as in 'time >= 30'.");
            }
            double next = Math.nextUp(clear);
            double end = Math.max(next, Math.min(lastClock, clear + width));
            if (end == next ? holdsAt(end, values) == now : surelyStays(now, clear, end, values)) {
                width = 2 * (end - clear);
                clear = end;
            } else if (end == next) {
                return end;
            } else {
                width = (end - clear) / 2;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Runs the secant method, and returns NaN if it finds nothing. A wrong guess costs only time. */
    private double guessFlip(Formula difference, double clock, double lastClock, double[] values) {
        double before = clock;
        values[timeSlot] = before;
        double gapBefore = difference.evaluate(values);
        double time = clock + FIRST_SECANT_SHARE * (lastClock - clock);
        for (int tries = 0; tries < MOST_SECANTS && time > clock && time <= lastClock; tries++) {
            values[timeSlot] = time;
            double gapNow = difference.evaluate(values);
            if (gapNow == 0 || gapNow == gapBefore) {
                return time;
            }
            double next = time - gapNow * (time - before) / (gapNow - gapBefore);
            before = time;
            gapBefore = gapNow;
            time = next;
        }
        return Double.NaN;
    }

    private boolean surelyStays(boolean now, double start, double end, double[] values) {
        values[windowSlot] = start;
        values[windowSlot + 1] = end;
        range.refreshRules(values);
        return now ? range.evaluate(0, values) != 0 : range.evaluate(1, values) == 0;
    }
}
