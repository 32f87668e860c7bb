package throng.inference.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import throng.inference.internal.filter.FilterRequest;
import throng.inference.internal.filter.Team;
import throng.inference.internal.filter.TheoryLikelihood;

/**
 * The search of Nelder and Mead (1965, doi:10.1093/comjnl/7.4.308), for a likelihood without Monte Carlo error. It is
 * slow beyond some ten parameters.
 */
final class SimplexSearch implements Climber {
    private static final double TOLERANCE = 1e-7;
    private static final int MOST_STEPS_PER_PARAMETER = 300;

    /** The search cannot subtract infinities. */
    private static final double IMPOSSIBLE = -1e300;

    private final Trials trials;
    private final TheoryLikelihood likelihood;
    private final Ranges ranges;

    SimplexSearch(Trials trials, TheoryLikelihood likelihood, Ranges ranges) {
        this.trials = trials;
        this.likelihood = likelihood;
        this.ranges = ranges;
    }

    @Override
    public List<Summit> climb(List<double[]> starts, double[] widths) {
        int width = widths.length;
        double[] found = trials.journal.next(() -> {
            double[] entry = new double[starts.size() * (width + 1)];
            Team team = new Team(trials.pulse);
            team.forEach(starts.size(), likelihood.usefulThreads(trials.threads), start -> {
                Summit summit = climb(starts.get(start), widths, team);
                System.arraycopy(summit.position, 0, entry, start * (width + 1), width);
                entry[start * (width + 1) + width] = summit.logLikelihood;
            });
            return entry;
        });
        return IntStream.range(0, starts.size())
                .map(start -> start * (width + 1))
                .mapToObj(from ->
                        new Summit(Arrays.copyOfRange(found, from, from + width), found[from + width], Double.NaN))
                .toList();
    }

    private Summit climb(double[] start, double[] widths, Team team) {
        int[] free =
                IntStream.range(0, widths.length).filter(i -> widths[i] > 0).toArray();
        UnaryOperator<double[]> placed = steps -> {
            double[] position = start.clone();
            for (int i = 0; i < free.length; i++) {
                position[free[i]] += steps[i] * widths[free[i]];
            }
            return position;
        };
        ToDoubleFunction<double[]> height = steps -> Math.max(
                IMPOSSIBLE,
                likelihood
                        .evaluate(new FilterRequest(ranges.values(placed.apply(steps)), 0, 0), team)
                        .logLikelihood());
        double[] origin = new double[free.length];
        PointValuePair best = free.length == 0
                ? new PointValuePair(origin, height.applyAsDouble(origin))
                : new SimplexOptimizer(new SimpleValueChecker(-1, TOLERANCE, MOST_STEPS_PER_PARAMETER * free.length))
                        .optimize(
                                MaxEval.unlimited(),
                                new ObjectiveFunction(height::applyAsDouble),
                                GoalType.MAXIMIZE,
                                new InitialGuess(origin),
                                new NelderMeadSimplex(free.length));
        return new Summit(
                placed.apply(best.getPoint()),
                best.getValue() == IMPOSSIBLE ? Double.NEGATIVE_INFINITY : best.getValue(),
                Double.NaN);
    }
}
