package throng.stepping;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.InputException;
import throng.Kernel;
import throng.Points;
import throng.SimulationException;
import throng.model.Event;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Origin;
import throng.testing.Chance;
import throng.testing.Configuration;
import throng.testing.MethodChecks;
import throng.testing.SampleModels;

class PopulationTest {
    private static final Model SCHOOL =
            SampleModels.school().rule("ill", "I / (S + I + R)").build();

    /** Pauses with events waiting, a trigger that holds, random values and time in a law. */
    private static Population busy(Experiment experiment) {
        Population population = CompiledModel.of(experiment, "n").start(Points.of("n", 2, 2.5), 70, 3);
        for (int piece = 1; piece <= 3; piece++) {
            population.advanceTo(0.7 * piece);
            population.reorder(new Random(piece).ints(150, 0, population.size()).toArray());
        }
        return population;
    }

    private static Experiment everything(Configuration method) {
        List<Event.Assignment> refill = List.of(new Event.Assignment("B", Expr.parse("A")));
        return method.apply(Experiment.of(SampleModels.everything(method)
                .add(new Event(
                        "refill", Expr.parse("A < 20"), Expr.of(1.5), null, false, true, true, refill, Origin.CODE))
                .build()));
    }

    private static byte[] bytes(Population population) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        population.save(out);
        return out.toByteArray();
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void threadsAndLanesChangeNoBit(Configuration method) throws IOException {
        byte[] reference = bytes(busy(everything(method).kernel(Kernel.SCALAR).threads(1)));
        assertArrayEquals(reference, bytes(busy(everything(method).threads(2))));
        assertArrayEquals(reference, bytes(busy(everything(method).threads(7))));
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void aCopyAndASavedPopulationGoOnAsTheOriginalDoes(Configuration method) throws IOException {
        Population original = busy(everything(method));
        Population copy = original.copy();
        Population loaded = CompiledModel.of(everything(method).kernel(Kernel.SCALAR), "n")
                .load(new ByteArrayInputStream(bytes(original)));
        for (Population population : List.of(original, copy, loaded)) {
            assertEquals(0.7 * 3, population.time());
            population.advanceTo(5);
        }
        assertArrayEquals(bytes(original), bytes(copy));
        assertArrayEquals(bytes(original), bytes(loaded));
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void eventsHappenOnceWhereverThePausesFall(Configuration method) {
        List<Event.Assignment> add = List.of(new Event.Assignment("X", Expr.parse("X + 1000")));
        Model model = SampleModels.births("0")
                .event("first", "time > 0", "X", "X + 1")
                .event("strict", "time > 0.2", "X", "X + 10")
                .event("wave", "sin(10 * time) > 0.999", "X", "X + 100")
                .add(new Event(
                        "late", Expr.parse("time >= 0.1"), Expr.of(0.2), null, true, true, false, add, Origin.CODE))
                .build();
        Population population =
                CompiledModel.of(method.apply(Experiment.of(model))).start(3, 1);
        double[] times = {0, 0.1, 0.157, 0.2, 0.2, 0.3, 0.7, 2.1};
        double[] expected = {1, 1, 101, 111, 111, 1111, 1111, 1411};
        for (int i = 0; i < times.length; i++) {
            population.advanceTo(times[i]);
            assertEquals(expected[i], population.get("X")[2], "at " + times[i]);
        }
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void eachReplicateFollowsItsOwnValues(Configuration method) {
        Model model = SampleModels.births("twice")
                .parameter("rate", 1)
                .parameter("twice", "2 * rate")
                .species("Y", "rate")
                .build();
        Population population =
                CompiledModel.of(method.apply(Experiment.of(model)), "rate").start(Points.of("rate", 0, 50_000), 2, 1);
        assertArrayEquals(new double[] {0, 0, 50_000, 50_000}, population.get("Y"));
        population.advanceTo(1);
        population.reorder(new int[] {3, 0});
        population.set("rate", new double[] {0, 100_000});
        population.set("Y", new double[] {4, 5});
        population.advanceTo(2);
        Chance.assertWithinError(1e5, population.get("X")[0], Math.sqrt(1e5), "stopped");
        Chance.assertWithinError(2e5, population.get("X")[1], Math.sqrt(2e5), "started");
        assertArrayEquals(new double[] {6, 7}, population.get("Y + time"));
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void drawsSeeRulesAndTheClockAsInARun(Configuration method) {
        Model model = SampleModels.births("1")
                .parameter("N", 50)
                .rule("mean", "2 * N")
                .species("Y", "poisson(mean * (1 + time))")
                .build();
        Experiment experiment = method.apply(Experiment.of(model)).threads(1);
        CompiledModel compiled = CompiledModel.of(experiment, "N");
        compiled.start(100, 2).advanceTo(3);
        assertArrayEquals(
                MethodChecks.finalValues(experiment.until(1).replicates(100).seed(1), "Y"),
                compiled.start(100, 1).get("Y"));
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void aSpeciesSetToZeroIsGone(Configuration method) {
        Model model = Model.builder("m")
                .species("X", 1)
                .reaction("birth", "X => 2 X", "2 * X")
                .reaction("death", "X =>", "X")
                .build();
        Population population =
                CompiledModel.of(method.apply(Experiment.of(model))).start(1000, 1);
        population.advanceTo(0.3);
        population.set("X", new double[1000]);
        population.advanceTo(2);
        assertArrayEquals(new double[1000], population.get("X"));
    }

    @Test
    void theLimitOnEventsAppliesToEachAdvance() {
        Population population = CompiledModel.of(
                        Experiment.of(SCHOOL).method("langevin").step(0.001).maxEvents(500))
                .start(1, 1);
        population.set("I", new double[] {100});
        population.advanceTo(0.4);
        population.advanceTo(0.8);
        assertEquals(800, population.events());
        assertThrows(SimulationException.class, () -> population.advanceTo(2));
    }

    @Test
    void aCountThatIsSetTriggersEvents() {
        Model model = SampleModels.births("0").event("cap", "X > 5", "X", "5").build();
        Population population = CompiledModel.of(Experiment.of(model)).start(2, 1);
        population.set("X", new double[] {3, 9});
        population.advanceTo(0);
        assertArrayEquals(new double[] {3, 5}, population.get("X"));
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void aFailedAdvanceNamesTheFirstFaultAndChangesNothing(Configuration method) throws IOException {
        Model model = SampleModels.births("k").parameter("k", 1).build();
        Population population =
                CompiledModel.of(method.apply(Experiment.of(model)), "k").start(Points.of("k", 1, -1, -2), 100, 1);
        byte[] before = bytes(population);
        String message = assertThrows(SimulationException.class, () -> population.advanceTo(1))
                .getMessage();
        assertTrue(message.startsWith("Replicate 100 failed at time 0. Reaction 'birth'"), message);
        assertArrayEquals(before, bytes(population));
        population.set("k", new double[300]);
        population.advanceTo(1);
        assertEquals(0, population.events());
    }

    @ParameterizedTest
    @MethodSource(Configuration.EXACT)
    void anInterruptedAdvanceChangesNothing(Configuration method) {
        Population population = CompiledModel.of(
                        method.apply(Experiment.of(SampleModels.births("1").build())))
                .start(100, 1);
        Population untouched = population.copy();
        Thread.currentThread().interrupt();
        assertThrows(SimulationException.class, () -> population.advanceTo(1e8));
        assertTrue(Thread.interrupted());
        population.advanceTo(5);
        untouched.advanceTo(5);
        assertArrayEquals(untouched.get("X"), population.get("X"));
    }

    @Test
    void mistakesAreRefusedByName() {
        Experiment school = Experiment.of(SCHOOL);
        assertRefused("until, stop_when", () -> CompiledModel.of(school.until(3).stopWhen("I == 0")));
        assertRefused("no parameter or species 'rr'", () -> CompiledModel.of(school, "rr"));
        assertRefused("'ill' follows a rule", () -> CompiledModel.of(school, "ill"));
        assertRefused("named twice", () -> CompiledModel.of(school, "r", "r"));
        CompiledModel model = CompiledModel.of(school.set("r", 0.5), "r", "I");
        assertRefused("'a' is not among the free", () -> model.start(Points.of("a", 1), 1, 1));
        assertRefused("starts at -1", () -> model.start(Points.of("I", -1), 1, 1));
        assertRefused("from 1 to", () -> model.start(0, 1));
        Population population = model.start(2, 1);
        assertArrayEquals(new double[] {0.5, 0.5}, population.get("r"));
        assertRefused("cannot be advanced to -1", () -> population.advanceTo(-1));
        assertRefused("'a' is not among the free", () -> population.set("a", new double[2]));
        assertRefused("was given 3 values", () -> population.set("I", new double[3]));
        assertRefused("cannot be 0.5 in replicate 1", () -> population.set("I", new double[] {7, 0.5}));
        assertRefused("no replicate 2", () -> population.reorder(new int[] {0, 2}));
        assertRefused("'J'", () -> population.get("J + 1"));
        assertArrayEquals(new double[] {1 / 763.0, 1 / 763.0}, population.get("ill"));

        Model derived = SampleModels.births("k")
                .parameter("b", 1)
                .parameter("k", "b * (X + 1)")
                .build();
        assertRefused(
                "'k' is free, so it no longer follows",
                () -> CompiledModel.of(Experiment.of(derived), "b", "k").start(Points.of("b", 2), 1, 1));
        assertRefused(
                "Make 'k' free too",
                () -> CompiledModel.of(Experiment.of(derived), "b").start(1, 1).set("b", new double[1]));
    }

    @Test
    void anyDamageToASavedPopulationIsNoticed() throws IOException {
        Experiment experiment = everything(Configuration.all().get(0));
        CompiledModel model = CompiledModel.of(experiment, "n");
        byte[] whole = bytes(busy(experiment));
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            byte[] changed = whole.clone();
            int at = trial < 60 ? trial : random.nextInt(whole.length);
            changed[at] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            assertRefused("population", () -> model.load(new ByteArrayInputStream(changed)));
            assertRefused("cut short", () -> model.load(new ByteArrayInputStream(whole, 0, at)));
        }
        for (Experiment other : List.of(experiment, experiment.method("sorting"))) {
            assertRefused("was saved with other", () -> CompiledModel.of(other).load(new ByteArrayInputStream(whole)));
        }
    }

    /** Put together from the format's description, and never to be changed. */
    @Test
    void theFirstFormatOpens() throws IOException {
        ByteBuffer saved = ByteBuffer.allocate(101).put("THRONGP1".getBytes(StandardCharsets.UTF_8));
        saved.putInt(crc("direct\0X\0\0k\0\0latetrue\0X".getBytes(StandardCharsets.UTF_8), Integer.MAX_VALUE));
        saved.putLong(9).putLong(2).putLong(40).putInt(1);
        saved.putDouble(1.5).putDouble(1.5).putDouble(40).putDouble(0).put((byte) 1);
        saved.putInt(1).putInt(0).putDouble(3).putDouble(77);
        saved.putInt(crc(saved.array(), saved.position()));

        List<Event.Assignment> set = List.of(new Event.Assignment("X", Expr.parse("2 * X")));
        Model model = SampleModels.births("k")
                .parameter("k", 1)
                .add(new Event("late", Expr.parse("time > 1"), Expr.of(2), null, true, true, true, set, Origin.CODE))
                .build();
        Population population =
                CompiledModel.of(Experiment.of(model), "k").load(new ByteArrayInputStream(saved.array()));
        assertEquals(
                List.of(1.5, 40L, 40.0),
                List.of(population.time(), population.events(), population.get("X")[0]));
        population.advanceTo(10);
        assertEquals(77, population.get("X")[0]);
    }

    private static int crc(byte[] bytes, int most) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, Math.min(most, bytes.length));
        return (int) checksum.getValue();
    }

    private static void assertRefused(String expected, Executable call) {
        String message = assertThrows(InputException.class, call).getMessage();
        assertTrue(message.contains(expected), message);
    }
}
