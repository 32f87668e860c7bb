package throng.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static throng.testing.Results.assertSameBits;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.Monitor;
import throng.Points;
import throng.Table;
import throng.inference.Inference;
import throng.internal.random.Streams;
import throng.testing.Places;

/**
 * Folders written by each release, which every later one must open, merge and resume. Never rewrite those of a release
 * that is out. results-schema/README.md gives the command that adds one's.
 */
class ReleasedFoldersTest {
    private static final Path RELEASES = Places.project("io/src/test/released");
    private static final int REPLICATES = 6;

    /** Frozen with the fixtures: resuming needs the same model and settings. */
    private static final ModelFile MODEL = Runs.model("""
            arrive: => A; k
            turn: A => B; 0.5 * A
            leave: B => ; B
            A = 4; B = 2; k = 3
            """);

    private static final Experiment EXPERIMENT = Experiment.of(MODEL.model())
            .until(4)
            .every(0.5)
            .replicates(REPLICATES)
            .seed(1)
            .sweep(Points.of("k", 2, 3))
            .record("A", "B")
            .observe("share", "A / (A + B + 0.3)")
            .keep(2)
            .keepEvents(1)
            .passage("B > 3")
            .histogram()
            .quantiles(0.5)
            .spectrum()
            .correlation(1)
            .crossings()
            .circulation("A", "B");

    /** For the releases that read data files. */
    private static ResultFolder runWithData(Output output, int replicates) {
        ModelFile file = Runs.model("""
     index a = labels("people.csv")
     X[a] = table("people.csv", "size")
     out[a]: X[a] => ; X[a] * series("rate.csv")
     """)
                .origin(LocalDate.of(2020, 3, 1))
                .withFile("people.csv", "age,size\nyoung,30\nold,20\n".getBytes(StandardCharsets.UTF_8))
                .withFile("rate.csv", "date,rate\n2020-02-28,0.5\n2020-03-03,0.2\n".getBytes(StandardCharsets.UTF_8));
        Experiment experiment = Experiment.of(file.model())
                .start(-1)
                .times(1, 2.5, 3)
                .seed(1)
                .replicates(replicates)
                .observe("gone[a]", "incidence(out[a])")
                .observe("low", "trough(X[young] - X[old])");
        return output.run(file, experiment, Monitor.NONE);
    }

    @TempDir
    Path scratch;

    @BeforeAll
    static void writeIfAsked() throws IOException {
        String release = System.getProperty("write.release");
        if (release == null) {
            return;
        }
        Path folder = RELEASES.resolve(release);
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> assertTrue(file.toFile().delete()));
            }
        }
        Output.to(folder.resolve("whole")).run(MODEL, EXPERIMENT, Monitor.NONE);
        for (int index = 0; index < 2; index++) {
            Output.to(folder.resolve("shard-" + index)).shard(index, 2).run(MODEL, EXPERIMENT, Monitor.NONE);
        }
        Checkpoints.save(folder.resolve("interrupted"), MODEL, EXPERIMENT, REPLICATES, 2);
        runWithData(Output.to(folder.resolve("data")), REPLICATES);
        Inference fit = Inference.of(Experiment.of(MODEL.model()).seed(1))
                .data(new double[] {1, 2}, Map.of("seen", new double[] {3, 4}))
                .measure("seen ~ poisson(B + 0.1)")
                .estimate("k ~ uniform(1, 6)")
                .maxDraws(16);
        forecast(
                Output.to(folder.resolve("fit")).infer(MODEL, fit, Monitor.NONE),
                Output.to(folder.resolve("forecast")),
                REPLICATES);
    }

    /** For the releases that fit, and that have twins, designs and rounds. */
    private static ResultFolder forecast(ResultFolder fit, Output output, int replicates) {
        Experiment experiment = Experiment.of(MODEL.model())
                .until(3)
                .every(1)
                .seed(1)
                .replicates(replicates)
                .quantiles(0.5)
                .vary("B", "uniform(1, 9)")
                .design("lhs:4")
                .versus("k", 1)
                .precision("A", "1%");
        return output.run(MODEL, fit.forecast(MODEL, experiment), Monitor.NONE);
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aFitOpensAndItsForecastExtends(Path release) throws IOException {
        assumeFalse(release.endsWith("0.1.0"));
        ResultFolder fit = ResultFolder.open(release.resolve("fit"));
        assertEquals(4 * 16, fit.table("posterior").rows());
        ResultFolder stored = ResultFolder.open(release.resolve("forecast"));
        Output output =
                Output.to(Runs.copy(release.resolve("forecast"), scratch)).resume();
        Files.delete(scratch.resolve("differences.parquet"));
        ResultFolder restored = forecast(fit, output, REPLICATES);
        for (String table : List.of("points", "differences", "difference_quantiles")) {
            assertSameBits(stored.table(table), restored.table(table));
        }
        assertEquals(4 * 9, forecast(fit, output, 9).replicatesDone());
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aResultWithDataFilesOpensAndExtends(Path release) throws IOException {
        assumeFalse(release.endsWith("0.1.0"));
        ResultFolder stored = ResultFolder.open(release.resolve("data"));
        assertEquals(
                REPLICATES,
                stored.table("moments")
                        .where("variable", "gone[old]")
                        .where("time", 2.5)
                        .number("n"));
        Output output = Output.to(Runs.copy(release.resolve("data"), scratch)).resume();
        assertSameBits(stored.table("moments"), runWithData(output, REPLICATES).table("moments"));
        assertEquals(9, runWithData(output, 9).replicatesDone());
    }

    static List<Path> releases() throws IOException {
        try (Stream<Path> folders = Files.list(RELEASES)) {
            return folders.sorted().toList();
        }
    }

    /** Counts, sums and kept paths follow from the saved state alone; an estimator may be refined in a later release. */
    private static void assertSameAtPoint(int point, ResultFolder expected, ResultFolder actual) {
        assertTrue(actual.tableNames().containsAll(expected.tableNames()));
        for (String name : List.of("points", "moments", "covariance", "trajectories", "firings", "histogram")) {
            assertSameBits(
                    expected.table(name).where("point", point),
                    actual.table(name).where("point", point));
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void opens(Path release) {
        ResultFolder whole = ResultFolder.open(release.resolve("whole"));
        assertTrue(whole.complete());
        assertEquals(MODEL.text(), whole.modelText());
        assertEquals(17, whole.tables().size());
        Table start = whole.table("moments").where("point", 1).where("time", 0).where("variable", "A");
        assertEquals(List.of(4.0, 6.0), List.of(start.number("mean"), start.number("n")));

        ResultFolder interrupted = ResultFolder.open(release.resolve("interrupted"));
        assertFalse(interrupted.complete());
        assertSameAtPoint(0, whole, interrupted);
        assertEquals(2, interrupted.table("moments").where("point", 1).number(0, "n"));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void merges(Path release) {
        ResultFolder whole = ResultFolder.open(release.resolve("whole"));
        ResultFolder merged = Output.to(scratch).merge(List.of(release + "/shard-1", release + "/shard-0"));
        assertSameAtPoint(0, whole, merged);
        assertSameAtPoint(1, whole, merged);
        assertEquals(whole.events(), merged.events());
    }

    @ParameterizedTest
    @MethodSource("releases")
    void shardsAreFinishedOrExtendedByALaterReleaseAndStillMerge(Path release) throws IOException {
        ResultFolder whole = ResultFolder.open(release.resolve("whole"));
        List<Path> shards = List.of(
                Runs.copy(release.resolve("shard-0"), scratch.resolve("0")),
                Runs.copy(release.resolve("shard-1"), scratch.resolve("1")));
        List<String> locations = shards.stream().map(Path::toString).toList();
        Output merged = Output.to(scratch.resolve("merged")).resume();
        Files.delete(Runs.stateFiles(shards.get(1)).get(0));
        Output.to(shards.get(1)).shard(1, 2).resume().run(MODEL, EXPERIMENT, Monitor.NONE);
        assertEquals(whole.replicatesDone(), merged.merge(locations).replicatesDone());

        for (int index = 0; index < 2; index++) {
            Output.to(shards.get(index)).shard(index, 2).resume().run(MODEL, EXPERIMENT.replicates(9), Monitor.NONE);
        }
        ResultFolder longer = merged.merge(locations);
        assertEquals(9, longer.table("moments").number(0, "n"));
        assertSameBits(
                whole.table("firings").where("point", 0),
                longer.table("firings").where("point", 0));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void resumesAndExtends(Path release) throws IOException {
        ResultFolder whole = ResultFolder.open(release.resolve("whole"));
        int streams = Runs.json(release.resolve("whole/run.json"))
                .get("stream_version")
                .getAsInt();
        Output output =
                Output.to(Runs.copy(release.resolve("interrupted"), scratch)).resume();
        ResultFolder resumed = output.run(MODEL, EXPERIMENT, Monitor.NONE);

        assertTrue(resumed.complete());
        assertEquals(2 * REPLICATES, resumed.replicatesDone());
        assertSameAtPoint(0, whole, resumed);
        assertSameBits(whole.table("trajectories"), resumed.table("trajectories"));
        assertEquals(
                streams != Streams.VERSION,
                resumed.notices().stream().anyMatch(notice -> notice.contains("stream_version")));
        if (streams == Streams.VERSION) {
            // If this fails, a seed now gives other replicates: raise Streams.VERSION.
            assertSameAtPoint(1, whole, resumed);
        }

        Output extending = Output.to(Runs.copy(release.resolve("whole"), scratch.resolve("longer")))
                .resume();
        ResultFolder longer = extending.run(MODEL, EXPERIMENT.replicates(9), Monitor.NONE);
        assertEquals(9, longer.table("moments").number(0, "n"));
        assertSameBits(whole.table("firings"), longer.table("firings"));
    }
}
