package throng.cluster;

import java.io.IOException;
import throng.InputException;
import throng.io.internal.results.TableFiles;

/** Refuses a Spark on which the job might simulate everything and then fail. */
final class Compatibility {
    private Compatibility() {}

    static void requireVersion(String version) {
        if (!version.matches("(3\\.5|4)\\..*")) {
            throw new InputException("This is Spark " + version + ", and the job runs on Spark 3.5 and 4.x. Submit it"
                    + " to one of those, or use 'throng run --shard', which needs no Spark.");
        }
    }

    /** The job uses the cluster's zstd, whose native code may be missing, or may not load on this machine. */
    static void requireLibraries() {
        try {
            TableFiles.tryLibraries();
        } catch (IOException | LinkageError e) {
            throw new InputException(
                    "Tables cannot be compressed with this Spark's zstd-jni (" + e + "). If the temporary folder is"
                            + " mounted noexec, name another with -Djava.io.tmpdir in Spark's extraJavaOptions.",
                    e);
        }
    }
}
