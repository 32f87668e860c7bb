package throng.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How the launcher script chooses Java and its flags. */
class LauncherIT {
    @TempDir
    Path folder;

    @Test
    void namesAMissingOrOldJava() throws Exception {
        Map<String, String> java = Map.of("JAVA_HOME", folder.toString());
        assertTrue(Launch.run(folder, java, "? --version", Launch.THRONG).err().contains("has no bin/java"));
        Path program =
                Files.writeString(Files.createDirectory(folder.resolve("bin")).resolve("java"), "exit 3");
        assertTrue(program.toFile().setExecutable(true));
        Files.writeString(folder.resolve("release"), "JAVA_VERSION=\"1.8.0_392\"\n");
        Outcome old = Launch.run(folder, java, "? --version", Launch.THRONG);
        assertEquals(1, old.status());
        assertTrue(old.err().contains("is Java 8, which is too old"), old.err());
    }

    @Test
    void keepsToSlurmsLimitsAndTheUsersCollector() throws Exception {
        Map<String, String> job = Map.of(
                "SLURM_CPUS_PER_TASK",
                "3",
                "SLURM_MEM_PER_CPU",
                "200",
                "THRONG_CACHE",
                "off",
                "JAVA_OPTS",
                "-XX:+UseSerialGC",
                "THRONG_OPTS",
                "-XX:+PrintCommandLineFlags",
                "THRONG_CLASSPATH",
                folder + "/*");
        Outcome outcome =
                Launch.run(folder, job, "? run ? --until 1 -n 9 --kernel simd -o a", Launch.THRONG, Outcome.SCHOOL);
        assertTrue(outcome.done().matches("(?s).*simd.*3 threads.*"), outcome.out());
        assertTrue(outcome.err().contains("-XX:MaxHeapSize=" + (420 << 20)), outcome.err());
        assertFalse(outcome.err().contains("UseG1GC"));
    }
}
