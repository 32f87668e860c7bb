package throng.internal.statistics.importance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.Chance.assertWithinError;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import throng.Experiment;
import throng.Points;
import throng.Result;
import throng.Table;
import throng.internal.statistics.Overflow;
import throng.model.Model;
import throng.testing.Coverage;
import throng.testing.SampleModels;

class ImportanceTest {
    // The parts of the variance of Ishigami's function with a = 7 and b = 0.1, in closed form.
    private static final double OF_X = Math.pow(1 + 0.1 * Math.pow(Math.PI, 4) / 5, 2) / 2;
    private static final double OF_Y = 49.0 / 8;
    private static final double OF_X_WITH_Z = 0.01 * Math.pow(Math.PI, 8) * 8 / 225;
    private static final double VARIANCE = OF_X + OF_Y + OF_X_WITH_Z;
    private static final double[] FIRST_ORDER = {OF_X / VARIANCE, OF_Y / VARIANCE, 0};
    private static final double[] TOTAL = {(OF_X + OF_X_WITH_Z) / VARIANCE, OF_Y / VARIANCE, OF_X_WITH_Z / VARIANCE};

    private static double ishigami(double[] v) {
        return Math.sin(v[0]) * (1 + 0.1 * Math.pow(v[2], 4)) + 7 * Math.pow(Math.sin(v[1]), 2);
    }

    @Test
    void aSaltelliDesignGivesIshigamisIndices() {
        List<String> names = List.of("x", "y", "z");
        Model.Builder model = Model.builder("ishigami").species("A", 0);
        names.forEach(name -> model.parameter(name, 0));
        Experiment experiment = Experiment.of(model.build())
                .until(1)
                .every(1)
                .replicates(2)
                .seed(1)
                .observe("f", "sin(x) + 7 * sin(y)^2 + 0.1 * z^4 * sin(x)")
                .design("saltelli:8192");
        for (String name : names) {
            experiment = experiment.vary(name, "uniform(-pi, pi)");
        }
        Result result = experiment.run();
        for (int i = 0; i < 3; i++) {
            Table row = result.table("importance").where("time", 1).where("parameter", names.get(i));
            Table f = row.where("variable", "f");
            assertWithinError(FIRST_ORDER[i], f.number("first_order"), f.number("first_order_se"), 6, "first order");
            assertWithinError(TOTAL[i], f.number("total"), f.number("total_se"), 6, "total");
            assertTrue(f.number("first_order_se") < 0.02 && f.number("total_se") < 0.02);
            assertEquals(Double.NaN, row.where("variable", "A").number("total"));
        }
        assertEquals(List.of(), result.notices());
    }

    @Test
    void onIndependentBlocksTheErrorsCoverTheTruth() {
        SplittableRandom random = new SplittableRandom(1);
        List<SobolIndices[]> trials = Stream.generate(() -> {
                    double[] outcomes = new double[5 * 300];
                    for (int first = 0; first < outcomes.length; first += 5) {
                        double[] a = random.doubles(3, -Math.PI, Math.PI).toArray();
                        double[] b = random.doubles(3, -Math.PI, Math.PI).toArray();
                        outcomes[first] = ishigami(a);
                        outcomes[first + 1] = ishigami(b);
                        for (int i = 0; i < 3; i++) {
                            double[] mixed = a.clone();
                            mixed[i] = b[i];
                            outcomes[first + 2 + i] = ishigami(mixed);
                        }
                    }
                    return SobolIndices.of(outcomes, 3);
                })
                .limit(1500)
                .toList();
        for (int i = 0; i < 3; i++) {
            int parameter = i;
            List<SobolIndices> all =
                    trials.stream().map(trial -> trial[parameter]).toList();
            Coverage.assertNominal(
                    FIRST_ORDER[i],
                    all.stream().mapToDouble(SobolIndices::firstOrder).toArray(),
                    all.stream().mapToDouble(SobolIndices::firstOrderError).toArray(),
                    "first order " + i);
            Coverage.assertNominal(
                    TOTAL[i],
                    all.stream().mapToDouble(SobolIndices::total).toArray(),
                    all.stream().mapToDouble(SobolIndices::totalError).toArray(),
                    "total " + i);
        }
    }

    @Test
    void partialRankCorrelationsAreThoseOfTheRegressionsResiduals() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 20; trial++) {
            int points = random.nextInt(10, 60);
            double[][] inputs = Stream.generate(() -> random.doubles(points).toArray())
                    .limit(random.nextInt(2, 5))
                    .toArray(double[][]::new);
            // Rounding makes ties.
            double[] outcomes = IntStream.range(0, points)
                    .mapToDouble(i -> Math.rint(8 * (inputs[0][i] - inputs[1][i] * inputs[1][i] + random.nextDouble())))
                    .toArray();
            double[] expected = IntStream.range(0, inputs.length)
                    .mapToDouble(i -> new PearsonsCorrelation()
                            .correlation(residuals(inputs[i], inputs, i), residuals(outcomes, inputs, i)))
                    .toArray();
            assertArrayEquals(expected, new RankCorrelations(inputs).of(outcomes), 1e-10);
        }
    }

    private static double[] residuals(double[] values, double[][] inputs, int leftOut) {
        List<double[]> others = IntStream.range(0, inputs.length)
                .filter(i -> i != leftOut)
                .mapToObj(i -> new NaturalRanking().rank(inputs[i]))
                .toList();
        OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
        regression.newSampleData(
                new NaturalRanking()
                        .rank(Arrays.stream(values).map(value -> value + 0.0).toArray()),
                IntStream.range(0, values.length)
                        .mapToObj(point -> others.stream()
                                .mapToDouble(ranks -> ranks[point])
                                .toArray())
                        .toArray(double[][]::new));
        return regression.estimateResiduals();
    }

    @Test
    void theTransposerGivesEveryColumnWhateverItMayHold() {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 200; trial++) {
            int rows = random.nextInt(1, 30);
            int columns = random.nextInt(1, 30);
            int mostHeld = random.nextInt(1, 200);
            Transposer transposer = new Transposer(rows, columns, mostHeld, Overflow.NONE);
            for (int row = 0; row < rows; row++) {
                transposer.add(IntStream.range(100 * row, 100 * row + columns)
                        .asDoubleStream()
                        .toArray());
            }
            int next = 0;
            for (int strip = 0; strip < transposer.strips(); strip++) {
                assertTrue(transposer.strip(strip).length * rows <= Math.max(mostHeld, rows));
                for (double[] values : transposer.strip(strip)) {
                    int column = next++;
                    assertArrayEquals(
                            IntStream.range(0, rows)
                                    .mapToDouble(row -> 100 * row + column)
                                    .toArray(),
                            values);
                }
            }
            assertEquals(columns, next);
        }
    }

    private static Experiment births(String rates) {
        return Experiment.of(SampleModels.births("sign * b + 20")
                        .parameter("b", 1)
                        .parameter("sign", 1)
                        .build())
                .until(1)
                .every(1)
                .seed(1)
                .vary("b", rates)
                .design("lhs:40");
    }

    @Test
    void eachPointOfASweepHasItsOwnRows() {
        Result result = births("uniform(0, 20)")
                .sweep(Points.of("sign", 1, -1))
                .replicates(100)
                .run();
        Table rows = result.table("importance").where("time", 1);
        assertEquals(1, rows.where("point", 0).number("prcc"), 0.01);
        assertEquals(-1, rows.where("point", 40).number("prcc"), 0.01);
        assertEquals(Double.NaN, rows.where("point", 0).number("total"));
        assertEquals(List.of(), result.notices());
    }

    @Test
    void noiseAndFailedPointsAreNoticed() {
        // Between points the means have a variance of 1/12, to which 100 replicates add 0.2.
        List<String> noisy = births("uniform(0, 1)")
                .replicates(100)
                .independentPoints()
                .run()
                .notices();
        assertTrue(noisy.size() == 1 && noisy.get(0).contains("own noise"), noisy.toString());
        Result failed = births("uniform(-40, 20)").replicates(100).run();
        assertTrue(
                failed.notices().get(0).contains("importance is null for X"),
                failed.notices().toString());
        assertEquals(Double.NaN, failed.table("importance").where("time", 1).number("prcc"));
    }
}
