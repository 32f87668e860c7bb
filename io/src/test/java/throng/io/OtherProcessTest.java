package throng.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.Runs.assertRefused;
import static throng.io.Runs.plain;
import static throng.io.Runs.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only a second JVM can show: the lock between processes, and the classes that a local run loads. */
class OtherProcessTest {
    /** Writes and reads a result, then holds the folder until its standard input ends. */
    public static final class Holder {
        private Holder() {}

        public static void main(String[] arguments) {
            Output output = Output.to(arguments[0]).resume();
            run(output, plain());
            int rows = ResultFolder.open(arguments[0]).table("moments").rows();
            output.run(Runs.MODEL, plain().replicates(41), progress -> {
                System.out.println(rows);
                try {
                    return System.in.read() >= 0;
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }

    @Test
    void lockEndsWithItsProcessAndLocalRunsStartNoHadoop(@TempDir Path scratch) throws Exception {
        Path folder = scratch.resolve("run");
        Process holder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Xlog:class+init:file=classes.log",
                        "-Djava.io.tmpdir=" + scratch,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Holder.class.getName(),
                        folder.toString())
                .directory(scratch.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertEquals("6", holder.inputReader(UTF_8).readLine());
            assertRefused(() -> run(Output.to(folder).overwrite(), plain()), "Another run is writing");
        } finally {
            holder.toHandle().destroyForcibly();
            holder.waitFor();
        }
        assertTrue(Files.exists(folder.resolve("state/lock")));
        assertTrue(run(Output.to(folder).resume(), plain().replicates(41)).complete());

        String started = Files.readString(scratch.resolve("classes.log"));
        assertTrue(started.contains("Initializing 'org/apache/parquet/hadoop/ParquetFileReader'"));
        assertFalse(started.contains("Initializing 'org/apache/hadoop/conf/Configuration'"));
        assertFalse(started.contains("Initializing 'org/apache/hadoop/fs/FileSystem'"));
    }
}
