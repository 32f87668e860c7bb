package throng.internal.statistics;

/** A statistic that is quick enough for threads to take turns at one accumulator, where memory is short. */
public interface Shareable {
    /** Returns the bytes that it then needs, if its rows leave memory as they come. */
    double bytesIfShared(int threads);
}
