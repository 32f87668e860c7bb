package throng.internal.structures;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import throng.internal.laws.Propensities;
import throng.internal.laws.ReactionTable;
import throng.internal.network.Network;
import throng.model.Model;

/** The search structures and the table of laws, against plain recomputation after random changes. */
class StructuresTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 9, 64, 65, 700})
    void theSumTreeSearchesLikeARunningSum(int size) {
        SumTree tree = new SumTree(size);
        double[] weights = new double[size];
        for (int round = 0; round < 2000; round++) {
            for (int change = 0; change < 3; change++) {
                int index = random.nextInt(size);
                weights[index] = Math.max(0, random.nextInt(-5, 10));
                tree.set(index, weights[index]);
            }
            double total = Arrays.stream(weights).sum();
            assertEquals(total, tree.total());
            if (total > 0) {
                double point = random.nextInt((int) total);
                int found = tree.find(point);
                double before = Arrays.stream(weights, 0, found).sum();
                assertTrue(before <= point && point < before + weights[found]);
                assertTrue(weights[tree.find(total)] > 0, "a point rounded up to the total");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 100})
    void theHeapKnowsTheEarliest(int size) {
        TimeHeap heap = new TimeHeap(size);
        heap.reset();
        double[] times = new double[size];
        Arrays.fill(times, Double.POSITIVE_INFINITY);
        for (int round = 0; round < 5000; round++) {
            int reaction = random.nextBoolean() ? heap.first() : random.nextInt(size);
            times[reaction] = random.nextInt(5) == 0 ? Double.POSITIVE_INFINITY : random.nextDouble();
            heap.set(reaction, times[reaction]);
            assertEquals(Arrays.stream(times).min().orElseThrow(), heap.firstTime());
            assertEquals(times[heap.first()], heap.firstTime());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 1000})
    void binsGiveEachReactionItsBound(int size) {
        CompositionGroups bins = new CompositionGroups(size);
        double[] bounds = new double[size];
        for (int round = 0; round < 5000; round++) {
            int reaction = random.nextInt(bounds.length);
            bounds[reaction] = Math.max(0, random.nextInt(-20, 100));
            bins.set(reaction, round % 2 == 0 ? Math.scalb(1.0, random.nextInt(-1074, 1023)) : 0);
            bins.set(reaction, bounds[reaction]);
            bins.total();
        }
        double[] hits = new double[bounds.length];
        double total = bins.total();
        double[] shares = new double[(int) (2 * total)];
        Arrays.setAll(shares, i -> (0.25 + 0.5 * i) / total);
        int[] found = new int[shares.length];
        double[] levels = new double[shares.length];
        bins.find(shares, 0, shares.length, found, levels);
        for (int i = 0; i < found.length; i++) {
            if (found[i] < size && levels[i] < bounds[found[i]]) {
                hits[found[i]] += 0.5;
            }
        }
        assertTrue(Arrays.equals(bounds, hits), Arrays.toString(hits));
        assertTrue(bins.total() <= 1.5 * Arrays.stream(bounds).sum());
        bins.clear();
        assertEquals(0, bins.total());
    }

    @Test
    void recognisedLawsKeepTheirValues() {
        List<String> massAction = List.of(
                "k",
                "A",
                "k * A * B",
                "A * (A - 1) / 2",
                "(A - 1) * k * A",
                "k * (A / V) * (B / V) * V",
                "k * A^2",
                "fixed * A");
        List<String> general = List.of(
                "A - 1", "(A - 1) * B", "(A - 1) * (A - 1)", "A * B * B", "k / A", "time * A", "sum * k", "A^3");
        Model.Builder model = Model.builder("laws")
                .species("A", 0)
                .species("B", 0)
                .parameter("k", 0)
                .parameter("V", 0)
                .rule("fixed", "k + V")
                .rule("sum", "A + B");
        massAction.forEach(law -> model.reaction(law, "=> A", law));
        general.forEach(law -> model.reaction(law, "=> A", law));
        Network network = Network.of(model.build(), false);
        ReactionTable table = new ReactionTable(network);
        assertEquals(massAction.size(), table.general[0]);
        assertEquals(general.size(), table.general.length);
        double[] values = new double[network.slots()];
        Propensities propensities = new Propensities(table, values);
        for (int round = 0; round < 100; round++) {
            Arrays.setAll(values, slot -> random.nextInt(1, 50));
            propensities.load();
            for (int reaction = 0; reaction < network.reactions(); reaction++) {
                double expected = network.compile(network.law(reaction)).evaluate(values);
                assertEquals(expected, propensities.of(reaction), 1e-14 * expected);
            }
        }
    }
}
