package throng.cluster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/** One {@code spark-submit} of the job's jar, with everything on loopback. */
final class Submission implements AutoCloseable {
    static final Path JAR = Path.of("target", "throng-spark.jar").toAbsolutePath();

    private static final int PATIENCE_MINUTES = 8;
    private static final String LOOPBACK = "127.0.0.1";

    private final Process process;
    private final Path log;

    /** Lays out a Spark installation, whose class path is Spark's own and not this module's. */
    static void install(Path home, String spark) throws IOException, InterruptedException {
        String maven = File.separatorChar == '/' ? "mvn" : "mvn.cmd";
        Path log = home.resolve("maven.log");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("maven.home"), "bin", maven).toString(),
                        "--batch-mode",
                        "--file=src/test/spark/pom.xml",
                        "-Dmaven.repo.local=" + System.getProperty("maven.repo.local"),
                        "-Dspark.version=" + spark,
                        "-Dscala.version=" + (spark.startsWith("3.") ? "2.12" : "2.13"),
                        "-DoutputDirectory=" + home.resolve("jars"),
                        "dependency:copy-dependencies")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        assertEquals(0, process.waitFor(), () -> read(log));
        Files.writeString(home.resolve("RELEASE"), spark);
    }

    Submission(Path home, Path scratch, String master, List<String> settings, List<String> arguments)
            throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + scratch,
                "-cp",
                home.resolve("jars") + File.separator + "*",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                master));
        // The spark-submit script's own flags, but for the Vector API: only executors are to have that.
        command.addAll(
                1,
                Stream.of(JavaModuleOptions.defaultModuleOptionArray())
                        .filter(option -> !option.contains("jdk.incubator.vector"))
                        .toList());
        List<String> all = new ArrayList<>(List.of(
                "spark.ui.enabled=false",
                "spark.master.rest.enabled=false",
                "spark.driver.host=" + LOOPBACK,
                "spark.driver.bindAddress=" + LOOPBACK,
                "spark.log.level=INFO"));
        all.addAll(settings);
        all.forEach(setting -> command.addAll(List.of("--conf", setting)));
        command.add(JAR.toString());
        command.addAll(arguments);
        log = Files.createTempFile(scratch, "driver", ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(scratch.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().keySet().removeIf(name -> name.matches("(SPARK|HADOOP|YARN)_.*"));
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "SPARK_HOME",
                        home.toString(),
                        "SPARK_SCALA_VERSION",
                        Files.readString(home.resolve("RELEASE")).startsWith("3.") ? "2.12" : "2.13",
                        "SPARK_LOCAL_IP",
                        LOOPBACK,
                        "SPARK_LOCAL_HOSTNAME",
                        LOOPBACK,
                        "SPARK_LOCAL_DIRS",
                        scratch.toString()));
        process = builder.start();
    }

    private static String read(Path file) {
        try {
            return Files.readString(file, ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String log() {
        return read(log);
    }

    /** Waits until the driver logs something. */
    Matcher await(String regex) throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(PATIENCE_MINUTES);
        while (true) {
            boolean alive = process.isAlive();
            Matcher matcher = Pattern.compile(regex).matcher(log());
            if (matcher.find()) {
                return matcher;
            }
            assertTrue(alive && System.nanoTime() - deadline < 0, () -> "No " + regex + " in:\n" + log());
            Thread.sleep(20);
        }
    }

    /** Returns an executor of a local cluster, which is a child of this submission's process. */
    ProcessHandle executor(String id) {
        return process.children()
                .filter(child -> child.info().commandLine().orElse("").contains(" --executor-id " + id + " "))
                .findFirst()
                .orElseThrow();
    }

    /** Sends the driver SIGTERM. */
    void terminate() {
        process.destroy();
    }

    void assertEndsWith(int status) throws InterruptedException {
        assertTrue(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES), this::log);
        assertEquals(status, process.exitValue(), this::log);
    }

    @Override
    public void close() {
        List<ProcessHandle> executors = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        executors.forEach(ProcessHandle::destroyForcibly);
    }
}
