package throng.internal.codegen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Feeds the samplers chosen uniform numbers, and compares each decision with the exact probabilities. */
class CountProgramsTest {
    private static final Program.Compiled FULL_TEST = CountPrograms.fullTest().compile(1);
    private static final Program.Compiled INVERSION = CountPrograms.inversion().compile(1);
    private static final Program.Compiled SQUEEZE = squeeze();

    private final Memory memory = new Memory(new double[0], false, FULL_TEST, INVERSION, SQUEEZE);

    private static Program.Compiled squeeze() {
        Graph g = new Graph();
        CountHat hat = new CountHat(
                g, g.load(CountPrograms.TRIALS), g.load(CountPrograms.PROBABILITY), g.load(CountPrograms.FIRST));
        g.flagUnless(hat.squeezes(g.load(CountPrograms.SECOND)));
        return g.build().compile(1);
    }

    /** Trials of 0 stand for a Poisson count. */
    private DiscreteDistribution law(int trials, double mean) {
        double n = trials == 0 ? LaneDraws.ENDLESS : trials;
        memory.reals()[CountPrograms.TRIALS.start()] = n;
        memory.reals()[CountPrograms.PROBABILITY.start()] = mean / n;
        return trials == 0 ? PoissonDistribution.of(mean) : BinomialDistribution.of(trials, mean / n);
    }

    private boolean accepts(Program.Compiled program, double first, double second) {
        memory.reals()[CountPrograms.FIRST.start()] = first;
        memory.reals()[CountPrograms.SECOND.start()] = second;
        return memory.run(program.step(), 0, 1) == 0;
    }

    private double result() {
        return memory.reals()[CountPrograms.RESULT.start()];
    }

    /** Rejection is exact if the share accepted is the probability over the density of proposals, and at most 1. */
    @ParameterizedTest
    @CsvSource({
        "20, 10",
        "21, 10.4",
        "33, 10",
        "1000, 10.99",
        "1000, 500",
        "2000000000, 1e6",
        "0, 10",
        "0, 10.99",
        "0, 77.7",
        "0, 1e7"
    })
    void rejectionAcceptsInProportionToTheProbability(int trials, double mean) {
        DiscreteDistribution law = law(trials, mean);
        double p = trials == 0 ? 0 : mean / trials;
        double deviation = Math.sqrt(law.getVariance());
        double b = 1.15 + 2.53 * deviation;
        double a = -0.0873 + 0.0248 * b + 0.01 * p;
        double least = 1;
        for (double u = 0.0001; u < 1; u += 0.0002) {
            double margin = Math.min(u, 1 - u);
            int k = (int) Math.floor((2 * a / margin + b) * (u - 0.5) + mean + 0.5);
            double ratio = law.probability(k) / law.probability((int) (mean + p));
            double share = ratio * (a / (margin * margin) + b) / ((2.83 + 5.1 / b) * deviation);
            assertTrue(share <= 1, "the hat covers " + k);
            assertFalse(accepts(FULL_TEST, u, Math.max(0x1p-52, share * (1 + 1e-8))), "above " + k);
            assertFalse(accepts(SQUEEZE, u, share), "the squeeze is below " + k);
            if (share > 0x1p-52) {
                assertTrue(accepts(FULL_TEST, u, share * (1 - 1e-8)), "below " + k);
                assertEquals(k, result());
                least = Math.min(least, ratio);
            }
        }
        assertTrue(least < 1e-5, "the tails were reached");
    }

    @ParameterizedTest
    @CsvSource({"1, 0.5", "19, 9.5", "1000, 9.999", "2000000000, 3", "0, 1e-6", "0, 1", "0, 9.999"})
    void inversionStepsAtEachCumulativeProbability(int trials, double mean) {
        DiscreteDistribution law = law(trials, mean);
        double below = 0;
        for (int k = 0; law.probability(k + 1) > 1e-13; k++) {
            below += law.probability(k);
            accepts(INVERSION, below - 2e-14, 0);
            assertEquals(k, result());
            accepts(INVERSION, below + 2e-14, 0);
            assertEquals(k + 1, result());
        }
    }
}
