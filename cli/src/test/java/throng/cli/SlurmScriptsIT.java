package throng.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.io.ResultFolder;
import throng.testing.Places;

/** The scripts in examples/slurm, with a stand-in for sbatch that runs each job at once. */
@Tag("slow")
class SlurmScriptsIT {
    private static final String SBATCH = """
            #!/bin/sh
            last=
            while [ "${1#--}" != "$1" ]; do
                case $1 in --array=*) last=${1##*-} ;; esac
                shift
            done
            echo "$1" >>queued
            if [ -n "$last" ]; then
                [ ! -e while-queued ] || sh while-queued
                for task in $(seq 0 "$last"); do
                    SLURM_ARRAY_TASK_ID=$task SLURM_ARRAY_TASK_MIN=0 SLURM_ARRAY_TASK_MAX=$last \\
                        SLURM_ARRAY_TASK_COUNT=$((last + 1)) sh "$@" >>shards.log 2>&1
                done
            else
                sh "$@" >merge.log 2>&1
                echo $? >merge.status
            fi
            echo 1
            """;

    private static final String FLAGS = " --until 10 --every 5 --seed 1 ";

    @TempDir
    Path folder;

    @BeforeEach
    void submitOnce() throws Exception {
        assertTrue(Files.writeString(folder.resolve("sbatch"), SBATCH).toFile().setExecutable(true));
        Files.copy(Path.of(Outcome.SCHOOL), folder.resolve("m.ant"));
        submit("-n 100").done();
        assertEquals("0", read("merge.status"), read("merge.log"));
    }

    private Outcome submit(String flags) throws Exception {
        return Launch.run(
                folder,
                Map.of("PATH", folder + ":" + System.getenv("PATH"), "THRONG", Launch.THRONG.toString()),
                "sh ? 2 ? m.ant" + FLAGS + flags,
                Places.project("examples/slurm/submit.sh"),
                "my job");
    }

    private String read(String file) throws Exception {
        return Files.readString(folder.resolve(file)).strip();
    }

    private void assertRefusedBeforeQueueing(String flags, String words) throws Exception {
        String queued = read("queued");
        Outcome outcome = submit(flags);
        assertEquals(2, outcome.status(), outcome.err());
        assertTrue(outcome.err().contains(words), outcome.err());
        assertEquals(queued, read("queued"));
    }

    @Test
    void anotherExperimentIsRefusedAndIsNeverPublishedAsTheOld() throws Exception {
        assertRefusedBeforeQueueing("-n 100 --set a=0.9", "--set is {\"a\":0.9}, not left out");
        assertRefusedBeforeQueueing("-n 100 --overwrite", "Give one of them");

        String published = read("my job/merged/run.json");
        Files.writeString(folder.resolve("while-queued"), "echo 'a = 0.9' >>m.ant");
        submit("-n 100").done();
        assertNotEquals("0", read("merge.status"));
        assertEquals(published, read("my job/merged/run.json"));
    }

    @Test
    void anArrayIsExtendedButNeverShrinksTheResult() throws Exception {
        Path model = folder.resolve("m.ant");
        Path merged = folder.resolve("my job/merged");
        Outcome.of("run ?" + FLAGS + "-n 500 --resume -o ?", model, merged).done();
        assertRefusedBeforeQueueing("-n 200", "-n is 200, not 500");
        assertEquals(500, ResultFolder.open(merged).replicatesDone());

        submit("-n 701").done();
        Outcome.of("run ?" + FLAGS + "-n 701 -o ?", model, folder.resolve("plain"))
                .done();
        assertEquals(
                Outcome.of("show ? moments --format csv", folder.resolve("plain"))
                        .done(),
                Outcome.of("show ? moments --format csv", merged).done());
    }
}
