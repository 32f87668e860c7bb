package throng.cluster;

import org.apache.spark.SparkConf;
import throng.InputException;

/**
 * What Spark's settings say of the cluster.
 *
 * @param promisedCores the cores that were asked for, which may not have arrived yet
 * @param tasks how many tasks the user wants, or 0
 */
record Resources(int threadsPerTask, int executorThreads, int promisedCores, int tasks) {
    private static final String TASKS = "spark.throng.tasks";
    private static final int MOST_TASKS = 1_000_000;

    static Resources of(SparkConf conf) {
        int threads = whole(conf, "spark.task.cpus", 1);
        int executorCores = Math.max(threads, whole(conf, "spark.executor.cores", 1));
        int promised =
                Math.max(whole(conf, "spark.cores.max", 0), whole(conf, "spark.executor.instances", 0) * executorCores);
        return new Resources(Math.max(1, threads), executorCores, promised, tasks(conf));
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
