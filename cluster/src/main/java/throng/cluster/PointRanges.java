package throng.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.Partitioner;

/** Gives each partition a run of consecutive points, so that partitions read in turn are in the tables' order. */
final class PointRanges extends Partitioner {
    private static final long serialVersionUID = 1;

    /** The most that the driver holds at once, unless one partition is larger. */
    private static final long FETCH_BYTES = 32 << 20;

    /** A shuffle slows with the number of its partitions. */
    private static final int MOST_PARTITIONS = 20_000;

    private final int points;
    private final int partitions;

    /** Makes partitions that the driver can hold, and enough of them for every slot to merge some. */
    PointRanges(int points, long stateBytes, int slots) {
        this.points = points;
        double fitting = Math.ceil((double) points * (double) stateBytes / FETCH_BYTES);
        partitions = (int) Math.min(points, Math.max(slots, Math.min(fitting, MOST_PARTITIONS)));
    }

    @Override
    public int numPartitions() {
        return partitions;
    }

    @Override
    public int getPartition(Object point) {
        return (int) ((Integer) point * (long) partitions / points);
    }

    /** Returns a partition's first point; for the partition after the last, the number of points. */
    int firstPoint(int partition) {
        return (int) ((partition * (long) points + partitions - 1) / partitions);
    }

    /** Groups the partitions, in order, into what the driver may fetch at once, given the true size of each. */
    static List<int[]> fetches(List<Long> bytes) {
        List<int[]> fetches = new ArrayList<>();
        int from = 0;
        while (from < bytes.size()) {
            int to = from + 1;
            long size = bytes.get(from);
            while (to < bytes.size() && size + bytes.get(to) <= FETCH_BYTES) {
                size += bytes.get(to++);
            }
            fetches.add(IntStream.range(from, to).toArray());
            from = to;
        }
        return fetches;
    }
}
