package throng.inference;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.inference.Examples.arrivals;
import static throng.inference.Examples.assertLogLikelihood;
import static throng.inference.Examples.assertNotice;
import static throng.inference.Examples.assertSameTables;
import static throng.inference.Examples.days;
import static throng.inference.Examples.logLikelihood;
import static throng.inference.Examples.logPoisson;
import static throng.inference.Examples.school;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.Kernel;
import throng.Points;
import throng.Result;
import throng.SimulationException;
import throng.Table;
import throng.model.Model;
import throng.testing.Chance;
import throng.testing.Configuration;

class ParticleLikelihoodTest {
    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void everyMethodGivesTheClosedForm(Configuration configuration) {
        // Langevin's increments are normal, and so are compared through a measure that sees only their first two
        // moments.
        if (configuration.method().equals("langevin")) {
            Result result = Inference.of(configuration.apply(arrivals().set("k", 1e4)))
                    .data(days(1), Map.of("y", new double[] {10_100}))
                    .measure("y ~ normal(X, 100)")
                    .particles(500)
                    .run();
            assertLogLikelihood(-0.25 - Math.log(2 * Math.PI * 2e4) / 2, result, configuration.toString());
        } else {
            Result result = arrivals(configuration.apply(arrivals()))
                    .particles(configuration.exact() ? 1000 : 300)
                    .run();
            assertLogLikelihood(Examples.arrivalsLogLikelihood(10), result, configuration.toString());
        }
    }

    @Test
    void theSchoolAndEyamHaveTheirKnownLikelihoods() {
        assertLogLikelihood(
                Examples.SCHOOL_NEGBINOMIAL,
                school(school(), Examples.NEGBINOMIAL).particles(4000).run(),
                "school");
        assertLogLikelihood(
                Examples.EYAM_MAXIMUM,
                Examples.eyam(Examples.eyam()).particles(30_000).run(),
                "Eyam");
    }

    @Test
    void theEstimateIsUnbiasedEvenWithThreeParticles() {
        int points = 4000;
        Experiment experiment =
                arrivals().sweep(Points.of("unused", new double[points])).independentPoints();
        double[] ratios = Arrays.stream(arrivals(experiment)
                        .particles(3)
                        .run()
                        .table("likelihood")
                        .numbers("log_likelihood"))
                .map(log -> Math.exp(log - Examples.arrivalsLogLikelihood(10)))
                .toArray();
        Chance.assertWithinError(
                1, StatUtils.mean(ratios), Math.sqrt(StatUtils.variance(ratios) / points), "likelihood over the truth");
    }

    @Test
    void threadsKernelsAndSweepsChangeNoBit() {
        Result one = school(school().threads(1).kernel(Kernel.SCALAR).quantiles(0.5), Examples.NEGBINOMIAL)
                .particles(200)
                .run();
        assertSameTables(
                one,
                school(school().threads(5).quantiles(0.5), Examples.NEGBINOMIAL)
                        .particles(200)
                        .run());
        Table swept = school(school().threads(3).sweep(Points.of("a", 0.3, 0.44036)), Examples.NEGBINOMIAL)
                .particles(200)
                .run()
                .table("likelihood");
        assertEquals(logLikelihood(one), swept.number(1, "log_likelihood"));
    }

    /** A peak takes the filter off the plain tile, and changes no path. */
    @Test
    void plainAndGeneralTilesGiveTheSamePaths() {
        Experiment experiment = Experiment.of(Model.builder("drawn")
                        .species("X", "poisson(20)")
                        .species("C", 3)
                        .parameter("k", "uniform(5, 15)")
                        .reaction("arrive", "=> X", "k")
                        .reaction("leave", "X => ", "C * X / 6")
                        .build())
                .seed(2)
                .start(-1);
        Function<Experiment, Result> run = each -> Inference.of(each)
                .data(new double[] {-1, 0.5, 2}, Map.of("y", new double[] {18, 25, 17}))
                .measure("y ~ poisson(X + incidence(leave) / 10)")
                .particles(500)
                .run();
        Result plain = run.apply(experiment);
        Result general = run.apply(experiment.observe("top", "peak(X)"));
        assertArrayEquals(
                plain.table("filter").numbers("log_likelihood"),
                general.table("filter").numbers("log_likelihood"));
        assertEquals(plain.events(), general.events());
    }

    @Test
    void anIncidenceRunsFromTheRowBeforeEvenIfThatIsMissing() {
        Inference gaps = Inference.of(arrivals().start(1))
                .data(new double[] {1, 2, 4, 4.5}, Map.of("y", new double[] {0, 4, Double.NaN, 2}))
                .measure("y ~ binomial(incidence(arrive), 0.5)");
        double exact = logPoisson(4, 5) + logPoisson(2, 2.5);
        assertLogLikelihood(exact, gaps.run(), "particles");
        assertEquals(exact, logLikelihood(gaps.likelihood("master").run()), 1e-9);
    }

    @Test
    void eventsAndTimeInALawAreFollowed() {
        Model model = Model.builder("forced")
                .species("X", 0)
                .parameter("k", 4)
                .reaction("arrive", "=> X", "k * time")
                .event("double", "time > 1.5", "k", "8")
                .build();
        Inference inference = Inference.of(Experiment.of(model).seed(1))
                .data(days(2), Map.of("y", new double[] {3, 8}))
                .measure("y ~ exactly(incidence(arrive))");
        double exact = logPoisson(3, 2) + logPoisson(8, 2 * 1.25 + 4 * 1.75);
        assertLogLikelihood(exact, inference.run(), "particles");
        assertEquals(exact, logLikelihood(inference.likelihood("master").run()), 1e-6);
    }

    /** The measure says nothing, so the integral keeps the mean that it has in one unbroken run. */
    @Test
    void anIntegralAndAPeakRunOnThroughTheRows() {
        Table last = Inference.of(arrivals().observe("area", "integral(X)").observe("top", "peak(X)"))
                .data(days(3), Map.of("y", new double[] {0, 0, 0}))
                .measure("y ~ poisson(0 * integral(X))")
                .particles(2000)
                .run()
                .table("moments")
                .where("time", 3);
        Table area = last.where("variable", "area");
        Chance.assertWithinError(10 * 4.5, area.number("mean"), Math.sqrt(10 * 9.0 / 2000), "integral");
        assertEquals(
                last.where("variable", "X").number("mean"),
                last.where("variable", "top").number("mean"));
    }

    /** Given the reports, the arrivals that went unreported are Poisson. */
    @Test
    void theFilteredStateAndThePredictionsHaveTheirClosedForms() {
        Result result = arrivals(arrivals().quantiles(0.5)).particles(20_000).run();
        Table last = result.table("moments").where("time", 5);
        Chance.assertWithinError(25 + 25, last.number("mean"), last.number("mean_se"), "filtered mean");
        assertEquals(25, last.number("variance"), 2.5);
        assertEquals(50, result.table("quantiles").where("time", 5).number("value"));
        assertEquals(
                5, result.table("predictive").where("time", 3).where("q", 0.5).number("value"));
        assertEquals(logLikelihood(result), StatUtils.sum(result.table("filter").numbers("log_likelihood")), 1e-12);
        assertEquals(List.of(), result.notices());
    }

    @Test
    void anImpossibleRowIsNamedWithWhatWasSeenAndSimulated() {
        Model decay = Model.builder("decay")
                .species("X", 5)
                .reaction("leave", "X => ", "X")
                .build();
        for (String likelihood : List.of("particle", "master")) {
            Result result = Inference.of(Experiment.of(decay).seed(1))
                    .data(days(3), Map.of("y", new double[] {2, 4, 0}))
                    .measure("y ~ exactly(X)")
                    .likelihood(likelihood)
                    .run();
            assertEquals(Double.NEGATIVE_INFINITY, logLikelihood(result));
            assertNotice(result, "row 2", "y = 4 was seen", "X ranged from 0 to 2", "allow for error");
            assertEquals(2, result.table("filter").rows());
        }
    }

    @Test
    void aWildValueGivesNoticeOfCollapseAndOfTheBand() {
        Result result = Inference.of(arrivals())
                .data(days(2), Map.of("y", new double[] {10, 900}))
                .measure("y ~ normal(X, 1)")
                .particles(1000)
                .run();
        assertTrue(Double.isFinite(logLikelihood(result)));
        assertNotice(result, "collapsed at row 2");
        assertNotice(result, "outside the 95% predictive band", "y = 900");
    }

    @Test
    void faultsOfTheModelAndTheMeasureAreWorded() {
        Map<String, String> faults = Map.of("1", "taking it below zero", "X - 1.5", "Reaction 'leave'");
        faults.forEach((law, words) -> assertFails(
                Experiment.of(Model.builder("bad")
                        .species("X", 2)
                        .reaction("leave", "X => ", law)
                        .build()),
                "y ~ poisson(X + 1)",
                words));
        assertFails(arrivals().maxEvents(3), "y ~ poisson(X)", "passed 3 events");
        assertFails(arrivals(), "y ~ poisson(-X - 1)", "needs a finite mean of at least 0");
        Experiment exploding = Experiment.of(Model.builder("boom")
                .species("X", 1)
                .reaction("grow", "X => 2 X", "9 * X")
                .build());
        assertFails(exploding.maxEvents(3_000_000), "y ~ poisson(X)", "passed 3000000 events");
    }

    private static void assertFails(Experiment experiment, String measure, String words) {
        Set<String> messages = new HashSet<>();
        for (int threads : new int[] {1, 3}) {
            Inference inference = Inference.of(experiment.seed(1).threads(threads))
                    .data(new double[] {9}, Map.of("y", new double[] {1}))
                    .measure(measure)
                    .particles(200);
            messages.add(assertThrows(SimulationException.class, inference::run).getMessage());
        }
        assertTrue(
                messages.size() == 1
                        && messages.toString().contains(words)
                        && messages.toString().contains("row 1"),
                messages.toString());
    }

    @Test
    void aMonitorCancels() {
        Result result =
                school(school(), Examples.NEGBINOMIAL).particles(1_000_000).run(progress -> false);
        assertFalse(result.complete());
        assertEquals(0, result.table("likelihood").rows());
    }
}
