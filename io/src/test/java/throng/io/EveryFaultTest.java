package throng.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.Runs.MODEL;
import static throng.io.Runs.assertSameTables;
import static throng.io.Runs.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.Experiment;
import throng.InputException;
import throng.Monitor;
import throng.Points;
import throng.Result;
import throng.io.internal.folder.Destination;
import throng.io.internal.folder.Destination.Mode;
import throng.io.internal.folder.ManifestFile;
import throng.io.internal.folder.StoredResult;
import throng.io.internal.format.Manifest;
import throng.io.internal.merge.Merge;
import throng.io.internal.store.Store;
import throng.theory.Theory;

/**
 * A store that fails, or dies, at one operation after another, through all that writes. Here the kinds of fault take
 * turns, so that each operation meets one of them; {@link EveryFaultInFullTest} has each meet them all.
 */
class EveryFaultTest {
    /** This method compiles nothing, which keeps thousands of runs quick. */
    private static final Experiment SMALL = Runs.plain()
            .method("sorting")
            .threads(1)
            .covariance(false)
            .replicates(4)
            .sweep(Points.of("k", 1, 2));

    private static final Experiment LARGE = SMALL.replicates(9);
    private static final Experiment OTHER = SMALL.seed(6).keep(1);
    private static final double ALWAYS = 1e-9;

    private static Map<String, byte[]> folderOf(Experiment experiment) {
        FailingStore store = FailingStore.sound(Map.of());
        run(Output.to(store), experiment);
        return store.files;
    }

    private static BiConsumer<Store, Mode> running(Experiment experiment) {
        return (store, mode) -> run(output(store, mode).checkpointEvery(ALWAYS), experiment);
    }

    private static Output output(Store store, Mode mode) {
        return mode == Mode.RESUME
                ? Output.to(store).resume()
                : Output.to(store).overwrite();
    }

    private static BiConsumer<Store, Mode> merging(Experiment experiment, int count) {
        List<Store> shards = IntStream.range(0, count)
                .<Store>mapToObj(index -> {
                    FailingStore store = FailingStore.sound(Map.of());
                    run(Output.to(store).shard(index, count), experiment);
                    return store;
                })
                .toList();
        return (store, mode) -> Merge.run(new Destination(store, mode, null, ALWAYS, List.of()), shards, Monitor.NONE);
    }

    private static Map<String, byte[]> interrupted(Path folder, Experiment experiment) throws IOException {
        Checkpoints.save(folder, experiment, 9, 2);
        Map<String, byte[]> files = new HashMap<>();
        for (String file : Runs.contents(folder).keySet()) {
            files.put(file, Files.readAllBytes(folder.resolve(file)));
        }
        return files;
    }

    @Test
    void newRun() {
        tryEveryFault(Map.of(), null, Mode.RESUME, running(SMALL), SMALL.run());
    }

    @Test
    void resume(@TempDir Path folder) throws IOException {
        tryEveryFault(interrupted(folder, LARGE), null, Mode.RESUME, running(LARGE), LARGE.run());
    }

    @Test
    void extension() {
        tryEveryFault(folderOf(SMALL), SMALL.run(), Mode.RESUME, running(LARGE), LARGE.run());
    }

    @Test
    void overwrite() {
        tryEveryFault(folderOf(OTHER), OTHER.run(), Mode.OVERWRITE, running(SMALL), SMALL.run());
    }

    @Test
    void predictionOverAResultWhoseExtensionWasAbandoned() {
        FailingStore store = FailingStore.sound(folderOf(OTHER));
        Output.to(store).resume().run(MODEL, OTHER.replicates(1L << 40), progress -> false);
        Experiment theory = Runs.plain().threads(1).covariance(false);
        tryEveryFault(
                store.files,
                OTHER.run(),
                Mode.OVERWRITE,
                (target, mode) -> output(target, mode).predict(MODEL, theory, Monitor.NONE),
                Theory.predict(theory));
    }

    @Test
    void mergeOfSlicesOverAnotherResult() {
        tryEveryFault(folderOf(OTHER), OTHER.run(), Mode.OVERWRITE, merging(SMALL, 2), SMALL.run());
    }

    @Test
    void mergeOfWholePoints() {
        double[] rates = IntStream.range(0, 64).mapToDouble(i -> i / 8.0).toArray();
        Experiment wide =
                Runs.plain().method("sorting").covariance(false).replicates(1).sweep(Points.of("k", rates));
        tryEveryFault(Map.of(), null, Mode.RESUME, merging(wide, 1), wide.run());
    }

    /** Returns how far apart the operations are that one kind of fault is tried at. */
    int stride() {
        return 2 * FailingStore.Fault.values().length;
    }

    private void tryEveryFault(
            Map<String, byte[]> before, Result old, Mode mode, BiConsumer<Store, Mode> work, Result expected) {
        FailingStore undisturbed = FailingStore.sound(before);
        work.accept(undisturbed, mode);
        assertSameTables(expected, open(undisturbed));
        int turn = 0;
        for (boolean atomic : new boolean[] {true, false}) {
            for (FailingStore.Fault fault : FailingStore.Fault.values()) {
                int at = turn++ % stride();
                for (; ; at += stride()) {
                    FailingStore store = new FailingStore(before, atomic, fault, at);
                    try {
                        attempt(store, mode, work);
                        if (!store.hasFailed()) {
                            break;
                        }
                        FailingStore left = FailingStore.sound(store.files);
                        boolean begun = assertNothingLost(before, old, expected, store.savedReplicates(), left);
                        work.accept(left, begun ? Mode.RESUME : mode);
                        assertAsUndisturbed(undisturbed, left);
                    } catch (AssertionError | RuntimeException e) {
                        throw new AssertionError(fault + " at " + at + (atomic ? "" : ", without atomic rename"), e);
                    }
                }
                assertTrue(at > 40, "only " + at + " operations");
            }
        }
    }

    private static void attempt(FailingStore store, Mode mode, BiConsumer<Store, Mode> work) {
        try {
            work.accept(store, mode);
        } catch (UncheckedIOException | InputException e) {
            assertTrue(e.getMessage().contains("planned fault"), e.getMessage());
            return;
        }
        assertTrue(open(FailingStore.sound(store.files)).complete(), "no error, so the result is in place");
    }

    private static ResultFolder open(Store store) {
        return new ResultFolder(StoredResult.open(store));
    }

    private static Manifest latest(Store store) {
        Manifest checkpoint = ManifestFile.CHECKPOINT.read(store);
        return checkpoint == null ? ManifestFile.RUN.read(store) : checkpoint;
    }

    /** Returns whether the folder knows of the new work, so that a resume must finish it. */
    private static boolean assertNothingLost(
            Map<String, byte[]> before, Result old, Result expected, long saved, FailingStore left) {
        Manifest was = latest(FailingStore.sound(before));
        Manifest now = latest(left);
        if (now == null) {
            assertTrue(was == null && saved == 0, "every manifest is gone");
            return false;
        }
        boolean begun = was == null || !was.settings.equals(now.settings);
        assertTrue(now.replicatesDone() >= (begun ? saved : Math.max(saved, was.replicatesDone())));
        assertTrue(now.checksummedFiles().stream().allMatch(file -> file.isWhole(left)));
        ResultFolder opened = open(left);
        if (old != null) {
            Manifest shown = StoredResult.open(left).manifest();
            boolean isOld = shown.settings.equals(ManifestFile.RUN.read(FailingStore.sound(before)).settings);
            assertSameTables(isOld ? old : expected, opened);
            assertTrue(shown.checksummedFiles().stream().allMatch(file -> file.isWhole(left)));
        } else if (opened.complete()) {
            assertSameTables(expected, opened);
        }
        assertTrueToOtherReaders(left);
        return begun;
    }

    /** Other programs read only run.json and the Parquet files beside it. */
    private static void assertTrueToOtherReaders(FailingStore left) {
        Map<String, byte[]> visible = new HashMap<>(left.files);
        visible.keySet().removeIf(file -> file.startsWith("state/"));
        String runJson = new String(visible.getOrDefault("run.json", new byte[0]), UTF_8);
        if (runJson.contains("\"status\": \"complete\"") && runJson.endsWith("\n}\n")) {
            assertTrue(StoredResult.open(FailingStore.sound(visible)).hasAllItsFiles());
        }
    }

    private static void assertAsUndisturbed(FailingStore undisturbed, FailingStore resumed) {
        Manifest manifest = StoredResult.open(resumed).manifest();
        assertTrue(manifest.complete() && !StoredResult.open(resumed).superseded());
        assertTrue(manifest.checksummedFiles().stream().allMatch(file -> file.isWhole(resumed)));
        for (String file : manifest.files) {
            assertArrayEquals(undisturbed.files.get(file), resumed.files.get(file), file);
        }
        Set<String> needed = new TreeSet<>(manifest.filesInUse());
        needed.addAll(manifest.files);
        needed.add("run.json");
        assertEquals(needed, new TreeSet<>(resumed.files.keySet()));
    }
}
