package throng.internal.statistics;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.internal.statistics.MadePaths.SHRINK;
import static throng.internal.statistics.MadePaths.TURN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import throng.Experiment;
import throng.Kernel;
import throng.Result;
import throng.Table;
import throng.internal.statistics.window.Groups;
import throng.testing.Chance;

/**
 * Standard errors over many seeds: intervals of one and of two of them must hold the truth as often as Student's t
 * says. Samples within a replicate are strongly correlated, so errors that took them as independent would fail.
 */
class CoverageTest {
    private static final int SEEDS = 400;
    private static final int REPLICATES = 128;

    /**
     * An estimate in a row, and its error.
     *
     * @param truth NaN if it is not known for this finite window; the mean over seeds then stands in
     */
    private record Figure(Function<Result, Table> row, String column, int freedom, double truth) {}

    private static Function<Result, Table> row(String table, String column, String value) {
        return result -> result.table(table).where(column, value);
    }

    private static Function<Result, Table> at(Function<Result, Table> rows, String column, int position) {
        return rows.andThen(table -> table.where(column, table.number(position, column)));
    }

    private static void assertCoverage(IntFunction<Result> run, Figure... figures) {
        double[][] estimates = new double[figures.length][SEEDS];
        double[][] errors = new double[figures.length][SEEDS];
        String[] names = new String[figures.length];
        for (int seed = 0; seed < SEEDS; seed++) {
            Result result = run.apply(seed);
            for (int i = 0; i < figures.length; i++) {
                Table row = figures[i].row().apply(result);
                names[i] = i + " " + row.schema().name() + "." + figures[i].column();
                estimates[i][seed] = row.number(figures[i].column());
                errors[i][seed] = row.number(figures[i].column() + "_se");
            }
        }
        List<String> faults = new ArrayList<>();
        for (int i = 0; i < figures.length; i++) {
            double truth = Double.isNaN(figures[i].truth())
                    ? Arrays.stream(estimates[i]).average().orElseThrow()
                    : figures[i].truth();
            for (int width = 1; width <= 2; width++) {
                int held = 0;
                for (int seed = 0; seed < SEEDS; seed++) {
                    held += Math.abs(estimates[i][seed] - truth) <= width * errors[i][seed] ? 1 : 0;
                }
                double share = TDistribution.of(figures[i].freedom()).probability(-width, width);
                BinomialDistribution law = BinomialDistribution.of(SEEDS, share);
                double tail = Math.min(law.cumulativeProbability(held), law.survivalProbability(held - 1));
                if (tail < Chance.FALSE_ALARM_RATE / (4 * figures.length)) {
                    faults.add(names[i] + " within " + width + " errors in " + held + " of " + SEEDS);
                }
            }
        }
        assertTrue(faults.isEmpty(), faults.toString());
    }

    @Test
    void onAGaussianSpiral() {
        MadePaths made = new MadePaths(MadePaths.experiment(100, 1)
                .record("A", "B")
                .spectrum()
                .correlation(3)
                .crossings()
                .circulation("A", "B"));
        SplittableRandom random = new SplittableRandom(1);
        int groups = Groups.COUNT - 1;
        int all = REPLICATES - 1;
        Function<Result, Table> lagsOfBa =
                row("correlation", "variable_a", "B").andThen(t -> t.where("variable_b", "A"));
        assertCoverage(
                seed -> made.reduce(MadePaths.spirals(random.split(), REPLICATES, 101, x -> x)),
                new Figure(row("stationary", "variable", "A"), "mean", all, 0),
                new Figure(at(lagsOfBa, "lag", 0), "covariance", groups, 0),
                new Figure(at(lagsOfBa, "lag", 2), "covariance", groups, SHRINK * SHRINK * Math.sin(2 * TURN)),
                new Figure(row("circulation", "variable_a", "A"), "area_rate", all, SHRINK * Math.sin(TURN)),
                new Figure(at(row("spectrum", "variable", "A"), "omega", 0), "power", groups, Double.NaN),
                new Figure(at(row("spectrum", "variable", "A"), "omega", 16), "power", all, Double.NaN),
                new Figure(row("peaks", "variable", "A"), "quality", groups, Double.NaN),
                new Figure(row("crossings", "variable", "A"), "mean", all, Double.NaN),
                new Figure(row("crossings", "variable", "A"), "cv", groups, Double.NaN));
    }

    /** The condition leaves the groups unequal, and is independent of X. */
    @Test
    void onImmigrationAndDeath() {
        Experiment experiment = Experiment.of(ClosedFormsTest.immigration()
                        .species("Coin", 1)
                        .reaction("toss", "Coin =>", "0.04 * Coin")
                        .species("Atom", 1)
                        .reaction("decay", "Atom =>", "5 * Atom")
                        .build())
                .until(10)
                .every(0.25)
                .record("X")
                .given("Coin > 0")
                .correlation(1)
                .passage("Atom == 0")
                .replicates(2 * REPLICATES)
                .kernel(Kernel.SCALAR)
                .method("sorting")
                .threads(1);
        double mean = ClosedFormsTest.MEAN;
        assertCoverage(
                seed -> experiment.seed(seed).run(),
                new Figure(at(row("moments", "variable", "X"), "time", 20), "mean", REPLICATES, mean),
                new Figure(row("stationary", "variable", "X"), "mean", REPLICATES, mean),
                new Figure(
                        at(row("correlation", "variable_a", "X"), "lag", 4),
                        "covariance",
                        Groups.COUNT - 1,
                        mean / Math.E),
                new Figure(row("passage", "condition", "Atom == 0"), "mean", REPLICATES, 0.2));
    }
}
