package throng.internal.statistics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import throng.Experiment;
import throng.Kernel;
import throng.Result;
import throng.testing.Results;
import throng.testing.SampleModels;

/** Any split, order, merge, save and load of the same replicates gives the same tables and the same saved bytes. */
class MergeTest {
    private static final List<DoubleUnaryOperator> KINDS = List.of(
            x -> Math.rint(20 + 5 * x),
            x -> Math.rint(1e5 + 3000 * x),
            x -> Math.rint(0x1p20 - 3 + x),
            x -> Math.rint(0x1p53 - 100 + 10 * x),
            x -> x,
            x -> Math.abs(x) > 3 ? x : Math.rint(x),
            x -> StrictMath.exp(30 * x),
            x -> x * 1e-160,
            x -> x > 3.7 ? Double.NaN : x < -3.7 ? Double.NEGATIVE_INFINITY : Math.rint(x));

    private static Experiment everything(Experiment experiment, String a, String b) {
        return experiment
                .keep(5)
                .keepEvents(4)
                .histogram()
                .quantiles(0, 0.3, 1)
                .passage(a + " > 30")
                .passage(b + " > 7")
                .burnIn(1)
                .spectrum()
                .correlation(2)
                .crossings()
                .circulation(a, b);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8})
    void anyScheduleGivesTheSameBits(int kind) throws IOException {
        SplittableRandom random = new SplittableRandom(kind);
        for (int replicates : new int[] {0, 1, 7, 300}) {
            Experiment experiment =
                    everything(MadePaths.experiment(12, 0.5), "A", "B").given("A > 0");
            MadePaths made = new MadePaths(random.nextBoolean() ? experiment : experiment.segment(4));
            double[][][] paths = MadePaths.spirals(random, replicates, 25, KINDS.get(kind));
            Accumulators inOrder = made.newTally();
            for (int replicate = 0; replicate < replicates; replicate++) {
                inOrder.accept(made.path(replicate, paths[replicate], replicate % 11 != 3));
            }
            Result expected = made.report(inOrder);
            for (int trial = 0; trial < 3; trial++) {
                Accumulators shuffled = shuffled(made, paths, random);
                Result actual = made.report(shuffled);
                Results.assertSameBits(expected, actual);
                assertEquals(expected.notices(), actual.notices());
                assertArrayEquals(saved(inOrder), saved(shuffled));
            }
        }
    }

    private static Accumulators shuffled(MadePaths made, double[][][] paths, SplittableRandom random)
            throws IOException {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, paths.length).boxed().toList());
        Collections.shuffle(order, new Random(random.nextLong()));
        List<Accumulators> parts = new ArrayList<>();
        for (int part = random.nextInt(4); part >= 0; part--) {
            parts.add(made.newTally());
        }
        for (int replicate : order) {
            int part = random.nextInt(parts.size());
            parts.get(part).accept(made.path(replicate, paths[replicate], replicate % 11 != 3));
            switch (random.nextInt(150)) {
                case 0 -> parts.set(part, loaded(made, saved(parts.get(part))));
                case 1 -> made.report(parts.get(part));
                case 2 -> {
                    Accumulators twin = parts.set(part, made.newTally());
                    parts.get(random.nextInt(parts.size())).merge(twin);
                }
                default -> {}
            }
        }
        while (parts.size() > 1) {
            Accumulators twin = parts.remove(random.nextInt(parts.size()));
            parts.get(random.nextInt(parts.size())).merge(random.nextBoolean() ? twin : loaded(made, saved(twin)));
        }
        return parts.get(0);
    }

    /** So many that whole sums spill, and that summed transforms are inverted on the way. */
    @Test
    void aLongRunEqualsItsShortParts() throws IOException {
        MadePaths made = new MadePaths(MadePaths.experiment(40, 1).correlation(3));
        double[][][] paths = MadePaths.spirals(new SplittableRandom(1), 97, 41, x -> Math.rint(4000 + 500 * x));
        Accumulators whole = made.newTally();
        Accumulators merged = made.newTally();
        Accumulators part = made.newTally();
        for (int replicate = 0; replicate < 140_000; replicate++) {
            whole.accept(made.path(replicate, paths[replicate % paths.length], true));
            part.accept(made.path(replicate, paths[replicate % paths.length], true));
            if (replicate % 1000 == 999) {
                merged.merge(part);
                part = made.newTally();
            }
        }
        assertArrayEquals(saved(whole), saved(merged));
    }

    @Test
    void threadsDoNotChangeAnyTable() {
        Experiment experiment = everything(
                        Experiment.of(SampleModels.school().build()).until(12).every(0.25), "I", "R")
                .observe("share", "I / 763")
                .given("R > 3")
                .kernel(Kernel.SCALAR)
                .replicates(600)
                .seed(1);
        Result one = experiment.threads(1).run();
        Results.assertSameBits(one, experiment.threads(7).run());
    }

    @Test
    void aCutStateIsAnInputOutputError() throws IOException {
        MadePaths made = new MadePaths(everything(MadePaths.experiment(12, 0.5), "A", "B"));
        byte[] bytes = saved(
                shuffled(made, MadePaths.spirals(new SplittableRandom(1), 9, 25, x -> x), new SplittableRandom(1)));
        for (int length = 0; length < bytes.length; length += 997) {
            byte[] cut = Arrays.copyOf(bytes, length);
            assertThrows(IOException.class, () -> loaded(made, cut));
        }
    }

    private static byte[] saved(Accumulators tally) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        tally.save(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    private static Accumulators loaded(MadePaths made, byte[] bytes) throws IOException {
        ByteArrayInputStream in = new ByteArrayInputStream(bytes);
        Accumulators tally = made.newTally();
        tally.load(new DataInputStream(in));
        assertEquals(0, in.available());
        return tally;
    }
}
