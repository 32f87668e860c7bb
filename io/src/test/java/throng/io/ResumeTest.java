package throng.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.Runs.MODEL;
import static throng.io.Runs.assertRefused;
import static throng.io.Runs.assertSameTables;
import static throng.io.Runs.contents;
import static throng.io.Runs.everyStatistic;
import static throng.io.Runs.plain;
import static throng.io.Runs.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.Kernel;
import throng.Monitor;
import throng.Points;
import throng.Result;
import throng.internal.access.Experiments;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.PointState;
import throng.internal.random.Streams;
import throng.io.internal.folder.Destination;
import throng.io.internal.folder.LockedFolder;
import throng.io.internal.format.ExperimentSpec;
import throng.io.internal.results.ResultWriter;
import throng.testing.Configuration;

class ResumeTest {
    private Path folder;
    private Output resume;

    @BeforeEach
    void chooseFolder(@TempDir Path parent) {
        folder = parent.resolve("run");
        resume = Output.to(folder).resume();
    }

    private static Points rates(int count) {
        return Points.of(
                "k", IntStream.range(0, count).mapToDouble(i -> 2 + i / 997.0).toArray());
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void resumedAndExtendedRunsEqualAnUninterruptedOne(Configuration configuration) {
        Experiment experiment = configuration.apply((configuration.exact() ? everyStatistic() : plain())
                .replicates(12)
                .sweep(rates(3)));
        Checkpoints.save(folder, experiment, 12, 5);
        assertSameTables(experiment.run(), run(resume, experiment.threads(1).kernel(Kernel.SCALAR)));

        Result longer = experiment.replicates(19).run();
        ResultFolder extended = run(resume, experiment.replicates(19).threads(3));
        assertSameTables(longer, extended);
        assertEquals(longer.events(), extended.events());
        assertEquals(57, extended.replicatesDone());
    }

    /** Where each cancellation falls is up to the scheduler, and must not matter. */
    @Test
    void runCancelledAgainAndAgainEndsWithTheSameBits() throws IOException {
        Experiment experiment = everyStatistic().set("A", 300).replicates(60).sweep(rates(40));
        long saved = 0;
        for (int round = 0; round < 4; round++) {
            long enough = saved + 100;
            ResultFolder result = resume.checkpointEvery(0.01)
                    .run(MODEL, experiment.threads(1 + round), progress -> progress.replicates() < enough);
            assertTrue(result.replicatesDone() >= saved, "no saved work is lost");
            saved = result.replicatesDone();
            assertEquals(result.complete(), Files.exists(folder.resolve("moments.parquet")));
            double counted = Arrays.stream(
                            ResultFolder.open(folder).table("passage").numbers("n"))
                    .sum();
            assertEquals((double) saved, counted, "the tables count what run.json says");
        }
        Result expected = experiment.run();
        ResultFolder result = run(resume, experiment);
        assertSameTables(expected, result);
        assertEquals(expected.events(), result.events());
        assertFalse(contents(folder).containsKey("state/checkpoint.json"));
    }

    @Test
    void cancelledRunIsPartialAndHasNoTableFiles() throws IOException {
        Experiment endless = plain().replicates(1_000_000_000_000L);
        ResultFolder returned = resume.run(MODEL, endless, progress -> progress.replicates() < 10);
        ResultFolder opened = ResultFolder.open(folder);

        assertTrue(opened.interrupted() && !opened.complete());
        assertEquals(
                "partial", Runs.json(folder.resolve("run.json")).get("status").getAsString());
        assertTrue(opened.notices().get(0).contains("partial"));
        assertTrue(opened.replicatesDone() >= 10);
        assertEquals((double) opened.replicatesDone(), opened.table("moments").number(0, "n"));
        assertSameTables(returned, opened);
        assertEquals(MODEL.text(), opened.modelText());
        assertTrue(contents(folder).keySet().stream().noneMatch(file -> file.endsWith(".parquet")));
        assertRefused(() -> run(Output.to(folder), endless), "an unfinished run", "--resume");
    }

    @Test
    void interruptingTheThreadSavesACheckpoint() {
        ResultFolder result = resume.run(MODEL, plain().replicates(1_000_000_000_000L), progress -> {
            if (progress.replicates() > 0) {
                Thread.currentThread().interrupt();
            }
            return true;
        });
        assertTrue(Thread.interrupted());
        assertTrue(result.interrupted());
        assertTrue(ResultFolder.open(folder).replicatesDone() > 0);
    }

    @Test
    void interruptedExtensionKeepsTheOldResultAndThePointsNotYetReached() throws IOException {
        // More points than can be open at once, so that the last are still only in the old files.
        Experiment sweep = plain().until(2).covariance(false).replicates(1).sweep(rates(8300));
        ResultFolder old = run(resume, sweep);
        ResultFolder cut = resume.run(MODEL, sweep.replicates(1_000_000_000), progress -> progress.events() < 10_000);

        assertTrue(cut.interrupted());
        assertEquals(8300, cut.table("points").rows());
        double[] counts =
                cut.table("moments").where("variable", "A").where("time", 2).numbers("n");
        assertEquals((double) cut.replicatesDone(), Arrays.stream(counts).sum());
        assertTrue(counts[0] > 1 && counts[8299] == 1);
        ResultFolder opened = ResultFolder.open(folder);
        assertTrue(opened.complete() && opened.notices().get(0).contains("A later run"));
        assertSameTables(old, opened);

        Files.delete(folder.resolve("state/checkpoint.json"));
        assertSameTables(sweep.replicates(2).run(), run(resume, sweep.replicates(2)));
    }

    @Test
    void checkpointWritesOnlyWhatIsNew() {
        Plan plan = new Plan(Experiments.setup(
                everyStatistic().replicates(3).sweep(rates(41)).independentPoints()));
        long[] replicates = new long[41];
        Arrays.fill(replicates, 3);
        List<PointState> states = Checkpoints.states(plan, replicates);
        FaultyStore store = new FaultyStore(folder);
        Destination destination = Checkpoints.destination(store);
        try (LockedFolder workspace = LockedFolder.open(destination);
                ResultWriter writer =
                        ResultWriter.begin(workspace, destination, ExperimentSpec.of(MODEL.source(), plan), plan)) {
            states.subList(0, 40).forEach(writer::add);
            writer.checkpoint(reader -> {});
            Map<String, Integer> before = contents(folder.resolve("state"));
            before.keySet().removeIf(file -> !file.endsWith(".state"));
            writer.add(states.get(40));
            writer.checkpoint(reader -> {});

            assertEquals(2, Runs.stateFiles(folder).size());
            assertTrue(contents(folder.resolve("state")).entrySet().containsAll(before.entrySet()));
            assertTrue(5 * Files.size(Runs.stateFiles(folder).get(1))
                    < Files.size(Runs.stateFiles(folder).get(0)));
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void savedSeedAndMethodAreKept() {
        Experiment first = Runs.unseeded().method("sorting");
        run(resume, first);
        ResultFolder extended = run(resume, Runs.unseeded().replicates(50));
        assertEquals(first.seed(), extended.seed());
        assertEquals("sorting", extended.method());
        assertSameTables(first.replicates(50).run(), extended);
    }

    @Test
    void autoNeverContinuesAnApproximateRun() {
        run(resume, plain().method("tau-leap"));
        assertRefused(() -> run(resume, plain().replicates(50)), "--method", "tau-leap");
    }

    @Test
    void finishedRunIsLeftAsItIs() throws IOException {
        run(resume, plain());
        Map<String, Integer> before = contents(folder);
        assertTrue(run(resume, plain().threads(1)).complete());
        assertEquals(before, contents(folder));
    }

    @Test
    void eachDifferenceIsNamed() throws IOException {
        Experiment saved = plain().sweep(Points.of("k", 1, 2));
        run(resume, saved);
        Map<String, Integer> before = contents(folder);

        assertRefused(() -> run(resume, saved.until(6).seed(9)), "--until is 6, not 4", "--seed is 9, not 5");
        assertRefused(() -> run(resume, saved.replicates(39)), "-n is 39, not 40");
        assertRefused(() -> run(resume, saved.histogram()), "--histogram is on, not off");
        assertRefused(() -> run(resume, saved.set("d", 1)), "--set is {\"d\":1}, not left out");
        assertRefused(() -> run(resume.shard(0, 2), saved), "--shard is 0/2, not left out");
        assertRefused(() -> run(resume, plain().sweep(Points.of("k", 1, 2.5))), "k at point 1 of the sweep is 2.5");
        assertRefused(() -> run(resume, plain().sweep(Points.of("k", 1))), "has 1 points, not 2");
        assertRefused(() -> run(resume, plain().sweep(Points.of("d", 1, 2))), "is over [d], not [k]");
        assertRefused(() -> resumeWith(Runs.model(MODEL.text().replace("0.5", "0.6"))), "model differs at line 2");
        assertRefused(() -> resumeWith(MODEL.fix("B")), "--fix");
        assertEquals(before, contents(folder));
        assertTrue(resumeWith(Runs.model(MODEL.text().replace("\n", "\r\n"))).complete());
    }

    private ResultFolder resumeWith(ModelFile file) {
        Experiment same = Experiment.of(file.model()).until(4).every(2).replicates(40);
        return resume.run(file, same.sweep(Points.of("k", 1, 2)), Monitor.NONE);
    }

    @Test
    void higherEventLimitRetriesFailedPoints() {
        Experiment sweep = plain().sweep(Points.of("k", 1, 100));
        assertEquals(1, run(resume, sweep.maxEvents(200)).failures().size());
        assertSameTables(
                sweep.maxEvents(200).replicates(45).run(),
                run(resume, sweep.maxEvents(200).replicates(45)));
        ResultFolder retried = run(resume, sweep.replicates(45));
        assertTrue(retried.complete());
        assertSameTables(sweep.replicates(45).run(), retried);
    }

    @Test
    void failureNotYetReachedIsStillRetriedAfterAnInterruption() throws IOException {
        Experiment sweep = plain().until(2).covariance(false).replicates(1);
        double[] rates = new double[8300];
        rates[rates.length - 1] = 500;
        Experiment limited = sweep.sweep(Points.of("k", rates)).maxEvents(200);
        assertEquals(1, run(resume, limited).failures().size());
        Experiment raised = limited.maxEvents(100_000);
        assertTrue(resume.run(MODEL, raised.replicates(1_000_000_000), progress -> false)
                .interrupted());
        assertTrue(Runs.json(folder.resolve("state/checkpoint.json"))
                .get("retry_failures")
                .getAsBoolean());

        // So that the test need not finish all those replicates.
        Path checkpoint = folder.resolve("state/checkpoint.json");
        Files.writeString(checkpoint, Files.readString(checkpoint).replace("1000000000", "1"));
        assertEquals(List.of(), run(resume, raised).failures());
    }

    @Test
    void goingOnWithOtherStreamsIsSaid() throws IOException {
        run(resume, plain());
        Runs.editRunJson(folder, json -> json.addProperty("stream_version", Streams.VERSION + 7));
        assertEquals(List.of(), run(resume, plain()).notices());
        run(resume, plain().replicates(41));
        List<String> notices = run(resume, plain().replicates(42)).notices();
        assertEquals(1, notices.size());
        assertTrue(notices.get(0).contains("begun with stream_version " + (Streams.VERSION + 7)));
    }
}
