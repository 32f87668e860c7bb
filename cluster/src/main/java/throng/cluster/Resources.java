package throng.cluster;

import java.io.Serializable;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import throng.InputException;

/**
 * What Spark's settings say of the cluster.
 *
 * @param executorCores the threads of all tasks that share an executor's heap, or 0 if it takes all that its worker has
 * @param mostCores the limit on the whole job, or 0
 * @param promisedCores the cores that were asked for, which may not have arrived yet
 * @param tasks how many tasks the user wants, or 0
 */
record Resources(int threadsPerTask, int executorCores, int mostCores, int promisedCores, int tasks)
        implements Serializable {
    private static final String TASKS = "spark.throng.tasks";
    private static final int MOST_TASKS = 1_000_000;
    private static final Pattern LOCAL = Pattern.compile("local(?:\\[(\\d{1,9}|\\*)\\s*(?:,.*)?])?");
    private static final Pattern LOCAL_CLUSTER = Pattern.compile("local-cluster\\[[^,]*,\\s*(\\d{1,9})\\s*,.*]");

    static Resources of(SparkConf conf) {
        int threads = Math.max(1, whole(conf, "spark.task.cpus", 1));
        int executorCores = executorCores(conf, threads);
        int most = whole(conf, "spark.cores.max", 0);
        int promised = Math.max(most, whole(conf, "spark.executor.instances", 0) * Math.max(threads, executorCores));
        return new Resources(threads, executorCores, most, promised, tasks(conf));
    }

    private static int executorCores(SparkConf conf, int threadsPerTask) {
        String master = conf.get("spark.master", "");
        Matcher local = LOCAL.matcher(master);
        if (local.matches()) {
            String count = Objects.requireNonNullElse(local.group(1), "1");
            return count.equals("*") ? 0 : Integer.parseInt(count);
        }
        Matcher localCluster = LOCAL_CLUSTER.matcher(master);
        // YARN and Kubernetes give an executor one core, and Spark's own scheduler all of a worker's.
        int unset = localCluster.matches()
                ? Integer.parseInt(localCluster.group(1))
                : master.startsWith("spark://") ? 0 : threadsPerTask;
        return whole(conf, "spark.executor.cores", unset);
    }

    /** Returns the threads that may share the heap of an executor on a machine with so many processors. */
    int executorThreads(int processors) {
        int cores = executorCores > 0 ? executorCores : processors;
        return Math.max(threadsPerTask, executorCores == 0 && mostCores > 0 ? Math.min(cores, mostCores) : cores);
    }

    private static int whole(SparkConf conf, String key, int otherwise) {
        try {
            return (int) Math.ceil(conf.getDouble(key, otherwise));
        } catch (IllegalArgumentException e) {
            throw new InputException(key + " must be a number, not '" + conf.get(key) + "'.", e);
        }
    }

    private static int tasks(SparkConf conf) {
        int tasks = whole(conf, TASKS, 0);
        if (conf.contains(TASKS) && (tasks < 1 || tasks > MOST_TASKS)) {
            throw new InputException(TASKS + " must be from 1 to " + MOST_TASKS + ", not " + conf.get(TASKS) + ".");
        }
        return tasks;
    }

    /** Returns how many tasks can run at once, given the cores that Spark has now. */
    int slots(int cores) {
        return Math.max(1, Math.max(cores, promisedCores) / threadsPerTask);
    }
}
