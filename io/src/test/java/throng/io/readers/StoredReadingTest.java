package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.readers.Models.assertFails;
import static throng.io.readers.Models.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import throng.InputException;
import throng.Monitor;
import throng.internal.settings.Settings;
import throng.io.ModelFile;
import throng.io.Output;
import throng.io.ResultFolder;
import throng.io.internal.access.ModelFiles;
import throng.io.internal.reading.ReadOptions;
import throng.io.internal.source.ModelSource;

/** A result keeps the meaning that its model was simulated with. */
class StoredReadingTest {
    private static final String HALF =
            "begin parameters\n1 A0 2.5\nend parameters\nbegin species\n1 A A0\nend species\nbegin reactions\n1 1 0 1\nend reactions\n";

    @TempDir
    Path folder;

    private static ResultFolder run(Output output, ModelFile file, int replicates) {
        return output.run(file, experiment(file.model()).until(1).replicates(replicates), Monitor.NONE);
    }

    private Output to(String name) {
        return Output.to(folder.resolve(name));
    }

    private ResultFolder merge(String into) {
        return to(into).merge(List.of(
                folder.resolve("0").toString(), folder.resolve("1").toString()));
    }

    /** Writes a folder as the first release did: by its rules, and without a word of them in run.json. */
    private void writeAsReleased(String name, UnaryOperator<Output> options, String text) throws IOException {
        ModelSource source = ModelFiles.source(Models.file(text));
        run(
                options.apply(to(name)),
                ModelFiles.of(source.with(Settings.DEFAULT.with(ReadOptions.READER_VERSION, 1L))),
                10);
        Path manifest = folder.resolve(name).resolve("run.json");
        Files.writeString(manifest, Files.readString(manifest).replaceFirst(",\\s*\"reader_version\": \\d", ""));
        assertFalse(Files.readString(manifest).contains("reader_version"));
    }

    @Test
    void theOptionsHoldInShardsAndOnResuming() {
        ModelFile file = Models.file("2 A => B; A^2; => B; 0.1 - B; A = 0.25; B = 0; constraint B < 0.05")
                .autoScale()
                .netLawsBySign()
                .fallingFactorials();
        ResultFolder whole = run(to("whole"), file, 40);
        run(to("0").shard(0, 2), file, 40);
        run(to("1").shard(1, 2), file, 40);
        run(to("part"), file, 15);
        for (ResultFolder other : List.of(merge("merged"), run(to("part").resume(), file, 40))) {
            assertArrayEquals(
                    whole.table("moments").numbers("variance"),
                    other.table("moments").numbers("variance"));
            assertEquals(whole.notices(), other.notices());
        }
        assertTrue(whole.runJson().contains("\"scale\": 100"), whole.runJson());
        assertFails(InputException.class, () -> run(to("part").resume(), file.scale(1000), 50), "--scale is 1000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            c1 = 2; c2 = 5; J in c1: A => ; 0; K in c2: A => ; 0; A = 100  | 200
            default_compartment = 2; A => ; A; A = 100                      | 100
            $A => ; A; A = 100; var A                                       | 100
            half                                                            | 3
            """)
    void anEarlierMeaningIsKeptApart(String model, double start) throws IOException {
        String text = model.equals("half") ? HALF : model;
        writeAsReleased("0", output -> output.shard(0, 2), text);
        writeAsReleased("1", output -> output.shard(1, 2), text);
        assertEquals(start, merge("old").table("moments").where("time", 0).number("mean"));
        assertFails(InputException.class, () -> run(to("old").resume(), Models.file(text), 20), "another meaning");
        run(to("1").overwrite().shard(1, 2), Models.file(text), 10);
        assertFails(InputException.class, () -> merge("mixed"), "another meaning");
    }

    @Test
    void anEarlierResultWhoseModelMeansTheSameGoesOn() throws IOException {
        String text = HALF.replace("2.5", "3.5");
        writeAsReleased("old", output -> output, text);
        assertEquals(20, run(to("old").resume(), Models.file(text), 20).replicatesDone());
    }
}
