package throng.inference;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.inference.Examples.assertLogLikelihood;
import static throng.inference.Examples.logLikelihood;
import static throng.inference.Examples.school;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.Points;
import throng.Result;
import throng.Table;
import throng.model.Model;
import throng.testing.Chance;
import throng.testing.Configuration;
import throng.testing.Places;

/** The school, Eyam and Lotka–Volterra, against values that were worked out without Throng. */
@Tag("slow")
class KnownAnswersTest {
    @Test
    void theMasterEquationGivesTheSchoolToAllItsDigits() {
        Result result =
                school(school(), Examples.NEGBINOMIAL).likelihood("master").run();
        assertEquals(Examples.SCHOOL_NEGBINOMIAL, logLikelihood(result), 5e-6);
        assertArrayEquals(Examples.SCHOOL_TERMS, result.table("filter").numbers("log_likelihood"), 5e-5);
        assertEquals(
                Examples.SCHOOL_POISSON,
                logLikelihood(
                        school(school(), Examples.POISSON).likelihood("master").run()),
                5e-6);
        assertEquals(
                -60.6856,
                logLikelihood(school(school().set("r", 0.002464).set("a", 0.5056), Examples.NEGBINOMIAL)
                        .likelihood("master")
                        .run()),
                5e-5);
        assertEquals(
                -60.3031,
                logLikelihood(school(school().set("r", 0.002418).set("a", 0.4793), Examples.POISSON)
                        .likelihood("master")
                        .run()),
                5e-5);
    }

    @ParameterizedTest
    @MethodSource(Configuration.EXACT)
    void everyExactMethodGivesTheSchool(Configuration configuration) {
        assertLogLikelihood(
                Examples.SCHOOL_POISSON,
                school(configuration.apply(school()), Examples.POISSON)
                        .particles(5000)
                        .run(),
                configuration.toString());
    }

    @Test
    void theStandardErrorCoversTheTruth() {
        int runs = 400;
        Experiment repeated = school().sweep(Points.of("R", new double[runs]))
                .independentPoints()
                .record("I");
        Table table =
                school(repeated, Examples.NEGBINOMIAL).particles(2000).run().table("likelihood");
        double[] logs = table.numbers("log_likelihood");
        double[] errors = table.numbers("log_likelihood_se");
        long covered = IntStream.range(0, runs)
                .filter(i -> Math.abs(logs[i] - Examples.SCHOOL_NEGBINOMIAL) < 1.96 * errors[i])
                .count();
        Chance.assertWithinError(0.95, (double) covered / runs, Math.sqrt(0.95 * 0.05 / runs), 3, "coverage");
        Chance.assertWithinError(
                1,
                Math.sqrt(StatUtils.sumSq(errors) / runs / StatUtils.variance(logs)),
                Math.sqrt(0.5 / runs),
                3,
                "error over spread");
        double[] ratios = Arrays.stream(logs)
                .map(log -> Math.exp(log - Examples.SCHOOL_NEGBINOMIAL))
                .toArray();
        Chance.assertWithinError(
                1,
                StatUtils.mean(ratios),
                Math.sqrt(StatUtils.variance(ratios) / runs),
                3,
                "likelihood over the truth");
    }

    /** A maximum within 0.3 of a standard deviation of the true one has lost under 0.05 of log-likelihood. */
    private static void assertMaximum(Result result, double height, double[] place, double[] deviations) {
        double[] found = result.table("estimates").numbers("estimate");
        for (int i = 0; i < place.length; i++) {
            assertEquals(place[i], found[i], 0.3 * deviations[i]);
        }
        assertEquals(
                height,
                logLikelihood(result),
                0.1 + Chance.limit(3) * result.table("likelihood").number("log_likelihood_se"));
    }

    @Test
    void iteratedFilteringFindsTheSchoolsMaxima() {
        Function<String, Result> fit = measure -> school(school(), measure)
                .estimate("r ~ loguniform(0.0005, 0.01)")
                .estimate("a ~ loguniform(0.1, 2)")
                .goal("maximum")
                .run();
        assertMaximum(
                fit.apply(Examples.NEGBINOMIAL), -60.6856, new double[] {0.002464, 0.5056}, new double[] {0.0002, 0.033
                });
        assertMaximum(
                fit.apply(Examples.POISSON), -60.3031, new double[] {0.002418, 0.4793}, new double[] {0.00016, 0.021});
    }

    private static Inference eyam() {
        return Examples.eyam(Examples.eyam())
                .estimate("beta ~ loguniform(0.001, 0.1)")
                .estimate("gamma ~ loguniform(0.5, 20)");
    }

    @Test
    void iteratedFilteringFindsEyamsMaximum() {
        assertMaximum(
                eyam().goal("maximum").run(),
                Examples.EYAM_MAXIMUM,
                new double[] {Examples.EYAM_BETA, Examples.EYAM_GAMMA},
                new double[] {0.0018, 0.29});
    }

    /** Takes the effective draws of the reference, which are infinite for a quadrature. */
    private static void assertPosterior(Result result, String name, double mean, double sd, double referenceDraws) {
        Table found = result.table("estimates").where("parameter", name);
        double error = sd * Math.sqrt(1 / found.number("ess") + 1 / referenceDraws);
        assertTrue(found.number("ess") >= 400 && found.number("rhat") < 1.01);
        Chance.assertWithinError(mean, found.number("estimate"), error, 10, name);
        Chance.assertWithinError(sd, found.number("sd"), error, 10, "sd of " + name);
    }

    @Test
    void eyamsPosteriorIsThatOfTheQuadrature() {
        Result result = eyam().run();
        assertPosterior(result, "beta", 0.019687, 0.001803, Double.POSITIVE_INFINITY);
        assertPosterior(result, "gamma", 3.2179, 0.2924, Double.POSITIVE_INFINITY);
        // A normal law's 2.5% quantile has 2.7 times the error of its mean.
        double error = 2.7 / Math.sqrt(400);
        Table table = result.table("estimates");
        Chance.assertWithinError(0.016379, table.number(0, "low"), error * 0.001803, 4, "beta, low");
        Chance.assertWithinError(0.023446, table.number(0, "high"), error * 0.001803, 4, "beta, high");
        Chance.assertWithinError(2.6816, table.number(1, "low"), error * 0.2924, 4, "gamma, low");
        Chance.assertWithinError(3.8274, table.number(1, "high"), error * 0.2924, 4, "gamma, high");
    }

    /** The data are synthetic, from Wilkinson's Stochastic Modelling for Systems Biology. */
    @Test
    void lotkaVolterraHasItsLikelihoodAndPosterior() throws IOException {
        List<String[]> rows = Files.readAllLines(Places.outsideData("fitting/lv-noise10.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        IntFunction<double[]> column = i ->
                rows.stream().mapToDouble(row -> Double.parseDouble(row[i])).toArray();
        Model model = Model.builder("lv")
                .species("X", "poisson(50)")
                .species("Y", "poisson(100)")
                .parameter("a", 1)
                .parameter("b", 0.005)
                .parameter("c", 0.6)
                .reaction("birth", "X => 2 X", "a * X")
                .reaction("predation", "X + Y => 2 Y", "b * X * Y")
                .reaction("death", "Y => ", "c * Y")
                .build();
        Inference inference = Inference.of(Experiment.of(model).seed(1))
                .data(column.apply(0), Map.of("prey", column.apply(1), "predator", column.apply(2)))
                .measure("prey ~ normal(X, 10)")
                .measure("predator ~ normal(Y, 10)");
        Result atTruth = inference.particles(30_000).run();
        Chance.assertWithinError(
                -144.0,
                logLikelihood(atTruth),
                Math.hypot(0.06, atTruth.table("likelihood").number("log_likelihood_se")),
                "log-likelihood");
        Result result = inference
                .estimate("a ~ loguniform(0.1, 5)")
                .estimate("b ~ loguniform(0.0005, 0.05)")
                .estimate("c ~ loguniform(0.1, 5)")
                .run();
        assertPosterior(result, "a", 0.957, 0.035, 383);
        assertPosterior(result, "b", 0.00487, 0.00015, 383);
        assertPosterior(result, "c", 0.616, 0.020, 383);
    }
}
