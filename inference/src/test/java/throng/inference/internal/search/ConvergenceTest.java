package throng.inference.internal.search;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import throng.internal.random.RandomStream;
import throng.internal.random.Ziggurat;
import throng.testing.Chance;

class ConvergenceTest {
    private static double[][] autoregressive(double correlation, int length) {
        RandomStream random = new RandomStream();
        random.restart(1, 0, 0, 0);
        double[][] chains = new double[4][length];
        for (double[] chain : chains) {
            chain[0] = Ziggurat.normal(random);
            for (int i = 1; i < length; i++) {
                chain[i] =
                        correlation * chain[i - 1] + Math.sqrt(1 - correlation * correlation) * Ziggurat.normal(random);
            }
        }
        return chains;
    }

    @Test
    void theEffectiveSizeOfAnAutoregressionIsItsClosedForm() {
        Convergence found = Convergence.of(autoregressive(0.6, 10_000));
        // A sum over m lags has a relative variance of (4m + 2) / n, and here m is about 12.
        Chance.assertWithinError(
                1, found.bulkSize() / (40_000 * 0.4 / 1.6), Math.sqrt(50.0 / 40_000), "effective size");
        assertTrue(found.rhat() < 1.005);
    }

    @Test
    void chainsThatDifferInPlaceOrSpreadOrThatDriftAreCaught() {
        List<IntToDoubleFunction> factors = List.of(i -> 1, i -> 3, i -> 1);
        List<IntToDoubleFunction> shifts = List.of(i -> 1, i -> 0, i -> i / 300.0 - 1.67);
        for (int fault = 0; fault < 3; fault++) {
            double[][] chains = autoregressive(0, 1000);
            for (int i = 0; i < 1000; i++) {
                chains[0][i] = chains[0][i] * factors.get(fault).applyAsDouble(i)
                        + shifts.get(fault).applyAsDouble(i);
            }
            assertTrue(Convergence.of(chains).rhat() > 1.03, "fault " + fault);
        }
    }
}
