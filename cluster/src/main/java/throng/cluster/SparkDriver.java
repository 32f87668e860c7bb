package throng.cluster;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.CollectionAccumulator;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.PointState;
import throng.internal.ensemble.Task;
import throng.internal.settings.RunSettings;
import throng.io.internal.results.ExperimentSpec;
import throng.io.internal.results.ResultWriter;

/**
 * The job's three steps. Executors simulate slices of points. A shuffle brings each point's slices together, and
 * executors merge them onto their disks. The driver then fetches the points in order, a few at a time, and writes them.
 *
 * <p>Executors write nothing to the result folder, and a task depends only on its number, so Spark may repeat any.
 */
final class SparkDriver {
    private final JavaSparkContext spark;
    private final Resources resources;
    private final ExperimentSpec spec;
    private final Plan plan;

    SparkDriver(JavaSparkContext spark, Resources resources, ExperimentSpec spec, Plan plan) {
        this.spark = spark;
        this.resources = resources;
        this.spec = spec;
        this.plan = plan;
    }

    /** Gives the writer every point, and tells it how they were simulated. */
    void run(ResultWriter writer) {
        long began = System.nanoTime();
        CollectionAccumulator<Usage> usage = spark.sc().collectionAccumulator();
        JavaRDD<byte[]> points = points(usage).persist(StorageLevel.DISK_ONLY());
        spark.setJobDescription("Simulate and merge");
        List<Long> sizes = points.mapPartitions(SparkDriver::size).collect();
        began = writer.manifest().addSeconds("simulate", began);
        spark.setJobDescription("Write the tables");
        write(points, sizes, writer);
        writer.manifest().threads = resources.threadsPerTask();
        Usage.describe(usage.value(), writer.manifest(), writer::notice);
        writer.manifest().addSeconds("write", began);
    }

    /** The functions may use only local variables, since they are serialised. */
    private JavaRDD<byte[]> points(CollectionAccumulator<Usage> usage) {
        int threads = resources.threadsPerTask();
        int slots = resources.slots(spark.defaultParallelism());
        Split split = Split.of(
                plan.setup().points().size(),
                spec.settings().get(RunSettings.REPLICATES),
                resources.tasks() > 0
                        ? resources.tasks()
                        : Split.suitableTasks(Task.total(plan.setup()), slots, threads));
        Broadcast<byte[]> inputs = spark.broadcast(spec.inputs());
        JobSpec order = JobSpec.of(spec, inputs::value, resources.executorThreads());
        return spark.parallelize(IntStream.range(0, split.tasks()).boxed().toList(), split.tasks())
                .flatMapToPair(task -> new TaskRun(
                        task, split, order.execution(), threads, TaskContext.get()::isInterrupted, usage::add))
                .repartitionAndSortWithinPartitions(new PointRanges(split.points(), plan.stateBytes(), slots))
                .values()
                .mapPartitions(
                        slices -> States.merge(slices, split, order.execution().plan()));
    }

    private static Iterator<Long> size(Iterator<byte[]> states) {
        long bytes = 0;
        while (states.hasNext()) {
            bytes += states.next().length;
        }
        return Collections.singleton(bytes).iterator();
    }

    private void write(JavaRDD<byte[]> points, List<Long> sizes, ResultWriter writer) {
        int next = 0;
        for (int[] partitions : PointRanges.fetches(sizes)) {
            for (List<byte[]> partition : points.collectPartitions(partitions)) {
                for (byte[] bytes : partition) {
                    PointState state = States.decode(bytes, plan);
                    if (state.point() != next) {
                        throw States.miscounted(Math.min(next, state.point()));
                    }
                    writer.add(state);
                    next++;
                }
            }
        }
        if (next != plan.setup().points().size()) {
            throw States.miscounted(next);
        }
    }
}
