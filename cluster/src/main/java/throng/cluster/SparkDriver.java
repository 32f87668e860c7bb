package throng.cluster;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.CollectionAccumulator;
import throng.inference.internal.problem.FitSettings;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.Task;
import throng.internal.settings.RunSettings;
import throng.io.internal.format.ExperimentSpec;
import throng.io.internal.results.ResultWriter;

/**
 * The job's three steps. Executors simulate slices of points. A shuffle brings each point's slices together, and
 * executors merge them, work out their rows and compress those onto their disks. The driver then fetches these in order,
 * a few at a time, and only copies them into the folder.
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

    /** Gives the writer every point, and tells it how they were simulated. Spark's functions may use only locals. */
    void run(ResultWriter writer) {
        long began = System.nanoTime();
        int threads = resources.threadsPerTask();
        int slots = resources.slots(spark.defaultParallelism());
        // A point of a likelihood is the work of all its particles.
        long work = (long) ((double) Task.total(plan.setup())
                * spec.settings().find(FitSettings.PARTICLES).orElse(1L));
        int tasks = resources.tasks() > 0 ? resources.tasks() : Split.suitableTasks(work, slots, threads);
        int points = plan.setup().points().size();
        long replicates = spec.settings().get(RunSettings.REPLICATES);
        Split split = plan.precision().isPresent()
                ? Split.ofWholePoints(points, replicates, tasks)
                : Split.of(points, replicates, tasks);
        Broadcast<byte[]> inputs = spark.broadcast(spec.inputs());
        JobSpec job = JobSpec.of(spec, inputs::value, resources);
        CollectionAccumulator<Usage> usage = spark.sc().collectionAccumulator();

        spark.setJobDescription("Simulate");
        JavaPairRDD<Integer, byte[]> slices = spark.parallelize(
                        IntStream.range(0, split.tasks()).boxed().toList(), split.tasks())
                .flatMapToPair(task -> new TaskRun(
                        task, split, job.execution(), threads, TaskContext.get()::isInterrupted, usage::add))
                .persist(StorageLevel.DISK_ONLY());
        // A state's estimate can be a hundred times its true size, which would make for tiny row groups.
        long largestSlice = slices.values().map(state -> state.length).fold(0, Math::max);
        began = writer.manifest().addSeconds("simulate", began);

        spark.setJobDescription("Merge and compress");
        PointRanges ranges = new PointRanges(split.points(), largestSlice * split.slices(), slots);
        JavaRDD<byte[]> records = finished(slices, ranges, split, job).persist(StorageLevel.DISK_ONLY());
        List<Long> sizes = records.mapPartitions(SparkDriver::size).collect();

        spark.setJobDescription("Write the tables");
        write(records, sizes, ranges, writer);
        writer.manifest().threads = threads;
        Usage.describe(usage.value(), writer.manifest(), writer::notice);
        writer.manifest().addSeconds("write", began);
    }

    private static JavaRDD<byte[]> finished(
            JavaPairRDD<Integer, byte[]> slices, PointRanges ranges, Split split, JobSpec job) {
        return slices.repartitionAndSortWithinPartitions(ranges)
                .values()
                .mapPartitionsWithIndex(
                        (partition, sorted) -> {
                            Plan here = job.execution().plan();
                            return new PartitionRecords(
                                    States.merge(sorted, split, here),
                                    ranges.firstPoint(partition),
                                    ranges.firstPoint(partition + 1),
                                    here);
                        },
                        false);
    }

    private static Iterator<Long> size(Iterator<byte[]> records) {
        long bytes = 0;
        while (records.hasNext()) {
            bytes += records.next().length;
        }
        return Collections.singleton(bytes).iterator();
    }

    private static void write(JavaRDD<byte[]> records, List<Long> sizes, PointRanges ranges, ResultWriter writer) {
        int written = 0;
        for (int[] partitions : PointRanges.fetches(sizes)) {
            for (List<byte[]> partition : records.collectPartitions(partitions)) {
                partition.forEach(writer::addRecord);
                if (writer.pointsTaken() != ranges.firstPoint(++written)) {
                    throw States.miscounted(ranges.firstPoint(written - 1));
                }
            }
        }
    }
}
