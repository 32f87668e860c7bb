package throng.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.Experiment;
import throng.Kernel;
import throng.Monitor;

/** Data files as a part of the experiment. */
class DataFilesTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        Files.writeString(folder.resolve("m.ant"), """
    index a = labels("people.csv")
    X[a] = table("people.csv", "size")
    out[a]: X[a] => ; X[a] * series("more data/rate.csv", a)
    """);
        Files.writeString(folder.resolve("people.csv"), "age,size\nyoung,30\nold,20\n");
        Files.createDirectory(folder.resolve("more data"));
        Files.writeString(
                folder.resolve("more data/rate.csv"), "date,old,young\n2020-03-01,0.5,0.1\n2020-03-03,0.2,0.3\n");
    }

    private ResultFolder run(String model, Output output, int replicates) {
        ModelFile file = ModelFile.open(folder.resolve(model)).origin(LocalDate.of(2020, 3, 1));
        Experiment experiment = Experiment.of(file.model())
                .start(0.5)
                .times(1, 2.5, 3)
                .seed(1)
                .replicates(replicates)
                .kernel(Kernel.SCALAR)
                .observe("gone[a]", "incidence(out[a])")
                .observe("area", "integral(X[old])")
                .observe("low", "trough(X[young] - X[old])")
                .histogram()
                .quantiles(0.5)
                .keep(2)
                .stationary();
        return output.run(file, experiment, Monitor.NONE);
    }

    private Output to(String name) {
        return Output.to(folder.resolve(name));
    }

    private List<String> shards() {
        return List.of(folder.resolve("s0").toString(), folder.resolve("s1").toString());
    }

    @Test
    void theyAreStoredAndTravelWithTheResult() throws IOException {
        ResultFolder whole = run("m.ant", to("whole"), 40);
        run("m.ant", to("grown"), 10);
        Runs.assertSameTables(whole, run("m.ant", to("grown").resume(), 40));
        run("m.ant", to("s0").shard(0, 2), 40);
        run("m.ant", to("s1").shard(1, 2), 40);
        Files.delete(folder.resolve("people.csv"));
        Files.delete(folder.resolve("more data/rate.csv"));
        Runs.assertSameTables(whole, to("merged").merge(shards()));
        Runs.assertSameTables(whole, run("merged/model.ant", to("again"), 40));
        JsonObject json = Runs.json(folder.resolve("merged/run.json"));
        assertEquals(
                "data-people.csv",
                json.getAsJsonObject("data_files").get("people.csv").getAsString());
        assertTrue(json.getAsJsonObject("checksums").has("data-people.csv"));
        Runs.assertRefused(() -> run("m.ant", to("none"), 1), "m.ant:1", "There is no file", "people.csv");
    }

    @Test
    void aChangedFileIsNamed() throws IOException {
        run("m.ant", to("r"), 10);
        run("m.ant", to("s0").shard(0, 2), 10);
        Files.writeString(folder.resolve("people.csv"), "age,size\r\nyoung,30\r\nold,20\r\n");
        assertEquals(20, run("m.ant", to("r").resume(), 20).replicatesDone());
        Files.writeString(folder.resolve("people.csv"), "age,size\nyoung,30\nold,21\n");
        Runs.assertRefused(() -> run("m.ant", to("r").resume(), 30), "the data file people.csv differs at line 3");
        run("m.ant", to("s1").shard(1, 2), 10);
        Runs.assertRefused(() -> to("merged").merge(shards()), "the data file people.csv differs at line 3");
    }
}
