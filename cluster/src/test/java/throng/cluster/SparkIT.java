package throng.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.cluster.Runs.arguments;
import static throng.cluster.Runs.assertSameTables;
import static throng.cluster.Runs.local;

import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import throng.Experiment;
import throng.Monitor;
import throng.cli.ExternalRun;
import throng.inference.Inference;
import throng.io.HtmlReport;
import throng.io.ModelFile;
import throng.io.Output;
import throng.io.ResultFolder;

/** The job's jar on a real Spark, whose class path holds other versions of Throng's libraries. */
@Tag("slow")
class SparkIT {
    private static final String SBML = """
            <?xml version="1.0" encoding="UTF-8"?>
            <sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4">
              <model id="arrivals">
                <listOfCompartments><compartment id="c" size="1"/></listOfCompartments>
                <listOfSpecies>
                  <species id="X" compartment="c" initialAmount="0" hasOnlySubstanceUnits="true"/>
                </listOfSpecies>
                <listOfParameters><parameter id="k" value="1"/></listOfParameters>
                <listOfReactions>
                  <reaction id="arrive" reversible="false">
                    <listOfProducts><speciesReference species="X"/></listOfProducts>
                    <kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><ci>k</ci></math></kineticLaw>
                  </reaction>
                </listOfReactions>
              </model>
            </sbml>
            """;

    @TempDir
    static Path home;

    @TempDir
    static Path oldestHome;

    @TempDir
    Path scratch;

    @BeforeAll
    static void install() throws Exception {
        Submission.install(home, System.getProperty("spark.version"));
        Submission.install(oldestHome, System.getProperty("oldest.spark.version"));
    }

    @Test
    void aKilledExecutorChangesNoBitOnHdfs() throws Exception {
        Path model = Runs.writeModel(scratch);
        String flags = Runs.EVERY_STATISTIC + " --sweep k=2,3,4";
        Configuration hadoop = new Configuration();
        hadoop.set("dfs.datanode.hostname", "127.0.0.1");
        try (MiniDFSCluster hdfs =
                new MiniDFSCluster.Builder(hadoop, scratch.resolve("hdfs").toFile()).build()) {
            hdfs.waitActive();
            String root = "hdfs://127.0.0.1:" + hdfs.getNameNodePort();
            List<String> settings = List.of(
                    "spark.hadoop.fs.defaultFS=" + root,
                    "spark.hadoop.dfs.replication=1",
                    "spark.throng.tasks=48",
                    "spark.cores.max=2",
                    "spark.scheduler.minRegisteredResourcesRatio=1",
                    "spark.scheduler.maxRegisteredResourcesWaitingTime=5min");
            List<String> arguments = arguments(model, flags + " -n 6000 --kernel simd", "hdfs:///result");
            try (Submission job = new Submission(home, scratch, "local-cluster[2,1,1024]", settings, arguments)) {
                killOneExecutor(job);
            }

            Path reference = scratch.resolve("local");
            ResultFolder expected = local(model, flags + " -n 6000 --kernel scalar", reference);
            ResultFolder result = ResultFolder.open(root + "/result");
            assertTrue(result.complete());
            assertEquals(17, result.tableNames().size(), result.tableNames()::toString);
            assertEquals(List.of(18_000L, expected.events()), List.of(result.replicatesDone(), result.events()));
            assertSameTables(expected.tables(), result.tables());
            // The driver has no Vector API, so this can only be the executors' word.
            assertEquals("simd", result.kernel());
            assertEquals(
                    1,
                    JsonParser.parseString(result.runJson())
                            .getAsJsonObject()
                            .get("simd_share")
                            .getAsDouble(),
                    1e-9);

            HtmlReport.write(List.of(result), scratch.resolve("report.html"));
            assertTrue(Files.readString(scratch.resolve("report.html")).contains("chain.ant"));
            assertSameTables(
                    local(model, flags + " -n 6500", scratch.resolve("larger")).tables(),
                    local(model, flags + " -n 6500", root + "/result").tables());
        }
    }

    /** Kills an executor that has finished a task, so that both a running task and finished work are lost. */
    private static void killOneExecutor(Submission job) throws InterruptedException {
        String finished = "Finished task (\\d+)\\.0 in stage 0\\.0 .*\\(executor ([01])\\)";
        String task = job.await(finished).group(1);
        String victim = job.await(finished).group(2);
        assertTrue(job.executor(victim).destroyForcibly());
        job.assertEndsWith(0);
        String survivor = victim.equals("0") ? "1" : "0";
        for (String line : List.of(
                "Lost task .* in stage 0\\.0 .*ExecutorLostFailure \\(executor " + victim + " exited",
                "Finished task " + task + "\\.0 in stage 1\\.0 .*\\(executor (?!" + victim + ")",
                "Finished task .* in stage 0\\.0 .*\\(executor " + survivor + "\\)")) {
            assertTrue(Pattern.compile(line).matcher(job.log()).find(), () -> "No " + line + " in:\n" + job.log());
        }
    }

    /** The folder is on a mount that only Spark's settings know, and that no cache remembers. */
    @Test
    void theOldestSparkGivesTheSameCellsOnAMount() throws Exception {
        Path model = Runs.writeModel(scratch);
        String flags = Runs.EVERY_STATISTIC + " --sweep k=2:4:40 -n 50";
        Path mounted = Files.createDirectory(scratch.resolve("mounted"));
        List<String> settings = List.of(
                "spark.hadoop.fs.viewfs.mounttable.lab.link./data=" + mounted.toUri(),
                "spark.hadoop.fs.viewfs.impl.disable.cache=true",
                "spark.throng.tasks=12");
        List<String> arguments = arguments(model, flags, "viewfs://lab/data/result");
        try (Submission job = new Submission(oldestHome, scratch, "local-cluster[2,1,1024]", settings, arguments)) {
            job.assertEndsWith(0);
        }
        String oldest = System.getProperty("oldest.spark.version");
        assertTrue(Files.exists(oldestHome.resolve("jars/spark-core_2.12-" + oldest + ".jar")));
        ResultFolder expected = local(model, flags, scratch.resolve("local"));
        ResultFolder result = ResultFolder.open(mounted.resolve("result"));
        assertSameTables(expected.tables(), result.tables());
        assertEquals(expected.notices(), result.notices());
        assertEquals(expected.events(), result.events());
    }

    @Test
    void aLongSweepOfAnSbmlModelNamesItsFailedPoints() throws Exception {
        Path model = Files.writeString(scratch.resolve("arrivals.xml"), SBML);
        StringBuilder rows = new StringBuilder("k\n");
        for (int point = 0; point < 5000; point++) {
            rows.append(point == 1234 ? 1e6 : point / 1000.0).append('\n');
        }
        Files.writeString(scratch.resolve("points.csv"), rows);
        String flags = "--until 1 --every 1 -n 10 --seed 2 --max-events 1000 --points " + scratch.resolve("points.csv");
        List<String> settings =
                List.of("spark.task.cpus=2", "spark.serializer=org.apache.spark.serializer.KryoSerializer");
        ResultFolder expected = local(model, flags, scratch.resolve("local"));
        assertEquals(1, expected.failures().size());
        try (Submission job = new Submission(home, scratch, "local[4]", settings, arguments(model, flags, "out"))) {
            job.assertEndsWith(1);
            assertTrue(job.log().contains("Error: " + expected.failures().get(0)), job::log);
        }
        ResultFolder result = ResultFolder.open(scratch.resolve("out"));
        assertEquals(expected.failures(), result.failures());
        assertSameTables(expected.tables(), result.tables());
        assertEquals(List.of("scalar", 2), List.of(result.kernel(), result.threads()));
        assertTrue(result.notices().toString().contains("Vector API is not loaded"), result.notices()::toString);
    }

    @Test
    void dataFilesTravelToTheExecutors() throws Exception {
        Path model = Files.writeString(scratch.resolve("m.ant"), """
     index a = labels("people.csv")
     X[a] = table("people.csv", "size")
     out[a]: X[a] => ; X[a] * series("rate.csv")
     """);
        List<Path> data = List.of(
                Files.writeString(scratch.resolve("people.csv"), "age;size\nyoung;30\n65+;20\n"),
                Files.writeString(scratch.resolve("rate.csv"), "date,rate\n2020-03-01,0.5\n2020-03-03,0.2\n"));
        String flags =
                "--origin 2020-03-01 --times 1,2020-03-04,7 --observe gone[a]=incidence(out[a]) --observe area=integral(X[young]) -n 200 --seed 2";
        ResultFolder expected = local(model, flags, scratch.resolve("local"));
        try (Submission job =
                new Submission(home, scratch, "local-cluster[1,1,1024]", List.of(), arguments(model, flags, "out"))) {
            job.await("Running Spark version");
            for (Path file : data) {
                Files.delete(file);
            }
            job.assertEndsWith(0);
        }
        assertSameTables(
                expected.tables(), ResultFolder.open(scratch.resolve("out")).tables());
        assertEquals("age;size\nyoung;30\n65+;20\n", Files.readString(scratch.resolve("out/data-people.csv")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"particle -n 300", "lna"})
    void aLikelihoodSurfaceIsThatOfALocalRun(String likelihood) throws Exception {
        Path data = Files.writeString(scratch.resolve("seen.csv"), "time,y\n1,3\n2,5\n");
        Path model = Runs.writeModel(scratch);
        String flags =
                "--data " + data + " --measure y~poisson(B+0.1) --sweep k=1:6:12 --seed 2 --likelihood " + likelihood;
        Function<Object, List<String>> words =
                output -> Stream.concat(Stream.of("likelihood"), arguments(model, flags, output).stream())
                        .toList();
        assertEquals(
                0,
                ExternalRun.execute(
                        words.apply(scratch.resolve("local")),
                        Map.of(),
                        run -> Output.to(run.location()).run(run.modelFile(), run.experiment(), Monitor.NONE)));
        try (Submission job =
                new Submission(home, scratch, "local[2]", List.of("spark.throng.tasks=5"), words.apply("out"))) {
            job.assertEndsWith(0);
        }
        assertSameTables(
                ResultFolder.open(scratch.resolve("local")).tables(),
                ResultFolder.open(scratch.resolve("out")).tables());
    }

    @Test
    void aFitsDrawsTravelToTheExecutors() throws Exception {
        Path model = Runs.writeModel(scratch);
        ModelFile file = ModelFile.open(model);
        Inference fit = Inference.of(Experiment.of(file.model()).seed(1))
                .data(new double[] {1}, Map.of("y", new double[] {3}))
                .measure("y ~ poisson(B + 0.1)")
                .estimate("k ~ uniform(1, 6)")
                .maxDraws(16);
        Output.to(scratch.resolve("fit")).infer(file, fit, Monitor.NONE);
        String flags = "--until 3 -n 200 --seed 2 --from " + scratch.resolve("fit");
        try (Submission job = new Submission(home, scratch, "local[2]", List.of(), arguments(model, flags, "out"))) {
            job.assertEndsWith(0);
        }
        assertSameTables(
                local(model, flags, scratch.resolve("local")).tables(),
                ResultFolder.open(scratch.resolve("out")).tables());
    }

    @Test
    void aTerminatedJobLeavesNothing() throws Exception {
        List<String> endless = arguments(Runs.writeModel(scratch), "--until 1 -n 1e15", "out");
        try (Submission job = new Submission(home, scratch, "local[1]", List.of(), endless)) {
            job.await("Running task 0\\.0");
            assertTrue(Files.exists(scratch.resolve("out")));
            job.terminate();
            job.assertEndsWith(143);
        }
        assertFalse(Files.exists(scratch.resolve("out")));
    }
}
