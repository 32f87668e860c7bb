package throng.internal.lanes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import throng.internal.codegen.Graph;
import throng.internal.codegen.Lowering;
import throng.internal.codegen.Row;
import throng.internal.network.Network;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.Tracked;
import throng.model.Expr;

/**
 * Keeps peaks, troughs and integrals on lanes, as {@link Tracked#update} does off them.
 *
 * <p>An exact step takes in the state before its firing. That holds even if the step is dropped, so extremes need no
 * second copy, and are right whenever that state is sampled. A leap is sampled at its end, and takes in the state there.
 */
final class TrackedRows {
    /** The row of each slot. The time since which a level has held is the step's own. */
    final Map<Integer, Row> rows = new LinkedHashMap<>();

    private final List<Tracked> tracked;
    private final Graph g;
    private final boolean hasBursts;

    /** For each integral, where the rows of its area and its level start. */
    private final int[] integralStarts;

    TrackedRows(Graph g, CompiledExperiment experiment, Row time) {
        this.g = g;
        tracked = experiment.tracked();
        hasBursts = experiment.hasBursts();
        for (Tracked one : tracked) {
            for (int slot :
                    new int[] {one.peak(), one.peakTime(), one.trough(), one.level(), one.area(), one.since()}) {
                if (slot >= 0) {
                    boolean doubled = slot == one.area() || !experiment.isExact();
                    rows.put(slot, slot == one.since() ? time : doubled ? g.newDoubledRow() : g.newRow());
                }
            }
        }
        integralStarts = tracked.stream()
                .filter(one -> one.area() >= 0)
                .flatMapToInt(one -> IntStream.of(one.area(), one.level()))
                .map(slot -> Objects.requireNonNull(rows.get(slot)).start())
                .toArray();
    }

    boolean hasIntegrals() {
        return integralStarts.length > 0;
    }

    /** Redoes the integrals of one lane's exact step for a shorter duration, given its places in the doubled rows. */
    void shortenStep(double[] reals, int before, int after, int lane, double duration) {
        for (int i = 0; i < integralStarts.length; i += 2) {
            reals[integralStarts[i] + after] =
                    reals[integralStarts[i] + before] + reals[integralStarts[i + 1] + lane] * duration;
        }
    }

    /** Takes in an exact step, through which the formulas keep the values that a writer gives them. */
    void writeFiring(Lowering before, int start, int end, Runnable beginFormula) {
        for (Tracked one : tracked) {
            beginFormula.run();
            int value = before.real(one.formula());
            if (hasBursts) {
                // A state whose bursts are yet to be drawn is no part of the path.
                int pending = g.less(g.real(0), before.real(Expr.symbol(Network.BURST_MARK)));
                writeUnlessPending(one, value, pending, start, end);
                continue;
            }
            writeExtremes(one, value, start);
            if (one.area() >= 0) {
                store(one.area(), g.add(load(one.area()), g.multiply(value, g.subtract(end, start))));
                store(one.level(), value);
            }
        }
    }

    private void writeUnlessPending(Tracked one, int value, int pending, int start, int end) {
        if (one.peak() >= 0) {
            int high = g.select(pending, load(one.peak()), value);
            writePeak(one, high, start, false);
        }
        if (one.trough() >= 0) {
            store(one.trough(), g.min(load(one.trough()), g.select(pending, load(one.trough()), value)));
        }
        if (one.area() >= 0) {
            int level = g.select(pending, load(one.level()), value);
            store(one.area(), g.add(load(one.area()), g.multiply(level, g.subtract(end, start))));
            store(one.level(), level);
        }
    }

    /** Takes in a leap. The integrals follow a straight line to the values before any firing that closes it. */
    void writeLeap(Lowering beforeClosing, Lowering after, int start, int end) {
        for (Tracked one : tracked) {
            g.nextMember();
            int value = after.real(one.formula());
            writeExtremes(one, value, end);
            if (one.area() >= 0) {
                int mean = g.multiply(g.add(load(one.level()), beforeClosing.real(one.formula())), g.real(0.5));
                store(one.area(), g.add(load(one.area()), g.multiply(mean, g.subtract(end, start))));
                store(one.level(), value);
            }
        }
    }

    /** A blend is quicker than a maximum, and is the same where nothing can be NaN. */
    private void writeExtremes(Tracked one, int value, int time) {
        boolean plain = g.isFiniteAndNotNegative(value);
        if (one.peak() >= 0) {
            writePeak(one, value, time, plain);
        }
        if (one.trough() >= 0) {
            int lowest = load(one.trough());
            store(one.trough(), plain ? g.select(g.less(value, lowest), value, lowest) : g.min(lowest, value));
        }
    }

    private void writePeak(Tracked one, int value, int time, boolean plain) {
        int higher = g.less(load(one.peak()), value);
        int peak = plain ? g.select(higher, value, load(one.peak())) : g.max(load(one.peak()), value);
        if (one.peakTime() >= 0) {
            int when = g.select(higher, time, load(one.peakTime()));
            store(one.peakTime(), plain ? when : g.select(g.equal(peak, peak), when, peak));
        }
        store(one.peak(), peak);
    }

    private int load(int slot) {
        return g.load(Objects.requireNonNull(rows.get(slot)));
    }

    private void store(int slot, int value) {
        Row row = Objects.requireNonNull(rows.get(slot));
        g.store(row.side() == Row.Side.FIXED ? row : row.after(), value);
    }
}
