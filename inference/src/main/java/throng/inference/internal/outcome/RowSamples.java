package throng.inference.internal.outcome;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import throng.inference.internal.filter.FilterWatcher;
import throng.inference.internal.problem.Problem;
import throng.inference.internal.problem.RowDensity;
import throng.internal.formula.FormulaSet;
import throng.internal.network.Network;
import throng.internal.notes.ReaderNotes;
import throng.internal.random.RandomStream;
import throng.internal.setup.Setup;
import throng.internal.setup.Variable;
import throng.theory.internal.common.Belief;

/** Draws from one filter at each row: of the measured values before it sees the row, and of the state after. */
final class RowSamples implements FilterWatcher {
    /** The points of the streams. Those below belong to the filter. */
    private static final int PREDICTING = 3;

    private static final int FILTERING = 4;

    /** By row and draw: a value of each measure, and of each recorded variable. Empty for a row that was not reached. */
    final double[][][] measured;

    final double[][][] variables;

    /** At the last row: the values of the {@link #stateNames}, and the waiting events. */
    final List<Belief.Sample> lastStates = new ArrayList<>();

    private final Problem problem;
    private final long seed;
    private final int draws;

    RowSamples(Problem problem, long seed, int draws) {
        this.problem = problem;
        this.seed = seed;
        this.draws = draws;
        measured = new double[problem.data().rows()][0][];
        variables = new double[measured.length][0][];
    }

    /** Returns what differs between paths with the same parameters: the counts, and what is drawn, set by an event or moved by a rate rule. */
    static List<String> stateNames(Problem problem) {
        Setup setup = problem.setup();
        Network network = setup.network();
        Set<String> changing = new HashSet<>(network.changingParameters());
        changing.addAll(setup.initialValues().randomNames());
        changing.removeAll(ReaderNotes.of(setup.ownModel()).data().seriesParameters());
        // A solved rate rule's anchor is at the last datum, where a forecast's own begins.
        changing.retainAll(Set.copyOf(setup.ownModel().evaluationOrder()));
        return IntStream.range(0, network.timeSlot())
                .filter(slot -> !network.isCounter(slot) && !network.isPathValue(slot))
                .filter(slot -> network.isCount(slot) || changing.contains(network.name(slot)))
                .mapToObj(network::name)
                .toList();
    }

    @Override
    public void predicted(int row, Belief belief, Setup setup, RowDensity density) {
        RandomStream random = new RandomStream();
        random.restart(seed, PREDICTING, row, 0);
        measured[row] = new double[draws][];
        Arrays.setAll(measured[row], draw -> density.draw(random, belief.draw(random, false).values));
    }

    @Override
    public void filtered(int row, double logLikelihood, double effectiveSize, Belief belief, Setup setup) {
        if (!problem.isFit()) {
            return;
        }
        RandomStream random = new RandomStream();
        random.restart(seed, FILTERING, row, 0);
        boolean last = row + 1 == variables.length;
        FormulaSet formulas = setup.network()
                .compile(setup.variables().stream()
                        .limit(problem.setup().variables().size())
                        .map(Variable::formula)
                        .toList());
        int[] slots = last
                ? stateNames(problem).stream().mapToInt(setup.network()::slot).toArray()
                : new int[0];
        variables[row] = new double[draws][formulas.size()];
        lastStates.clear();
        for (double[] values : variables[row]) {
            Belief.Sample sample = belief.draw(random, last);
            formulas.evaluateAll(sample.values, values);
            if (last) {
                lastStates.add(new Belief.Sample(
                        Arrays.stream(slots)
                                .mapToDouble(slot -> sample.values[slot])
                                .toArray(),
                        sample.events));
            }
        }
    }
}
