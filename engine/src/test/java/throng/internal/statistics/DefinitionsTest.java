package throng.internal.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.internal.statistics.MadePaths.NAMES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import throng.Experiment;
import throng.Result;
import throng.Table;
import throng.internal.statistics.window.Groups;

/**
 * Each table against its definition, worked out the slow way from stored paths. The statistics see those paths shifted
 * by an offset, which may change nothing but means.
 */
class DefinitionsTest {
    private static final double STEP = 0.5;
    private static final int FROM = 4;
    private static final int SAMPLES = 61;
    private static final int WINDOW = SAMPLES - FROM;

    private static final Experiment EXPERIMENT = MadePaths.experiment(30, STEP).burnIn(2);

    private double[][][] paths;

    private Result reduce(Experiment experiment, boolean whole, double offset) {
        paths = MadePaths.spirals(new SplittableRandom(1), 96, SAMPLES, x -> whole ? Math.rint(3 * x) : 3 * x);
        double[][][] shifted = new double[paths.length][NAMES.size()][SAMPLES];
        for (int r = 0; r < paths.length; r++) {
            for (int v = 0; v < NAMES.size(); v++) {
                for (int t = 0; t < SAMPLES; t++) {
                    shifted[r][v][t] = paths[r][v][t] + offset * (v + 1);
                }
            }
        }
        return new MadePaths(experiment).reduce(shifted);
    }

    /** A few results pass through each replicate's mean as a double, and are only as fine as that. */
    private static double meanRounding(double offset) {
        return 1e-10 + Math.ulp(NAMES.size() * offset);
    }

    private double[] each(ToDoubleFunction<double[][]> figure) {
        return Arrays.stream(paths).mapToDouble(figure).toArray();
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static double covariance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - mean(a)) * (b[i] - mean(b));
        }
        return sum / (a.length - 1);
    }

    private static double error(double[] values) {
        return Math.sqrt(covariance(values, values) / values.length);
    }

    private double[] windowMeans(int variable) {
        return each(path -> mean(Arrays.copyOfRange(path[variable], FROM, SAMPLES)));
    }

    private double[] lagged(int a, int b, int lag) {
        double meanA = mean(windowMeans(a));
        double meanB = mean(windowMeans(b));
        return each(path -> {
            double sum = 0;
            for (int t = FROM; t + lag < SAMPLES; t++) {
                sum += (path[a][t + lag] - meanA) * (path[b][t] - meanB);
            }
            return sum / (WINDOW - lag);
        });
    }

    private static Table pair(Table table, int a, int b) {
        return table.where("variable_a", NAMES.get(a)).where("variable_b", NAMES.get(b));
    }

    @ParameterizedTest
    @CsvSource({"true, 0", "true, 1000", "true, 1e12", "true, 2e15", "false, 0", "false, 1000"})
    void momentsAndCorrelations(boolean whole, double offset) {
        Result result = reduce(EXPERIMENT.correlation(28), whole, offset);
        double rounding = meanRounding(offset);
        for (int a = 0; a < NAMES.size(); a++) {
            int first = a;
            double[] values = each(path -> path[first][7]);
            Table row = result.table("moments").where("variable", NAMES.get(a)).where("time", 3.5);
            assertEquals(paths.length, row.number("n"));
            assertEquals(mean(values) + offset * (a + 1), row.number("mean"), rounding);
            assertEquals(covariance(values, values), row.number("variance"), 1e-10);
            assertEquals(error(values), row.number("mean_se"), 1e-10);
            assertEquals(Arrays.stream(values).min().orElseThrow() + offset * (a + 1), row.number("min"));
            assertEquals(Arrays.stream(values).max().orElseThrow() + offset * (a + 1), row.number("max"));
            Table pooled = result.table("stationary").where("variable", NAMES.get(a));
            assertEquals(mean(windowMeans(a)) + offset * (a + 1), pooled.number("mean"), rounding);
            assertEquals(mean(lagged(a, a, 0)), pooled.number("variance"), 1e-10);
            assertEquals(error(windowMeans(a)), pooled.number("mean_se"), rounding);
            for (int b = 0; b < NAMES.size(); b++) {
                int second = b;
                if (b >= a) {
                    double reported = pair(result.table("covariance"), a, b)
                            .where("time", 3.5)
                            .number("covariance");
                    assertEquals(covariance(values, each(path -> path[second][7])), reported, 1e-10);
                }
                Table lags = pair(result.table("correlation"), a, b);
                assertEquals(WINDOW, lags.rows());
                for (int lag = 0; lag < WINDOW; lag++) {
                    assertEquals(lag * STEP, lags.number(lag, "lag"));
                    assertEquals(mean(lagged(a, b, lag)), lags.number(lag, "covariance"), 1e-10);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"true, 0", "true, 1e12", "true, 2e15", "false, 1000"})
    void circulation(boolean whole, double offset) {
        Table row = reduce(EXPERIMENT.circulation("A", "B"), whole, offset).table("circulation");
        double[] forward = lagged(1, 0, 1);
        double[] backward = lagged(0, 1, 1);
        double[] rates = new double[paths.length];
        Arrays.setAll(rates, r -> (forward[r] - backward[r]) / (2 * STEP));
        assertTrue(mean(rates) > 0, "the spiral turns anticlockwise");
        assertEquals(mean(rates), row.number("area_rate"), meanRounding(offset));
        assertEquals(error(rates), row.number("area_rate_se"), meanRounding(offset));
    }

    @ParameterizedTest
    @CsvSource({
        "hann, 56, 1, 0",
        "hann, 56, 1, 1e12",
        "none, 56, 1, 1000",
        "hann, 53, 1, 0",
        "hann, 28, 3, 1e12",
        "none, 28, 3, 2e15",
        "hann, 14, 7, 2e15",
        "hann, 4, 27, 1000"
    })
    void spectra(String taper, int length, int count, double offset) {
        Result result = reduce(EXPERIMENT.spectrum().taper(taper).segment(length * STEP), true, offset);
        double[] weights = new double[length];
        Arrays.setAll(weights, t -> taper.equals("none") ? 1 : Math.pow(Math.sin(Math.PI * t / length), 2));
        for (int k = 0; k <= length / 2; k++) {
            double tolerance = 1e-9 + (k < 2 ? 2 * meanRounding(offset) : 0);
            double[] powers = new double[NAMES.size()];
            for (int a = NAMES.size() - 1; a >= 0; a--) {
                Table rows = result.table("spectrum").where("variable", NAMES.get(a));
                assertEquals(length / 2 + 1, rows.rows());
                assertEquals(2 * Math.PI * k / (length * STEP), rows.number(k, "omega"), 1e-14);
                double[] own = periodograms(a, a, k, weights, count, false);
                powers[a] = mean(own);
                assertEquals(powers[a], rows.number(k, "power"), tolerance);
                assertEquals(k < 2 ? groupError(own, taper, k) : error(own), rows.number(k, "power_se"), tolerance);
                for (int b = a + 1; b < NAMES.size(); b++) {
                    Table cross = pair(result.table("cross_spectrum"), a, b);
                    double real = mean(periodograms(a, b, k, weights, count, false));
                    double imaginary = mean(periodograms(a, b, k, weights, count, true));
                    assertEquals(real, cross.number(k, "real"), tolerance);
                    assertEquals(imaginary, cross.number(k, "imaginary"), tolerance);
                    double coherence = (real * real + imaginary * imaginary) / (powers[a] * powers[b]);
                    assertEquals(coherence, cross.number(k, "coherence"), tolerance);
                }
            }
        }
    }

    /** For a mean, the jackknife is the standard error between the groups' means. */
    private static double groupError(double[] values, String taper, int bin) {
        double[] groups = new double[Groups.COUNT];
        for (int r = 0; r < values.length; r++) {
            groups[r % Groups.COUNT] += values[r] * Groups.COUNT / values.length;
        }
        return error(bin == 1 && taper.equals("none") ? values : groups);
    }

    private double[] periodograms(int a, int b, int k, double[] weights, int count, boolean imaginary) {
        double meanA = mean(windowMeans(a));
        double meanB = mean(windowMeans(b));
        double scale = STEP / count / Arrays.stream(weights).map(w -> w * w).sum();
        return each(path -> {
            double sum = 0;
            for (int segment = 0; segment < count; segment++) {
                int start = FROM + segment * weights.length / 2;
                double[] x = transform(path[a], start, meanA, weights, k);
                double[] y = transform(path[b], start, meanB, weights, k);
                sum += imaginary ? x[1] * y[0] - x[0] * y[1] : x[0] * y[0] + x[1] * y[1];
            }
            return scale * sum;
        });
    }

    private static double[] transform(double[] values, int start, double mean, double[] weights, int k) {
        double[] sum = new double[2];
        for (int t = 0; t < weights.length; t++) {
            sum[0] += (values[start + t] - mean) * weights[t] * Math.cos(2 * Math.PI * k * t / weights.length);
            sum[1] -= (values[start + t] - mean) * weights[t] * Math.sin(2 * Math.PI * k * t / weights.length);
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({"true, 0, false", "true, 2e15, false", "false, 0, false", "true, 1000, true"})
    void crossings(boolean whole, double offset, boolean fixedLevel) {
        Experiment experiment = EXPERIMENT.crossings();
        Result result = reduce(fixedLevel ? experiment.crossingLevel("A", offset + 2) : experiment, whole, offset);
        List<Double> found = new ArrayList<>();
        for (int r = 0; r < paths.length; r++) {
            double[] x = paths[r][0];
            double level = fixedLevel ? 2 : windowMeans(0)[r];
            double last = Double.NaN;
            for (int t = FROM + 1; t < SAMPLES; t++) {
                if ((x[t] >= level) != (x[t - 1] >= level)) {
                    double time = STEP * (t - 1 + (level - x[t - 1]) / (x[t] - x[t - 1]));
                    if (!Double.isNaN(last)) {
                        found.add(time - last);
                    }
                    last = time;
                }
            }
        }
        double[] intervals = found.stream().mapToDouble(Double::doubleValue).toArray();
        Table row = result.table("crossings").where("variable", "A");
        assertEquals(intervals.length, row.number("intervals"));
        assertEquals(mean(intervals), row.number("mean"), 1e-10);
        assertEquals(Math.sqrt(covariance(intervals, intervals)) / mean(intervals), row.number("cv"), 1e-10);
        Table bins = result.table("crossing_intervals").where("variable", "A");
        assertEquals(1, Arrays.stream(bins.numbers("probability")).sum(), 1e-12);
        if (!whole) {
            assertBins(intervals, bins);
        }
    }

    private static void assertBins(double[] values, Table bins) {
        for (int bin = 0; bin < bins.rows(); bin++) {
            double low = bins.number(bin, "low");
            double high = bins.number(bin, "high");
            assertEquals(Math.scalb(1.0, Math.getExponent(high - low)), high - low, "a power of two");
            assertEquals(0, low % (high - low), 0, "aligned at zero");
            long inside =
                    Arrays.stream(values).filter(x -> x >= low && x < high).count();
            assertEquals((double) inside / values.length, bins.number(bin, "probability"));
        }
        assertEquals(1, Arrays.stream(bins.numbers("probability")).sum(), 1e-12);
    }

    @Test
    void distributionsAreExactForModestCountsAndWithinABinOtherwise() {
        double[] levels = {0, 0.05, 0.5, 0.951, 1};
        MadePaths made = new MadePaths(
                MadePaths.experiment(1, 0.5).histogram().stationary().quantiles(levels));
        for (double scale : new double[] {400, 1e7, 1e-9}) {
            paths = MadePaths.spirals(
                    new SplittableRandom(2), 1000, 3, x -> scale > 1 ? Math.rint(scale * x) : scale * x);
            Result result = made.reduce(paths);
            double[] sorted = Arrays.stream(each(path -> path[1][2])).sorted().toArray();
            Table ofB = result.table("histogram").where("variable", "B");
            Table bins = ofB.where("time", 1);
            assertBins(sorted, bins);
            assertBins(
                    Arrays.stream(paths)
                            .flatMapToDouble(path -> Arrays.stream(path[1]))
                            .toArray(),
                    ofB.where("time", Double.NaN));
            double width = bins.number(0, "high") - bins.number(0, "low");
            assertTrue(scale == 400 ? width == 1 : width < (sorted[999] - sorted[0]) / 2047);
            double[] expected = {sorted[0], sorted[49], sorted[499], sorted[950], sorted[999]};
            Table quantiles = result.table("quantiles").where("variable", "B").where("time", 1);
            for (int i = 0; i < levels.length; i++) {
                double shortfall = expected[i] - quantiles.number(i, "value");
                assertTrue(shortfall >= 0 && shortfall < width, "quantile " + levels[i]);
            }
            assertEquals(scale == 1e7, result.notices().stream().anyMatch(notice -> notice.contains("too low")));
        }
    }
}
