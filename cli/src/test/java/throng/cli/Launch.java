package throng.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import throng.testing.Places;

/** A process of its own, on the Java that runs the tests. */
record Launch(Process process, Path out, Path err) implements AutoCloseable {
    /** What {@code mvn package} has just made. */
    static final Path THRONG = Places.project("cli/target/throng/bin/throng");

    private static final int PATIENCE_MINUTES = 10;

    static Launch start(Path folder, Map<String, String> environment, List<String> command) throws IOException {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.matches("(SLURM|THRONG|XDG|JAVA|JDK|LC)_.*|LANG"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment()
                .put("THRONG_CACHE", Places.project("cli/target/cache").toString());
        builder.environment().putAll(environment);
        Process process = builder.start();
        process.getOutputStream().close();
        return new Launch(process, out, err);
    }

    static Outcome run(Path folder, Map<String, String> environment, String line, Object... values) throws Exception {
        try (Launch launch = start(folder, environment, Outcome.words(line, values))) {
            return launch.finish();
        }
    }

    Outcome finish() throws IOException, InterruptedException {
        assertTrue(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES), "The command hangs.");
        return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    /** Waits for a line of progress, which shows that the simulation is under way. */
    void awaitProgress() throws IOException, InterruptedException {
        while (process.isAlive() && !Files.readString(err).contains("% of ")) {
            Thread.sleep(10);
        }
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
    }
}
