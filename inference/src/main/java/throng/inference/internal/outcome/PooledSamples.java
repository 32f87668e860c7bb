package throng.inference.internal.outcome;

import static throng.internal.syntax.FormulaPrinter.number;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import throng.Report;
import throng.inference.internal.problem.Measure;
import throng.inference.internal.problem.Problem;
import throng.internal.ensemble.FittedDraws;
import throng.internal.random.RandomStream;
import throng.internal.settings.RunSettings;
import throng.internal.statistics.samples.Distributions;
import throng.internal.tables.FitTables;
import throng.theory.internal.common.Belief;
import throng.theory.internal.common.VariableSummary;

/** The tables that come from the {@link RowSamples} of one filter, or of one for each of some draws from a posterior. */
final class PooledSamples {
    private static final double[] BAND = {0.025, 0.25, 0.5, 0.75, 0.975};
    private static final int MOST_DRAWS = 4000;
    private static final int FEWEST_DRAWS = 100;

    /** The samples of all rows hold about this many numbers at most. */
    private static final double MOST_NUMBERS = 2e7;

    /** The chance of a notice about data that the model did give. */
    private static final double FALSE_ALARM_RATE = 0.02;

    private final Problem problem;
    private final List<RowSamples> filters;

    PooledSamples(Problem problem, List<RowSamples> filters) {
        this.problem = problem;
        this.filters = filters;
    }

    /** Returns how many draws to take at each row, over all filters. */
    static int suitableDraws(Problem problem) {
        // An array has a header of its own.
        double each = problem.data().rows()
                * (problem.measures().size() + problem.setup().variables().size() + 6.0);
        return (int) Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, MOST_NUMBERS / each));
    }

    private double[] pooled(Function<RowSamples, double[][]> ofRow, int column) {
        return filters.stream()
                .map(ofRow)
                .flatMap(Arrays::stream)
                .mapToDouble(draw -> draw[column])
                .toArray();
    }

    static VariableSummary summary(double[] values, double[] levels) {
        double[] weights = new double[values.length];
        Arrays.fill(weights, 1);
        return VariableSummary.of(values, weights, levels);
    }

    /** Fills {@code predictive}, and gives notice of data that lie further outside the bands than chance explains. */
    void reportPredictive(Report report) {
        List<String> outside = new ArrayList<>();
        List<Double> tails = new ArrayList<>();
        int cells = 0;
        for (int row = 0; row < problem.data().rows(); row++) {
            for (int i = 0; i < problem.measures().size(); i++) {
                int at = row;
                Measure measure = problem.measures().get(i);
                double seen = measure.value(row);
                double[] drawn = Arrays.stream(pooled(filter -> filter.measured[at], i))
                        .filter(value -> !Double.isNaN(value))
                        .toArray();
                double[] band = summary(drawn, BAND).quantiles;
                for (int q = 0; q < BAND.length && drawn.length > 0; q++) {
                    report.row(FitTables.PREDICTIVE)
                            .add(problem.data().times()[row])
                            .add(measure.column())
                            .add(seen)
                            .add(BAND[q])
                            .add(band[q]);
                }
                cells += Double.isNaN(seen) || drawn.length == 0 ? 0 : 1;
                if (seen < band[0] || seen > band[BAND.length - 1]) {
                    double tail = (double) Arrays.stream(drawn)
                                    .filter(value -> seen < band[0] ? value <= seen : value >= seen)
                                    .count()
                            / drawn.length;
                    int place =
                            (int) tails.stream().filter(other -> other <= tail).count();
                    tails.add(place, tail);
                    outside.add(
                            place,
                            measure.column() + " = " + number(seen) + " in "
                                    + problem.data().describe(row) + ", against " + Problem.brief(band[0]) + " to "
                                    + Problem.brief(band[BAND.length - 1]));
                }
            }
        }
        double expected = 2 * BAND[0];
        boolean tooMany = !outside.isEmpty()
                && Beta.regularizedBeta(expected, outside.size(), cells - outside.size() + 1.0) < FALSE_ALARM_RATE / 2;
        if (tooMany || (!tails.isEmpty() && 2 * tails.get(0) * cells < FALSE_ALARM_RATE / 2)) {
            report.notice(
                    outside.size() + " of " + cells + " values " + (outside.size() == 1 ? "lies" : "lie")
                            + " outside the 95% predictive band, "
                            + (tooMany ? "which is more" : "one of them further") + " than chance explains: "
                            + String.join("; ", outside.subList(0, Math.min(3, outside.size())))
                            + ". Check those data. If they are right, the model misses something, or the measure is too narrow.");
        }
    }

    /** Fills {@code moments} and {@code quantiles}. Draws from a chain are not independent, so the mean has no error. */
    void reportStates(Report report) {
        double[] levels = Distributions.quantiles(problem.setup());
        for (int row = 0; row < problem.data().rows(); row++) {
            for (int variable = 0; variable < problem.setup().variables().size(); variable++) {
                int at = row;
                double[] values = pooled(filter -> filter.variables[at], variable);
                FilterRows.reportState(problem, row, variable, summary(values, levels), values.length, report);
            }
        }
    }

    /** Returns the draws for {@code --from}, given the values at which each filter ran. */
    FittedDraws forForecasts(List<double[]> values, long seed) {
        List<String> names = problem.freeNames();
        int[] ofModel = IntStream.range(0, names.size())
                .filter(i -> !problem.measureOnlyNames().contains(names.get(i)))
                .toArray();
        RandomStream random = new RandomStream();
        random.restart(seed, 0, 0, 0);
        int[] order = IntStream.range(0, filters.size()).toArray();
        for (int i = 1; i < order.length; i++) {
            IntArrays.swap(order, i, random.nextInt(i + 1));
        }
        List<FittedDraws.Draw> draws = new ArrayList<>();
        for (int round = 0; round < filters.get(0).lastStates.size(); round++) {
            for (int filter : order) {
                Belief.Sample state = filters.get(filter).lastStates.get(round);
                draws.add(new FittedDraws.Draw(
                        DoubleStream.concat(
                                        Arrays.stream(ofModel).mapToDouble(i -> values.get(filter)[i]),
                                        Arrays.stream(state.values))
                                .toArray(),
                        state.events));
            }
        }
        Map<String, Double> set = new TreeMap<>();
        problem.settings()
                .get(RunSettings.SET)
                .forEach((name, value) -> set.put(problem.setup().network().id(name), value));
        problem.measureOnlyNames().forEach(set::remove);
        return FittedDraws.of(
                problem.setup().ownModel(),
                Arrays.stream(ofModel).mapToObj(names::get).toList(),
                RowSamples.stateNames(problem),
                draws,
                problem.setup().grid().until(),
                set);
    }
}
