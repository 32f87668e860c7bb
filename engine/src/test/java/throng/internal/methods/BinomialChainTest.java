package throng.internal.methods;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.MethodChecks.assertDistribution;
import static throng.testing.MethodChecks.experiment;
import static throng.testing.MethodChecks.last;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import throng.Experiment;
import throng.InputException;
import throng.Table;
import throng.model.Model;
import throng.testing.Chance;
import throng.testing.Kernels;
import throng.testing.SampleModels;

class BinomialChainTest {
    private static Experiment binomial(Model.Builder model, double until, double step, int replicates) {
        return experiment(model, until, replicates).method("binomial").step(step);
    }

    private static Table end(Experiment run, boolean onLanes) {
        Experiment kept = run.keep(Integer.MAX_VALUE);
        Table paths = (onLanes ? kept.run() : Kernels.onStepper(kept)).table("trajectories");
        return paths.where("time", paths.number(paths.rows() - 1, "time"));
    }

    private static double[] values(Table end, String variable) {
        return end.where("variable", variable).numbers("value");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void competingExitsAreMultinomialWhateverTheStep(boolean onLanes) {
        Model.Builder model = Model.builder("exits")
                .species("X", 100)
                .species("A", 0)
                .species("B", 0)
                .species("C", 0)
                .reaction("a", "X => A", "0.5 * X")
                .reaction("never", "X =>", "0 * X")
                .reaction("b", "X => 2 B", "X / 10")
                .reaction("c", "X + A => A + C", "0.4 * X");
        for (double step : new double[] {1, 0.3}) {
            Table end = end(binomial(model, 1, step, 10_000), onLanes);
            double gone = 1 - 1 / Math.E;
            assertDistribution(BinomialDistribution.of(100, 1 - gone)::probability, values(end, "X"));
            assertDistribution(BinomialDistribution.of(100, 0.5 * gone)::probability, values(end, "A"));
            assertDistribution(
                    BinomialDistribution.of(100, 0.1 * gone)::probability,
                    Arrays.stream(values(end, "B")).map(b -> b / 2).toArray());
            assertDistribution(BinomialDistribution.of(100, 0.4 * gone)::probability, values(end, "C"));
        }
    }

    /** The two steps have rates of 0 and 12, and those who arrive in the second have no time to leave. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void ratesAreThoseAtTheStartOfTheStep(boolean onLanes) {
        Model.Builder model = SampleModels.births("12 * time").reaction("death", "X =>", "100 * X");
        assertDistribution(
                PoissonDistribution.of(12)::probability, values(end(binomial(model, 2, 1, 10_000), onLanes), "X"));
    }

    /** The reference is from bench/'s C++ baseline, with a standard error of 15. */
    @Test
    void ageGroupsGiveTheMeanOfAnIndependentProgram() {
        Table end = last(binomial(SampleModels.ages(16, 5e5), 200, 0.25, 128), "R1");
        Chance.assertWithinError(376_630, end.number("mean"), Math.hypot(15, end.number("mean_se")), "mean");
    }

    @Test
    void aStepCountsAsOneEvent() {
        assertEquals(3 * 50, binomial(SampleModels.births("1"), 5, 0.1, 3).run().events());
    }

    @Test
    void whatItCannotDoIsRefusedByName() {
        Experiment school = experiment(SampleModels.school(), 1, 1).method("binomial");
        assertRefused("needs --step", school);
        assertRefused("Replace --epsilon", school.epsilon(0.1));
        assertRefused("positive", school.step(0));
        assertRefused("--keep-events", school.step(1).keepEvents(1));
        assertRefused(
                "'pair' uses up 2 of 'I'", binomial(SampleModels.school().reaction("pair", "2 I => R", "I"), 1, 1, 1));
        assertRefused(
                "'meet' uses up 1 of 'S' and 1 of 'I'",
                binomial(SampleModels.school().reaction("meet", "S + I => R", "S * I"), 1, 1, 1));
    }

    private static void assertRefused(String expected, Experiment experiment) {
        String message = assertThrows(InputException.class, experiment::run).getMessage();
        assertTrue(message.contains(expected), message);
    }
}
