package throng.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.Experiment;
import throng.Monitor;
import throng.Table;
import throng.inference.Inference;
import throng.io.ModelFile;
import throng.io.Output;
import throng.io.ResultFolder;
import throng.testing.Chance;

class FitCommandTest {
    private static final String MEASURE = "y ~ binomial(incidence(arrive), 0.5)";
    private static final String FIT = "fit ? --data ? --measure ? --estimate ? --seed 1 -o ?";
    private static final String PRIOR = "k ~ gamma(2, 10)";

    /** The 25 reports are Poisson with mean 2.5 k, so k is gamma with shape 27 and rate 2.6. */
    private static final double MEAN = 27 / 2.6;

    private static final double VARIANCE = MEAN / 2.6;

    @TempDir
    static Path folder;

    private static Path model;
    private static Path data;
    private static Path fit;

    /** The bonus is set off before the last datum and arrives after it. The start-up event must not happen again. */
    @BeforeAll
    static void fitOnce() throws IOException {
        model = Files.writeString(folder.resolve("arrivals.ant"), """
                arrive: => X; rate
                leave: B => ; 0 * B
                rate = k * share; share = 1; X = 0; B = 2; N = B
                bonus: at 3 after (time > 4): B = B + 100
                first: at (time >= 0), t0 = false: B = B + 1
                """);
        data = Files.writeString(folder.resolve("data.csv"), "note,time,y\na,2,7\nb,1,4\n,3,3\n,4,6\n,5,5\n");
        fit = folder.resolve("fit");
        Outcome.of(FIT, model, data, MEASURE, PRIOR, fit).done();
    }

    private static Table run(String flags, String name) {
        Outcome.of("run ? --from ? --seed 1 -n 4000 -o ? " + flags, model, fit, folder.resolve(name))
                .done();
        return ResultFolder.open(folder.resolve(name)).table("moments");
    }

    private static void assertSameFiles(Path expected, Path actual) throws IOException {
        for (String table : ResultFolder.open(expected).tableNames()) {
            assertEquals(
                    Outcome.of("show ? ? --format csv", expected, table).done(),
                    Outcome.of("show ? ? --format csv", actual, table).done(),
                    table);
        }
        assertEquals(
                ResultFolder.open(expected).events(), ResultFolder.open(actual).events());
    }

    private static void assertRefused(Outcome outcome, String words) {
        assertTrue(outcome.status() == 2 && outcome.err().contains(words), outcome.err());
    }

    @Test
    void theSummaryGivesTheEstimates() {
        String shown = Outcome.of("show ?", fit).done();
        assertTrue(shown.contains("Estimates   k = 10.") && shown.contains("R-hat 1.00"), shown);
    }

    /** X is the reports, and a Poisson number with mean 2.5 k that were missed, and then 5 k more. */
    @Test
    void aForecastCarriesTheJointUncertaintyAndTheWaitingEvents() {
        Table moments = run("--until 10 --every 1 --record X,B,N", "forecast");
        assertEquals(5, moments.number(0, "time"));
        Table last = moments.where("time", 10).where("variable", "X");
        double variance = 7.5 * MEAN + 7.5 * 7.5 * VARIANCE;
        Chance.assertWithinError(25 + 7.5 * MEAN, last.number("mean"), Math.sqrt(variance / 300), 2, "mean");
        Chance.assertWithinError(variance, last.number("variance"), variance * Math.sqrt(2.0 / 300), 2, "variance");
        assertArrayEquals(
                new double[] {3, 3, 103, 103, 103, 103},
                moments.where("variable", "B").numbers("mean"));
        assertEquals(2, moments.where("variable", "N").number(0, "mean"));
    }

    @Test
    void aScenarioChangesWhatItSetsOrSweepsAndAStartBeginsAfresh() {
        Table swept = run("--until 6 --every 1 --sweep share=0,1 --set B=7 --record X,B,N", "scenario");
        double[] halted = swept.where("point", 0).where("variable", "X").numbers("mean");
        assertEquals(halted[0], halted[1]);
        assertEquals(halted[0], swept.where("point", 1).where("variable", "X").number(0, "mean"));
        assertEquals(List.of(7.0, 2.0), List.of(swept.number(1, "mean"), swept.number(2, "mean")));
        assertEquals(
                0,
                run("--until 6 --set k=0 --start 0", "set")
                        .where("variable", "X")
                        .where("time", 6)
                        .number("max"));
        Table afresh =
                run("--until 2 --start 0", "afresh").where("variable", "X").where("time", 2);
        Chance.assertWithinError(2 * MEAN, afresh.number("mean"), Math.sqrt(afresh.number("variance") / 300), "mean");
    }

    @Test
    void forecastsAndSurfacesMergeFromShards() throws IOException {
        String surface = "likelihood ? --data ? --measure ? --sweep k=5:15:5 -n 200 --seed 1";
        Map<String, List<Object>> commands = Map.of(
                surface,
                List.of(model, data, MEASURE),
                "run ? --from ? --until 8 -n 100 --seed 1",
                List.of(model, fit));
        for (Map.Entry<String, List<Object>> command : commands.entrySet()) {
            Path base = folder.resolve(command.getKey().substring(0, 3));
            for (String part : List.of("whole", "0", "1")) {
                Outcome.of(
                                command.getKey() + (part.equals("whole") ? "" : " --shard " + part + "/2") + " -o ?",
                                Stream.concat(command.getValue().stream(), Stream.of(base.resolve(part)))
                                        .toArray())
                        .done();
            }
            Outcome.of("merge ? ? -o ?", base.resolve("0"), base.resolve("1"), base.resolve("merged"))
                    .done();
            assertSameFiles(base.resolve("whole"), base.resolve("merged"));
        }
    }

    @Test
    void aFitResumesToTheSameBits() throws IOException {
        String goal = "posterior";
        ModelFile file = ModelFile.open(model);
        Inference inference = Inference.of(Experiment.of(file.model()).seed(3).threads(1))
                .data(new double[] {1, 2, 3}, Map.of("y", new double[] {20, 35, 25}))
                .measure(MEASURE)
                .estimate("k ~ loguniform(10, 300)")
                .goal(goal);
        Output.to(folder.resolve(goal)).infer(file, inference, Monitor.NONE);
        Output resumed = Output.to(folder.resolve(goal + "-resumed")).resume();
        assertEquals(
                0,
                resumed.infer(file, inference, progress -> false)
                        .table("estimates")
                        .rows());
        assertTrue(
                Outcome.of("show ?", folder.resolve(goal + "-resumed")).done().contains("partial"));
        resumed.infer(file, inference, progress -> progress.events() == 0);
        resumed.infer(file, inference, Monitor.NONE);
        assertSameFiles(folder.resolve(goal), folder.resolve(goal + "-resumed"));
    }

    @Test
    void datesSemicolonsAndMissingCellsGiveTheSameLikelihood() throws IOException {
        Path plain = Files.writeString(folder.resolve("plain.csv"), "day,y\n1,4\n2,\n4,9\n");
        Path dated = Files.writeString(
                folder.resolve("dated.csv"),
                "\ufeffReports\r\nY;when\r\n9;2020-03-05\r\nNA;2020-03-03\r\n4;2020-03-02\r\n");
        String line = "likelihood ? --data ? --measure ? --set k=10 --seed 1 -n 100 -o ?";
        Outcome.of(line, model, plain, MEASURE, folder.resolve("plain")).done();
        Outcome.of(line + " --time-column when --origin 2020-03-01", model, dated, MEASURE, folder.resolve("dated"))
                .done();
        assertSameFiles(folder.resolve("plain"), folder.resolve("dated"));
    }

    @Test
    void badDataAndFoldersAreRefusedBeforeAnythingRuns() throws IOException {
        Path output = folder.resolve("refused");
        Map<String, String> files = Map.of(
                "time,y\n1,2\n2,2.5\n",
                "row 3 of bad.csv (time 2) has y = 2.5",
                "time,y\n1,2\n1,3\n",
                "is repeated",
                "time,z\n1,2\n",
                "no column 'y'",
                "time,y\n1,few\n",
                "'few' is not a number",
                "y\n1\n",
                "--time-column");
        for (Map.Entry<String, String> bad : files.entrySet()) {
            assertRefused(
                    Outcome.of(
                            FIT,
                            model,
                            Files.writeString(folder.resolve("bad.csv"), bad.getKey()),
                            MEASURE,
                            PRIOR,
                            output),
                    bad.getValue());
        }
        assertRefused(Outcome.of("run ? --from ? --until 4 -o ?", model, fit, output), "Give a later --until");
        assertRefused(Outcome.of("run ? --from ? --until 9 --scale 10 -o ?", model, fit, output), "--scale was 1");
        assertRefused(
                Outcome.of("run ? --from ? --until 9 -o ?", Outcome.SCHOOL, fit, output),
                "Give the model that was fitted");
        assertRefused(Outcome.of("theory ? --from ? --until 9 -o ?", model, fit, output), "Theory cannot start");
        assertFalse(Files.exists(output));
        assertRefused(
                Outcome.of("run ? --from ? --until 9 --overwrite -o ?", model, fit, fit), "would replace the fit");
        Outcome.of("run ? --set k=1 --until 5 -n 1 --seed 1 -o ?", model, output)
                .done();
        assertRefused(Outcome.of(FIT + " --resume", model, data, MEASURE, PRIOR, output), "--data is given");
        assertRefused(
                Outcome.of("run ? --from ? --until 9 -o ?", model, output, folder.resolve("none")), "holds no fit");
        Path other = Files.writeString(folder.resolve("other.csv"), "time,y\n1,4\n2,7\n3,3\n4,6\n5,6\n");
        assertRefused(Outcome.of(FIT + " --resume", model, other, MEASURE, PRIOR, fit), "--data has other values");
    }
}
