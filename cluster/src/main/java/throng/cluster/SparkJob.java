package throng.cluster;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import throng.InputException;
import throng.SimulationException;
import throng.cli.ExternalRun;
import throng.internal.access.Experiments;
import throng.internal.ensemble.Plan;
import throng.internal.settings.Settings;
import throng.internal.statistics.Overflow;
import throng.io.ResultFolder;
import throng.io.internal.access.ModelFiles;
import throng.io.internal.access.ResultFolders;
import throng.io.internal.folder.Destination;
import throng.io.internal.folder.LockedFolder;
import throng.io.internal.format.ExperimentSpec;
import throng.io.internal.results.ResultWriter;
import throng.io.internal.store.Store;

/** The entry point for {@code spark-submit}. It takes the arguments of {@code throng run} or {@code throng likelihood}. */
public final class SparkJob {
    private static final Map<String, String> REFUSED = Map.of(
            "--resume",
            "is not available on Spark. Extend the result with 'throng run --resume', or replace it with --overwrite.",
            "--checkpoint-every",
            "has no use on Spark, which repeats lost tasks and saves no checkpoints. Leave it out.",
            "--shard",
            "has no use on Spark, which divides the work itself. Leave it out.",
            "--threads",
            "has no use on Spark. Set the threads of a task with --conf spark.task.cpus=N, before the jar.");

    /** Generated kernels stay within their arrays. */
    private static final String VECTOR_OPTIONS =
            "--add-modules=jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0";

    private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";
    private static final int SECONDS_TO_UNLOCK = 20;

    private SparkJob() {}

    /** Runs the experiment. The exit status is that of {@code throng run}. */
    public static void main(String[] arguments) {
        // On a signal Spark's own hook cancels the job. This one keeps the JVM alive until the folder is unlocked.
        CountDownLatch over = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> await(over), "throng-unlock"));
        int status = execute(List.of(arguments), new SparkConf());
        over.countDown();
        // YARN takes any call of exit for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }

    private static void await(CountDownLatch over) {
        try {
            over.await(SECONDS_TO_UNLOCK, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    static int execute(List<String> arguments, SparkConf conf) {
        return ExternalRun.execute(arguments, REFUSED, request -> run(request, conf));
    }

    /** All that can be refused is refused before the cluster is asked for anything. */
    private static ResultFolder run(ExternalRun request, SparkConf conf) {
        long began = System.nanoTime();
        Compatibility.requireVersion(org.apache.spark.package$.MODULE$.SPARK_VERSION());
        Compatibility.requireLibraries();
        Resources resources = Resources.of(conf);
        // The driver holds one point at most, which takes the memory of one thread.
        Settings settings = Experiments.settings(request.experiment().threads(1));
        Plan plan = new ExperimentSpec(ModelFiles.source(request.modelFile()), settings).plan(Overflow.NONE);
        // A point's state travels whole, with its kept paths and firings.
        plan.requireRoomWithoutOverflow();
        ExperimentSpec spec = ExperimentSpec.of(ModelFiles.source(request.modelFile()), plan);
        Destination destination = new Destination(
                Folders.at(request.location(), conf),
                request.overwrite() ? Destination.Mode.OVERWRITE : Destination.Mode.REFUSE,
                null,
                Double.POSITIVE_INFINITY,
                request.commandLine());
        try (LockedFolder folder = LockedFolder.open(destination);
                ResultWriter writer = ResultWriter.begin(folder, destination, spec, plan);
                JavaSparkContext spark = start(conf, spec.model().name())) {
            writer.manifest().addSeconds("setup", began);
            new SparkDriver(spark, resources, spec, plan).run(writer);
            return ResultFolders.of(writer.finish());
        } catch (SparkException e) {
            throw explained(e);
        } catch (OutOfMemoryError e) {
            throw new SimulationException(
                    "The driver ran out of memory. Record fewer variables or samples, or raise --driver-memory.", e);
        }
    }

    /** Scala declares no exceptions, and Java catches only those that are declared. */
    @SuppressWarnings("RedundantThrows")
    private static JavaSparkContext start(SparkConf conf, String modelName) throws SparkException {
        if (conf.get("spark.app.name", SparkJob.class.getName()).equals(SparkJob.class.getName())) {
            conf.setAppName("Throng " + modelName);
        }
        // The user's options come last, and so win.
        conf.set(EXECUTOR_OPTIONS, VECTOR_OPTIONS + " " + conf.get(EXECUTOR_OPTIONS, ""));
        return new JavaSparkContext(conf);
    }

    /** Finds Throng's own sentence, if it was Throng that stopped a task. */
    static RuntimeException explained(SparkException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException) {
                return new InputException("On an executor: " + cause.getMessage(), failure);
            }
            if (cause instanceof SimulationException) {
                return new SimulationException(String.valueOf(cause.getMessage()), failure);
            }
        }
        return new SimulationException(
                "Spark did not finish the job (" + Store.reason(failure) + "), so no result was written. See its log.",
                failure);
    }
}
