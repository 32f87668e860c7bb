package throng.internal.lanes;

import java.util.Arrays;
import java.util.List;
import throng.internal.codegen.Functions;
import throng.internal.codegen.Graph;
import throng.internal.codegen.Lowering;
import throng.internal.codegen.Program;
import throng.internal.network.Network;
import throng.internal.replicate.CompiledExperiment;
import throng.model.Expr;

/**
 * One step of Gillespie's direct method (J. Phys. Chem. 81:2340, 1977) for a model, as a branch-free program over
 * lanes. It draws two words, one for the waiting time and one for the reaction, and works out every propensity anew,
 * so it wins on small and densely coupled networks.
 *
 * <p>The step always fires. It flags a lane whose firing lies past the horizon, or that has set off an alarm, and
 * leaves the rest to the {@link Tile}, which still has the state before. Where laws depend on time, the waiting time
 * comes from their bounds, and a target beyond the true total at that time is a thinned proposal.
 */
final class DirectStep {
    private final Graph g = new Graph();
    private final Functions functions = new Functions(g);
    private final CompiledExperiment experiment;
    private final Network network;
    private final LaneLayout layout;
    private final LaneGenerator generator = new LaneGenerator(g);
    private final Lowering lowering;
    private final double[] fixedValues;
    private final Program program;
    private boolean hasAlarm;
    private int firingTime;
    private int lawsAreSound = g.mask(true);

    /** The scalar and the vector program have the same layout, and leave the same values in it. */
    DirectStep(CompiledExperiment experiment, int lanesPerVector, StepPart part) {
        this.experiment = experiment;
        network = experiment.network();
        layout = new LaneLayout(g, experiment);
        lowering = new Lowering(g, network, this::input);
        fixedValues = new double[network.slots()];
        for (int slot = 0; slot < network.timeSlot(); slot++) {
            fixedValues[slot] = experiment.setup().initialValues().fixedValue(slot);
        }
        switch (part) {
            case GENERATOR -> drawForNextStep();
            case PROPENSITIES -> g.store(g.newRow(), soundTotal(runningSums(network.laws())));
            case SELECTION -> {
                int[] sums = new int[network.reactions() + 1];
                Arrays.setAll(sums, reaction -> g.load(g.newRow()));
                layout.selection().apply(g, sums, g.load(g.newRow()), lanesPerVector);
            }
            case WHOLE_STEP -> {
                // Drawing last gives the processor work to do while it waits for the flags and branches on them.
                fire(lanesPerVector);
                drawForNextStep();
            }
        }
        program = g.build();
    }

    private void drawForNextStep() {
        int[] words = generator.draw(2);
        g.store(layout.choice, functions.openUniform(words[1]));
        g.store(layout.logarithm, functions.logOfNormal(functions.openUniform(words[0])));
    }

    private void fire(int lanesPerVector) {
        int[] sums = runningSums(network.laws());
        int total = soundTotal(sums);
        firingTime = g.subtract(g.load(layout.time), g.divide(g.load(layout.logarithm), total));
        if (experiment.isThinned()) {
            sums = runningSums(experiment.setup().network().laws());
        }
        g.store(layout.time.after(), firingTime);
        int[] updated = layout.selection().apply(g, sums, g.multiply(g.load(layout.choice), total), lanesPerVector);

        int ordinary = needsNoAttention(updated);
        hasAlarm = !g.is(g.both(ordinary, lawsAreSound), true);
        if (hasAlarm) {
            int otherwise = g.select(ordinary, g.real(0), g.real(LaneLayout.NOTEWORTHY));
            g.store(layout.alarm, g.select(lawsAreSound, otherwise, g.real(LaneLayout.BAD_LAW)));
        }
        g.flagUnless(g.both(g.lessOrEqual(firingTime, g.load(layout.horizon)), g.both(ordinary, lawsAreSound)));
    }

    private int input(Expr expr) {
        if (expr instanceof Expr.Time) {
            return firingTime;
        }
        if (expr instanceof Expr.Symbol symbol && network.isCount(network.slot(symbol.name()))) {
            return g.loadCount(layout.counts[network.slot(symbol.name())]);
        }
        if (experiment.varies(expr)) {
            return g.load(layout.coefficients.computeIfAbsent(expr, coefficient -> g.newRow()));
        }
        return g.real(network.compile(expr).evaluate(fixedValues));
    }

    private int[] runningSums(List<Expr> laws) {
        int[] sums = new int[laws.size()];
        for (int reaction = 0; reaction < sums.length; reaction++) {
            int propensity = lowering.real(laws.get(reaction));
            if (!g.isFiniteAndNotNegative(propensity)) {
                lawsAreSound = g.both(lawsAreSound, g.lessOrEqual(g.real(0), propensity));
            }
            sums[reaction] = reaction == 0 ? propensity : g.add(sums[reaction - 1], propensity);
        }
        return sums;
    }

    private int soundTotal(int[] sums) {
        int total = sums.length == 0 ? g.real(0) : sums[sums.length - 1];
        if (g.isFiniteAndNotNegative(total)) {
            return total;
        }
        lawsAreSound = g.both(lawsAreSound, g.less(total, g.real(Double.POSITIVE_INFINITY)));
        // A law such as X*(X - 1) gives -0, which would put the next firing in the infinite past.
        return g.add(total, g.real(0));
    }

    /** Returns the mask of lanes in which no count went below zero, no watch flipped and the window has rejectionsLeft. */
    private int needsNoAttention(int[] updated) {
        int ordinary = experiment.isThinned() ? g.lessOrEqual(g.real(0), g.load(layout.rejectionsLeft)) : g.mask(true);
        int[] countSlots = layout.countSlots();
        for (int slot : layout.mayGoNegative) {
            ordinary = g.both(ordinary, g.lessOrEqual(g.real(0), updated[Arrays.binarySearch(countSlots, slot)]));
        }
        for (int watch = 0; watch < layout.awaited.length; watch++) {
            int truth = g.select(
                    lowering.mask(experiment.countConditions().get(watch).test()), g.real(1), g.real(0));
            ordinary = g.both(ordinary, g.not(g.equal(truth, g.load(layout.awaited[watch]))));
        }
        return ordinary;
    }

    Program program() {
        return program;
    }

    LaneLayout layout() {
        return layout;
    }

    /** Returns the number of rows of reals that belong to the layout. */
    int rows() {
        return g.realRows();
    }

    int[] generatorStarts() {
        return generator.starts();
    }

    /** Returns false if the step never sets off an alarm, and so does not write its row. */
    boolean hasAlarm() {
        return hasAlarm;
    }
}
