package throng.io.internal.results;

/**
 * A file of saved states, in point order. Its last is that of point {@code to - 1}; those before {@code from} have been
 * superseded, and are not in the two totals.
 */
public record Segment(ChecksummedFile checksummed, int from, int to, long replicates, long events) {}
