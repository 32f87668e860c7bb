package throng.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.Runs.MODEL;
import static throng.io.Runs.assertRefused;
import static throng.io.Runs.assertSameTables;
import static throng.io.Runs.contents;
import static throng.io.Runs.plain;
import static throng.io.Runs.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.Experiment;
import throng.Monitor;
import throng.model.Model;

/** Nothing that is out of date, or of another experiment, passes for the result. */
class StaleResultTest {
    @TempDir
    Path parent;

    private Output to(String name) {
        return Output.to(new FaultyStore(parent.resolve(name)));
    }

    private List<String> shards(Experiment experiment) {
        return IntStream.range(0, 2)
                .mapToObj(index -> run(to("s" + index).shard(index, 2).resume(), experiment)
                        .location())
                .toList();
    }

    @Test
    void shardsThatALaterRunIsReplacingAreNamed() {
        List<String> shards = shards(plain());
        Experiment other = plain().set("d", 0.9).replicates(1L << 40);
        for (int index = 0; index < 2; index++) {
            to("s" + index).shard(index, 2).overwrite().run(MODEL, other, progress -> {
                // Before any checkpoint, so this is also what a kill would leave.
                assertRefused(() -> to("merged").merge(shards), "s0 (shard 0/2)", "superseded");
                return false;
            });
        }
        assertRefused(() -> to("merged").merge(shards), "s0 (shard 0/2), ", "s1 (shard 1/2) are superseded");
        assertFalse(Files.exists(parent.resolve("merged")));
    }

    @Test
    void aShardThatChangesDuringTheMergeIsNamed() {
        List<String> shards = shards(plain());
        AtomicBoolean first = new AtomicBoolean(true);
        Monitor meddling = progress -> {
            if (first.getAndSet(false)) {
                to("s1").shard(1, 2).resume().run(MODEL, plain().replicates(1L << 40), running -> false);
            }
            return true;
        };
        assertRefused(() -> to("merged").merge(shards, meddling), "s1 (shard 1/2) changed during the merge");
    }

    @Test
    void aMergeNeverReplacesAResultWithASmallerOne() throws IOException {
        List<String> shards = shards(plain());
        to("merged").merge(shards);
        run(to("merged").resume(), plain().replicates(90));
        Map<String, Integer> before = contents(parent.resolve("merged"));
        assertRefused(() -> to("merged").overwrite().merge(shards), "with -n 90", "only 40");
        assertRefused(() -> to("merged").resume().merge(shards), "with -n 90", "only 40");
        assertEquals(before, contents(parent.resolve("merged")));

        Experiment larger = plain().replicates(101);
        assertSameTables(larger.run(), to("merged").resume().merge(shards(larger)));
        before = contents(parent.resolve("merged"));
        to("merged").resume().merge(shards);
        assertEquals(before, contents(parent.resolve("merged")), "a merge that is done is not repeated");
    }

    @Test
    void aResumedMergeKeepsAnotherExperiment() {
        run(to("merged"), plain().seed(6));
        assertRefused(() -> to("merged").resume().merge(shards(plain())), "--seed is 5, not 6", "--overwrite");
    }

    @Test
    void shardsThatWereExtendedDifferentlyAreRefused() {
        run(to("s0").shard(0, 2), plain());
        List<String> shards = shards(plain().replicates(60));
        assertRefused(() -> to("merged").merge(shards), "s1 (shard 1/2) was given -n [60]", "[40, 60]");
    }

    @Test
    void theModelShownIsTheOneThatWasSimulated() throws IOException {
        Path own = Files.write(Files.createDirectory(parent.resolve("own")).resolve("model.ant"), MODEL.content());
        for (String name : List.of("own", "copied")) {
            run(to(name), plain());
            Path folder = parent.resolve(name);
            Files.writeString(folder.resolve("model.ant"), "edited: => Z; 1");
            assertEquals(MODEL.text(), ResultFolder.open(folder).modelText());

            Files.delete(folder.resolve("state/000001.inputs"));
            assertRefused(() -> ResultFolder.open(folder).modelText(), "not known to be the model that was simulated");
            HtmlReport.write(List.of(ResultFolder.open(folder)), parent.resolve("page.html"));
            assertFalse(Files.readString(parent.resolve("page.html")).contains("edited: "));
        }
        Files.write(own, MODEL.content());
        assertEquals(MODEL.text(), ResultFolder.open(own.getParent()).modelText());
    }

    @Test
    void aTableOfAnotherRunIsRefusedAndAResumeWritesItAgain() throws IOException {
        run(to("a"), plain());
        ResultFolder opened = ResultFolder.open(parent.resolve("a"));
        run(to("b"), plain().seed(6));
        Files.copy(
                parent.resolve("b/moments.parquet"),
                parent.resolve("a/moments.parquet"),
                StandardCopyOption.REPLACE_EXISTING);
        assertRefused(() -> opened.table("moments"), "moments.parquet", "is not the table of this run.json");
        run(to("a").resume(), plain());
        assertSameTables(plain().run(), opened);
    }

    @Test
    void theReportGoesWithTheTablesThatItShowed() throws IOException {
        Path page = parent.resolve("a/report.html");
        List<Runnable> changes = List.of(
                () -> run(to("a").resume(), plain().replicates(50)),
                () -> run(to("a").overwrite(), plain().seed(6)),
                () -> to("a").overwrite().merge(shards(plain())),
                () -> to("a").overwrite().predict(MODEL, plain(), Monitor.NONE));
        run(to("a"), plain());
        HtmlReport.write(List.of(ResultFolder.open(page.getParent())), page);
        byte[] drawn = Files.readAllBytes(page);
        run(to("a").resume(), plain());
        assertTrue(Files.exists(page), "nothing changed");
        for (Runnable change : changes) {
            Files.write(page, drawn);
            change.run();
            assertFalse(Files.exists(page));
        }
        Files.writeString(page, "<!DOCTYPE html><title>My own</title>");
        run(to("a").overwrite(), plain());
        assertTrue(Files.exists(page));
    }

    @Test
    void threadsThatAskAtOnceGetOneModel() {
        for (int round = 0; round < 20; round++) {
            ModelFile file = Runs.model(MODEL.text() + "filler = 1" + " + 1".repeat(50));
            CompletableFuture<Model> other = CompletableFuture.supplyAsync(file::model);
            assertSame(file.model(), other.join());
        }
    }
}
