package throng.internal.ensemble;

/** The unit of work for threads, shards and clusters: the replicates {@code from <= number < to} of one point. */
public record Block(int point, long from, long to) {
    public long size() {
        return to - from;
    }
}
