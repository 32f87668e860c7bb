package throng.internal.ensemble;

import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import throng.internal.setup.Setup;

/**
 * The replicates wanted of one point.
 *
 * @param blocks of that point, in rising order; at least one
 * @param saved what an earlier run has already done, which is added to and not simulated again
 */
public record Task(List<Block> blocks, @Nullable PointState saved) {
    public Task(Block block, @Nullable PointState saved) {
        this(List.of(block), saved);
    }

    public int point() {
        return blocks.get(0).point();
    }

    /** Returns the number of replicates wanted. */
    public long size() {
        long size = 0;
        for (Block block : blocks) {
            size += block.size();
        }
        return size;
    }

    /** Returns every replicate of every point. */
    public static Iterator<Task> all(Setup setup) {
        return IntStream.range(0, setup.points().size())
                .mapToObj(point -> new Task(new Block(point, 0, setup.replicates()), null))
                .iterator();
    }

    /** Returns the number of replicates in {@link #all}. */
    public static long total(Setup setup) {
        return (long) ((double) setup.points().size() * (double) setup.replicates());
    }
}
