package throng.internal.structures;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import throng.internal.random.RandomStream;
import throng.testing.Chance;

class PowerOfTwoGroupsTest {
    @Test
    void theTotalFollowsWeightsOfEverySize() {
        SplittableRandom random = new SplittableRandom(1);
        double[] weights = new double[12];
        PowerOfTwoGroups groups = new PowerOfTwoGroups(weights.length);
        for (int highest : new int[] {1019, 60, -1000, -1060}) {
            groups.clear();
            Arrays.fill(weights, 0);
            for (int step = 0; step < 5000; step++) {
                int reaction = random.nextInt(weights.length);
                weights[reaction] =
                        random.nextInt(3) == 0 ? 0 : Math.scalb(random.nextDouble(), highest - random.nextInt(70));
                groups.set(reaction, weights[reaction]);
                double sum = Arrays.stream(weights).sum();
                assertEquals(sum, groups.total(), 1e-14 * sum);
            }
        }
    }

    /** So many weights just under a power of two would overflow a sum of whole mantissas. */
    @Test
    void aLargeGroupDoesNotOverflow() {
        int reactions = (1 << 17) - 1;
        PowerOfTwoGroups groups = new PowerOfTwoGroups(reactions);
        for (int reaction = 0; reaction < reactions; reaction++) {
            groups.set(reaction, Math.nextDown(1.0));
        }
        assertEquals(reactions, groups.total(), 1e-12 * reactions);
    }

    @Test
    void drawsAreInProportionToTheWeightsHoweverSmall() {
        double[] shares = {1, 0, 1.99, 2, 3.5, 0.3, 7, 1.2};
        double sum = Arrays.stream(shares).sum();
        RandomStream random = new RandomStream();
        random.restart(1, 0, 0, 0);
        for (double unit : new double[] {1, 1e-312}) {
            PowerOfTwoGroups groups = new PowerOfTwoGroups(shares.length);
            for (int reaction = 0; reaction < shares.length; reaction++) {
                groups.set(reaction, shares[reaction] * unit);
            }
            int draws = 300_000;
            int[] seen = new int[shares.length];
            for (int i = 0; i < draws; i++) {
                seen[groups.draw(groups.total(), random)]++;
            }
            for (int reaction = 0; reaction < shares.length; reaction++) {
                double p = shares[reaction] / sum;
                Chance.assertWithinError(
                        p * draws, seen[reaction], Math.sqrt(draws * p * (1 - p)), 2 * shares.length, "draws");
            }
        }
    }
}
