package throng.internal.lanes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import throng.internal.codegen.Graph;
import throng.internal.codegen.LaneDraws;
import throng.internal.codegen.Lowering;
import throng.internal.codegen.Row;
import throng.internal.network.Network;
import throng.model.Expr;

/**
 * What an approximate method writes its step with. Arrays of counts are indexed by slot.
 *
 * <p>The step need only be right where all that it {@linkplain #require requires} holds. Elsewhere it is dropped, and the
 * method's stepper takes one in its place. So faults and rare cases are written once, as ordinary code.
 */
public final class Leap {
    private static final double LARGEST_COUNT = 0x1p53;

    private final StepBuilder step;
    private final Graph g;
    private final LaneLayout layout;
    private final int[] slots;
    private final int[] before;
    private final int[] after;
    private final LaneDraws draws;
    private final Map<Integer, Integer> beforeClosing = new HashMap<>();
    private int usual;

    public Leap(StepBuilder step) {
        this.step = step;
        g = step.graph();
        layout = step.layout();
        slots = layout.countSlots();
        before = new int[layout.counts.length];
        Arrays.setAll(before, slot -> g.loadCount(layout.counts[slot]));
        after = before.clone();
        draws = new LaneDraws(g, step.generator());
        usual = g.mask(true);
        g.nextMember();
    }

    public Graph graph() {
        return g;
    }

    public Network network() {
        return step.network();
    }

    public LaneDraws draws() {
        return draws;
    }

    /** Returns the slots of the species that reactions may change. */
    public int[] slots() {
        return slots.clone();
    }

    /** Returns the counts at the start of the step. */
    public int[] counts() {
        return before.clone();
    }

    /** Returns the time at which the step starts. */
    public int time() {
        return step.time();
    }

    /** Returns the time that the step must not pass, which is after its start. */
    public int limit() {
        return g.load(layout.limit);
    }

    /** Returns the time at which the replicate will end or pause. */
    public int until() {
        return g.load(layout.until);
    }

    /** Returns a doubled row for one of the numbers that the method's stepper keeps. The step must write it. */
    public Row kept(int index) {
        return layout.kept.computeIfAbsent(index, unused -> g.newDoubledRow());
    }

    /** Returns a row for a hint that a lane carries from step to step, and forgets at a pause. */
    public Row newHint(double first) {
        return step.newDrawnAheadRow((uniform, afterPause) -> first);
    }

    /** Returns a writer of formulas at some counts and time, for the step's network or one with further rules. */
    public Lowering at(Network network, int[] counts, int time) {
        return Lowering.folding(g, network, expr -> {
            if (expr instanceof Expr.Symbol symbol && network.isCount(network.slot(symbol.name()))) {
                return counts[network.slot(symbol.name())];
            }
            return expr instanceof Expr.Time ? time : step.coefficient(withoutFurtherRules(network, expr));
        });
    }

    private Expr withoutFurtherRules(Network larger, Expr expr) {
        if (expr instanceof Expr.Symbol symbol && network().slot(symbol.name()) < 0) {
            return withoutFurtherRules(larger, larger.rule(larger.slot(symbol.name())));
        }
        return expr instanceof Expr.Call call && larger.slots() > network().slots()
                ? new Expr.Call(
                        call.operator(),
                        call.arguments().stream()
                                .map(argument -> withoutFurtherRules(larger, argument))
                                .toList())
                : expr;
    }

    /** Leaves the step to the stepper wherever a mask is false. */
    public void require(int mask) {
        usual = g.both(usual, mask);
    }

    /** Sets a count at the end of the step, and requires that it is neither negative nor too large. */
    public int setCount(int slot, int count) {
        g.store(layout.counts[slot].after(), count);
        require(g.both(g.lessOrEqual(g.real(0), count), g.lessOrEqual(count, g.real(LARGEST_COUNT))));
        after[slot] = g.loadCount(layout.counts[slot].after());
        return after[slot];
    }

    /** Returns whether anything is integrated, and so needs {@link #setCountBeforeClosingFiring}. */
    public boolean hasIntegrals() {
        return layout.tracked.hasIntegrals();
    }

    /** Sets a count as it was before a single firing at the very end of the step. By default there is no such firing. */
    public void setCountBeforeClosingFiring(int slot, int count) {
        beforeClosing.put(slot, count);
    }

    private Lowering faithful(IntUnaryOperator counts) {
        return Lowering.faithful(
                g,
                network(),
                expr -> expr instanceof Expr.Symbol symbol
                                && network().isCount(network().slot(symbol.name()))
                        ? counts.applyAsInt(network().slot(symbol.name()))
                        : step.coefficient(expr));
    }

    /** Ends the step, once every count is set. The time is infinity if nothing can fire. */
    public void endAt(int end) {
        layout.tracked.writeLeap(
                faithful(slot -> beforeClosing.getOrDefault(slot, after[slot])),
                faithful(slot -> after[slot]),
                time(),
                end);
        g.nextMember();
        g.store(layout.time.after(), end);
        // Conditions see the new counts, since what they set off comes before a sample at the same instant.
        int quiet = step.noConditionFlips(at(network(), after, end));
        int otherwise = g.select(quiet, g.real(0), g.real(LaneLayout.NEEDS_ATTENTION));
        g.store(layout.alarm, g.select(usual, otherwise, g.real(LaneLayout.LEFT_TO_STEPPER)));
        layout.hasAlarm = true;
        g.flagUnless(g.both(g.less(end, g.load(layout.horizon)), g.both(quiet, usual)));
    }
}
