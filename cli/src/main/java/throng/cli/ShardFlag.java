package throng.cli;

import java.util.List;
import java.util.Map;
import throng.cli.arguments.Value;

/** Part {@code index} of {@code count}, from 0. */
record ShardFlag(int index, int count) {
    static ShardFlag parse(Value shard, Map<String, String> environment) {
        if (shard.text().equals("auto")) {
            return ofSlurmTask(shard, environment);
        }
        List<Value> parts = shard.split('/');
        if (parts.size() != 2) {
            throw shard.error("cannot read '" + shard.text() + "'. Give I/N, as in --shard 0/4, or auto.");
        }
        int count = parts.get(1).count(1, Integer.MAX_VALUE);
        long index = parts.get(0).count();
        if (index < 0 || index >= count) {
            throw shard.error("shards are numbered from 0, so these are 0/" + count + " to " + (count - 1) + "/" + count
                    + ", not " + shard.text() + ".");
        }
        return new ShardFlag((int) index, count);
    }

    /** The task's position in its array, which may start anywhere and go in steps. */
    private static ShardFlag ofSlurmTask(Value shard, Map<String, String> environment) {
        int first = slurm("MIN", shard, environment);
        int span = slurm("MAX", shard, environment) - first;
        int count = slurm("COUNT", shard, environment);
        int step = count > 1 ? span / (count - 1) : 1;
        // Slurm gives a list of tasks the step 1, so a list with gaps fails this test.
        boolean even = count == 1
                || (step > 0
                        && step * (count - 1) == span
                        && environment
                                .getOrDefault("SLURM_ARRAY_TASK_STEP", "1")
                                .equals(Integer.toString(step)));
        if (!even) {
            throw shard.error("auto needs an array without gaps, such as --array=0-15. To repeat some tasks, submit"
                    + " the whole array again with --resume, or give --shard I/N.");
        }
        return new ShardFlag((slurm("ID", shard, environment) - first) / step, count);
    }

    private static int slurm(String suffix, Value shard, Map<String, String> environment) {
        String variable = "SLURM_ARRAY_TASK_" + suffix;
        String text = environment.get(variable);
        if (text == null) {
            throw shard.error("auto works inside a Slurm array job, and " + variable
                    + " is not set. Submit with sbatch --array=0-15, or give --shard I/N.");
        }
        return new Value(variable, text).count(0, Integer.MAX_VALUE);
    }
}
