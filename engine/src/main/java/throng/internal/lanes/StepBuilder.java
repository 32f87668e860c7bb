package throng.internal.lanes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import throng.internal.codegen.Functions;
import throng.internal.codegen.Graph;
import throng.internal.codegen.LaneGenerator;
import throng.internal.codegen.Lowering;
import throng.internal.codegen.Row;
import throng.internal.codegen.SumMatrix;
import throng.internal.network.Network;
import throng.internal.replicate.Ceilings;
import throng.internal.replicate.CompiledExperiment;
import throng.model.Expr;

/**
 * What a {@link LaneProgram} writes its step with, through a {@link Leap} if it is approximate. Values are nodes of the {@link #graph()}.
 *
 * <p>A step is always taken. It flags a lane that has passed its horizon or set off an alarm, and leaves the rest to
 * the {@link Tile}, which still has the state before.
 */
public final class StepBuilder {
    /** Up to this many reactions, laws are evaluated just as they are written. */
    private static final int MOST_UNFOLDED = 8;

    /** Short laws are taken together until a stage has this many operations, to save on calls. */
    private static final int FEWEST_OPERATIONS = 40;

    private static final int SUMS_PER_STAGE = 12;

    /** Each place in a group is a constant, which takes a register. */
    private static final int SUMS_PER_GROUP = 6;

    private final Graph g = new Graph();
    private final CompiledExperiment experiment;
    private final Network network;
    private final int lanesPerVector;
    private final LaneLayout layout;
    private final LaneGenerator generator;
    private final Lowering lowering;
    private final double[] fixedValues;
    private final Ceilings ceilings;
    private final SetValues setValues;

    /** Whether stages share their code, and a {@link Scatter} fires. */
    private final boolean large;

    /** Writes the laws that have a capped sum, if there are any. */
    private @Nullable Lowering capped;

    private int endTime = -1;
    private int lawsAreSound = g.mask(true);

    private StepBuilder(CompiledExperiment experiment, int lanesPerVector) {
        this.experiment = experiment;
        this.lanesPerVector = lanesPerVector;
        network = experiment.network();
        layout = new LaneLayout(g, experiment);
        generator = new LaneGenerator(g);
        large = Scatter.pays(network);
        lowering = network.reactions() > MOST_UNFOLDED
                ? Lowering.folding(g, network, this::input)
                : new Lowering(g, network, this::input);
        fixedValues = new double[network.slots()];
        for (int slot = 0; slot < network.timeSlot(); slot++) {
            fixedValues[slot] = experiment.setup().initialValues().fixedValue(slot);
        }
        ceilings = new Ceilings(experiment, this::fixedValue);
        setValues = new SetValues(experiment);
    }

    /** Writes a step. For any number of lanes it has the same rows, and leaves the same values in them. */
    public static WrittenStep build(LaneProgram program, CompiledExperiment experiment, int lanesPerVector) {
        StepBuilder step = new StepBuilder(experiment, lanesPerVector);
        program.write(step);
        return new WrittenStep(step.g.build(), step.layout, step.generator);
    }

    public Graph graph() {
        return g;
    }

    public LaneGenerator generator() {
        return generator;
    }

    public Network network() {
        return network;
    }

    /**
     * Returns whether {@link #propensity} is only a bound, and a firing must be chosen from {@link #truePropensity}.
     */
    public boolean isThinned() {
        return experiment.isThinned();
    }

    /** Returns the time at which the step starts. */
    public int time() {
        return g.load(layout.time);
    }

    LaneLayout layout() {
        return layout;
    }

    /** Returns a row for a number drawn one step ahead. */
    public Row newDrawnAheadRow(FirstDraw first) {
        Row row = g.newRow();
        layout.drawnAhead.put(row, first);
        return row;
    }

    /** Returns a reaction's propensity at the start of the step. One below zero fails the replicate. */
    public int propensity(int reaction) {
        if (large && reaction == 0) {
            writeSums();
        }
        return checked(network, reaction);
    }

    /** Caps the long sums that are factors of laws, and multiplies out the other matrices. */
    private void writeSums() {
        List<Expr.@Nullable Call> factors = SumFactors.of(experiment.setup().network());
        List<Expr> others = IntStream.range(0, network.reactions())
                .filter(reaction -> factors.get(reaction) == null)
                .mapToObj(network::law)
                .toList();
        lowering.writeMatrices(SumMatrix.of(network, others));
        if (others.size() < network.reactions()) {
            SumCaps caps = new SumCaps(this, factors);
            layout.caps = caps;
            capped = Lowering.folding(g, network, this::input);
            caps.begin(lowering, capped);
        }
    }

    /** Returns a thinned reaction's own law at the end of the step. */
    public int truePropensity(int reaction) {
        return checked(experiment.setup().network(), reaction);
    }

    private int checked(Network laws, int reaction) {
        if (large && g.memberSize() >= FEWEST_OPERATIONS) {
            g.nextMember();
        }
        Lowering writer = capped != null && layout.caps != null && layout.caps.sumOf[reaction] >= 0 ? capped : lowering;
        int propensity = writer.law(laws.law(reaction));
        if (!g.isFiniteAndNotNegative(propensity)) {
            lawsAreSound = g.both(lawsAreSound, g.lessOrEqual(g.real(0), propensity));
        }
        return propensity;
    }

    /** Returns a sum of propensities, ready to divide by. An infinite one fails the replicate. */
    public int checkedTotal(int total) {
        if (large) {
            g.nextMember();
        }
        if (g.isFiniteAndNotNegative(total)) {
            return total;
        }
        lawsAreSound = g.both(lawsAreSound, g.less(total, g.real(Double.POSITIVE_INFINITY)));
        // A law such as X*(X - 1) gives -0, which would put the next firing in the infinite past.
        return g.add(total, g.real(0));
    }

    /** Sets when an exact step ends, which is infinity if nothing can fire. */
    public void endAt(int time) {
        endTime = layout.caps == null ? time : g.select(layout.caps.holds(), time, time());
    }

    /**
     * Ends an exact step by firing the first reaction whose sum is above the target. If none is, the proposal is
     * thinned, or without thinning the last reaction fires.
     */
    public void fire(int[] sums, int target) {
        writeTimeAndTracked();
        if (large) {
            scatter(choose(sums, target));
        } else {
            layout.selects = true;
            flag(noneNegative(layout.selection().apply(g, sums, target, lanesPerVector)));
        }
    }

    /** Returns whether a {@link OnePassChoice} is quicker than {@link #fire(int[], int)}. */
    public boolean suitsOnePass() {
        return large && !isThinned();
    }

    /** Starts a choice among propensities, from a row of uniform numbers. */
    public OnePassChoice beginChoice(Row uniform) {
        OnePassChoice choice = new OnePassChoice(g, network.reactions(), uniform);
        layout.choice = choice;
        return choice;
    }

    /** Ends an exact step that has given all its running sums to a choice. It takes the place of {@link #endAt} too. */
    public void fire(OnePassChoice choice, int total, int time) {
        int again = choice.finish(total, layout.caps == null ? g.mask(true) : layout.caps.holds());
        lawsAreSound = g.either(lawsAreSound, again);
        endAt(g.select(again, time(), time));
        writeTimeAndTracked();
        scatter(choice.outcome());
    }

    private void writeTimeAndTracked() {
        g.store(layout.time.after(), endTime);
        layout.tracked.writeFiring(
                Lowering.faithful(g, network, this::input), time(), endTime, large ? g::nextMember : () -> {});
    }

    private void scatter(int outcome) {
        layout.outcome = g.newRow();
        g.store(layout.outcome, outcome);
        if (layout.caps != null) {
            lawsAreSound = g.either(lawsAreSound, g.not(layout.caps.holds()));
            layout.caps.finish(new Functions(g).openUniform(generator.draw(1)[0]), outcome);
        }
        flag(g.mask(true));
    }

    /** Returns the number of sums that the target has not reached for the {@link Scatter}. */
    private int choose(int[] sums, int target) {
        int candidates = network.reactions() - (isThinned() ? 0 : 1);
        // In the low bits of 2^52, a whole number is that much more.
        int unreached = g.real(0x1p52);
        // The latest sums are the likeliest to be still in the cache.
        for (int end = candidates; end > 0; end -= SUMS_PER_GROUP) {
            if ((candidates - end) % SUMS_PER_STAGE == 0) {
                g.nextMember();
            }
            int first = Math.max(0, end - SUMS_PER_GROUP);
            int inGroup = g.real(0);
            for (int reaction = end - 1; reaction >= first; reaction--) {
                inGroup = g.select(g.less(target, sums[reaction]), g.real(end - reaction), inGroup);
            }
            unreached = g.add(unreached, inGroup);
        }
        g.nextMember();
        return unreached;
    }

    private void flag(int noneNegative) {
        int narrowEnough =
                isThinned() ? g.lessOrEqual(g.real(0), g.load(current(layout.rejectionsLeft))) : g.mask(true);
        int ordinary = g.both(g.both(narrowEnough, noneNegative), noConditionFlips(lowering));
        layout.hasAlarm = (large && layout.mayGoNegative.length > 0) || !g.is(g.both(ordinary, lawsAreSound), true);
        if (layout.hasAlarm) {
            int otherwise = g.select(ordinary, g.real(0), g.real(LaneLayout.NEEDS_ATTENTION));
            g.store(layout.alarm, g.select(lawsAreSound, otherwise, g.real(LaneLayout.BAD_LAW)));
        }
        int inTime = g.lessOrEqual(endTime, g.load(layout.horizon));
        int settled = layout.caps == null ? g.mask(true) : layout.caps.settled();
        g.flagUnless(g.both(g.both(inTime, settled), g.both(ordinary, lawsAreSound)));
    }

    private int noneNegative(int[] updated) {
        int ordinary = g.mask(true);
        int[] countSlots = layout.countSlots();
        for (int slot : layout.mayGoNegative) {
            ordinary = g.both(ordinary, g.lessOrEqual(g.real(0), updated[Arrays.binarySearch(countSlots, slot)]));
        }
        return ordinary;
    }

    int noConditionFlips(Lowering state) {
        int quiet = g.mask(true);
        for (int condition = 0; condition < layout.awaited.length; condition++) {
            int truth = g.select(
                    state.mask(experiment.countConditions().get(condition).test()), g.real(1), g.real(0));
            quiet = g.both(quiet, g.not(g.equal(truth, g.load(layout.awaited[condition]))));
        }
        return quiet;
    }

    private int input(Expr expr) {
        if (expr instanceof Expr.Time) {
            return endTime;
        }
        Row count = countRow(expr);
        return count == null ? coefficient(expr) : g.loadCount(count);
    }

    /** Returns the row that a step reads a count from, or null for any other formula. */
    @Nullable
    Row countRow(Expr expr) {
        return expr instanceof Expr.Symbol symbol && network.isCount(network.slot(symbol.name()))
                ? current(layout.counts[network.slot(symbol.name())])
                : null;
    }

    /** A {@link Scatter} keeps the state in the first copy of its rows. */
    private Row current(Row doubled) {
        return large ? new Row(doubled.number(), Row.Side.FIXED) : doubled;
    }

    /** Returns a formula that uses neither counts nor the clock. */
    int coefficient(Expr expr) {
        Row row = coefficientRow(expr);
        return row == null ? g.real(fixedValue(expr)) : g.loadUpTo(row, ceilings.of(expr));
    }

    /** Returns null if the coefficient is a constant in the code. */
    @Nullable
    Row coefficientRow(Expr expr) {
        return experiment.varies(expr) || setValues.needsRow(expr)
                ? layout.coefficients.computeIfAbsent(expr, coefficient -> g.newRow())
                : null;
    }

    double fixedValue(Expr expr) {
        return network.compile(expr).evaluate(fixedValues);
    }
}
