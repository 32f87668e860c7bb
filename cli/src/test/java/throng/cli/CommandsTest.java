package throng.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.cli.Outcome.SCHOOL;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.Experiment;
import throng.Table;
import throng.cli.arguments.CommandSyntax;
import throng.cli.arguments.Flag;
import throng.io.ModelFile;
import throng.io.ResultFolder;
import throng.testing.Places;

class CommandsTest {
    private static final String SMALL = "? --until 6 --every 3 -n 200 --seed 5 ";

    @TempDir
    Path folder;

    private String moments(String result) {
        return Outcome.of("show ? moments --format csv", folder.resolve(result)).done();
    }

    private Outcome run(String flags, String result) {
        return Outcome.of("run " + SMALL + flags + " -o ?", SCHOOL, folder.resolve(result));
    }

    private static void assertContains(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> "No '" + part + "' in:\n" + text);
        }
    }

    @Test
    void runGivesTheLibrarysNumbersAndSaysHowToSeeThem() {
        assertContains(run("", "a").done(), "direct (exact)", "Kernel", "Seed        5", "throng report");
        Table expected = Experiment.of(ModelFile.open(Path.of(SCHOOL)).model())
                .until(6)
                .every(3)
                .replicates(200)
                .seed(5)
                .run()
                .table("moments");
        String json =
                Outcome.of("show ? moments --format json", folder.resolve("a")).done();
        List<Double> means = JsonParser.parseString(json).getAsJsonArray().asList().stream()
                .map(row -> row.getAsJsonObject().get("mean").getAsDouble())
                .toList();
        assertEquals(Arrays.stream(expected.numbers("mean")).boxed().toList(), means);
    }

    @Test
    void theSummaryMarksAnApproximateMethod() {
        assertContains(run("--method tau-leap", "a").done(), "tau-leap (approximate)");
    }

    @Test
    void aDrawnSeedIsPrintedAndRepeatsTheRun() {
        String summary = Outcome.of("run ? --until 6 --every 3 -n 200 -o ?", SCHOOL, folder.resolve("a"))
                .done();
        run("--seed " + summary.replaceAll("(?s).*Seed +(\\d+).*", "$1"), "b").done();
        assertEquals(moments("a"), moments("b"));
    }

    @Test
    void showJoinsTheSweptValuesAndAPointEqualsASetRun() throws IOException {
        Path points = Files.writeString(folder.resolve("points.csv"), "i\n1\n2\n");
        Outcome.of("run " + SMALL + "--points ? --sweep a=0.1:0.5:5 -o ?", SCHOOL, points, folder.resolve("sweep"))
                .done();
        run("--set I=2 --set a=0.3", "one").done();
        assertTrue(moments("sweep").startsWith("point,I,a,time,variable,"));
        assertEquals(
                moments("one")
                        .lines()
                        .skip(1)
                        .map(line -> "7,2,0.3" + line.substring(1))
                        .toList(),
                moments("sweep").lines().filter(line -> line.startsWith("7,")).toList());
    }

    @Test
    void slurmShardsMergeToTheWhole() {
        run("", "whole").done();
        for (String task : List.of("1", "2")) {
            Map<String, String> slurm = Map.of(
                    "SLURM_ARRAY_TASK_ID", task,
                    "SLURM_ARRAY_TASK_MIN", "1",
                    "SLURM_ARRAY_TASK_MAX", "2",
                    "SLURM_ARRAY_TASK_COUNT", "2");
            Outcome.of(slurm, "run " + SMALL + "--shard auto -o ?", SCHOOL, folder.resolve(task))
                    .done();
        }
        Outcome.of("merge ? ? -o ?", folder.resolve("2"), folder.resolve("1"), folder.resolve("merged"))
                .done();
        assertEquals(moments("whole"), moments("merged"));
    }

    @Test
    void anInterruptedRunExitsWith130AndResumes() {
        String large = "-n 5e4 --kernel scalar ";
        Context context = Outcome.context(new StringWriter(), new StringWriter(), false, Map.of());
        context.interruption().request();
        List<String> words = Outcome.words("run " + SMALL + large + "-o ?", SCHOOL, folder.resolve("a"));
        assertEquals(130, Commands.execute(words, context).code);
        assertContains(Outcome.of("show ?", folder.resolve("a")).done(), "partial");
        run(large + "--resume", "a").done();
        run(large, "b").done();
        assertEquals(moments("b"), moments("a"));
    }

    @Test
    void aFailedPointGivesStatusOneAndKeepsTheOthers() {
        Outcome outcome = run("--sweep a=0.4,-1", "a");
        assertEquals(1, outcome.status());
        assertContains(outcome.err(), "Error:", "recovery");
        assertContains(moments("a"), "\n0,0.4,6,I,200,");
    }

    @Test
    void namesWithCommasSurviveEveryFlag() throws IOException {
        Path model = Files.writeString(folder.resolve("grid.ant"), """
                index k, m = 1..2
                birth[k, m]: => X[k, m]; c[k, m]
                c[k, m] = 0; X[k, m] = 0
                """);
        Outcome.of(
                        "run " + SMALL
                                + "--record ? --set X[1,2]=7 --sweep c[2,1]=0,1 --circulation X[1,2],X[2,1] -o ?",
                        model,
                        "X[1, 2],X[2,1]",
                        folder.resolve("a"))
                .done();
        assertContains(moments("a"), "point,\"c[2,1]\",time", "\n1,1,6,\"X[1,2]\",200,7,0,");
        Table circulation = ResultFolder.open(folder.resolve("a")).table("circulation");
        assertEquals("X[2,1]", circulation.text(0, "variable_b"));
    }

    @Test
    void theoryTakesARunsArgumentsAndReportOverlaysBoth() {
        run("", "a").done();
        assertContains(
                Outcome.of("theory " + SMALL + "-o ?", SCHOOL, folder.resolve("b"))
                        .done(),
                "lna");
        assertEquals(moments("a").lines().count(), moments("b").lines().count());
        Path page = folder.resolve("a/report.html");
        assertEquals(
                page + "\n",
                Outcome.of("report ? ?", folder.resolve("a"), folder.resolve("b"))
                        .done());
        assertTrue(Files.isRegularFile(page));
    }

    @Test
    void checkListsTheModelAsUnderstood() {
        String listing = Outcome.of("check ? --set I=2", SCHOOL).done();
        assertContains(listing, "S + I => 2 I", "S + I + R = 764", "Method: ");
        assertContains(listing, "3.32232"); // 0.00218 * 762 * 2
    }

    @Test
    void benchPrintsAndStoresItsTable() {
        String json = Outcome.of(
                        "bench ? --until 1 --budget 0.3 --method sorting --kernel scalar --format json -o ?",
                        SCHOOL,
                        folder)
                .done();
        JsonObject first = JsonParser.parseString(json).getAsJsonArray().get(0).getAsJsonObject();
        assertEquals("direct", first.get("method").getAsString());
        assertTrue(Files.isRegularFile(folder.resolve("bench.parquet")));
        assertContains(Outcome.of("bench ? --until 1 -o ?", SCHOOL, folder).err(), "--overwrite");
    }

    @Test
    void theRehearsedCommandsWork() throws IOException {
        for (List<String> words : ArchiveTraining.commands(folder)) {
            Outcome.of("? ".repeat(words.size()), words.toArray()).done();
        }
    }

    @Test
    void onlyDebugShowsAStackTrace() {
        assertFalse(Outcome.of("check missing.ant").err().contains("\tat "));
        assertContains(Outcome.of("check missing.ant --debug").err(), "\tat throng.");
    }

    @Test
    void everyFlagIsInTheHelpTheManualAndTheCompletion() throws IOException {
        String manual = Files.readString(Places.project("docs/commands.md"));
        String completion = Completion.script();
        for (Commands command : Commands.values()) {
            CommandSyntax syntax = command.create().syntax();
            String help = Outcome.of(syntax.command() + " --help").done();
            for (Flag<?> flag : syntax.flags()) {
                assertContains(help, flag.name());
                assertContains(manual, "`" + flag.name());
                assertContains(completion, flag.name());
            }
        }
    }

    private String summaryWithShare(double share) throws IOException {
        Path file = folder.resolve("a/run.json");
        JsonObject json = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
        json.addProperty("kernel", "simd");
        json.addProperty("lanes", 4);
        json.addProperty("simd_share", share);
        Files.writeString(file, json.toString());
        return Outcome.of("show ?", folder.resolve("a")).done();
    }

    @Test
    void theSummarySaysWhenVectorsWentUnused() throws IOException {
        assertFalse(run("--kernel scalar", "a").done().contains("scalar code"));
        assertContains(summaryWithShare(0), "simd, 4 lanes", "stayed on scalar code");
        assertContains(summaryWithShare(0.2), "most steps ran on scalar code");
        assertFalse(summaryWithShare(0.9).contains("scalar code"));

        Files.delete(folder.resolve("a/moments.parquet"));
        assertFalse(run("--resume", "a").done().contains("scalar code"), "writing a table again takes no steps");
    }

    @Test
    void aClosedPipeDoesNotTurnAFailureIntoSuccess() {
        StringWriter err = new StringWriter();
        Writer closed = new FilterWriter(new StringWriter()) {
            @Override
            public void flush() throws IOException {
                if (!out.toString().isEmpty()) {
                    throw new IOException("Broken pipe");
                }
            }
        };
        Context context = Outcome.context(closed, err, false, Map.of());
        List<String> words = Outcome.words("run " + SMALL + "--sweep a=0.4,-1 -o ?", SCHOOL, folder.resolve("a"));
        assertEquals(ExitStatus.FAILED, Commands.execute(words, context));
        assertEquals(1, ResultFolder.open(folder.resolve("a")).failures().size(), err::toString);
    }

    @Test
    void checkReadsTheOutputFlagsToo() {
        for (String flags : List.of("--shard 4/4", "--checkpoint-every soon", "--resume --overwrite")) {
            assertEquals(2, Outcome.of("check " + SMALL + flags, SCHOOL).status(), flags);
        }
        assertContains(Outcome.of("check " + SMALL + "--shard auto", SCHOOL).done(), "Method");
    }

    @Test
    void aReportReplacesOnlyAPage() throws IOException {
        run("", "a").done();
        Path model = folder.resolve("a/model.ant");
        String before = Files.readString(model);
        assertEquals(2, Outcome.of("report ? -o ?", folder.resolve("a"), model).status());
        assertEquals(before, Files.readString(model));

        Path page = Files.writeString(folder.resolve("page"), "<!DOCTYPE html>");
        Outcome.of("report ? -o ?", folder.resolve("a"), page).done();
        assertContains(Files.readString(page), "Throng report");
    }
}
