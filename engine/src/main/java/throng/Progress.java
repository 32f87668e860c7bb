package throng;

/**
 * How far a run has come.
 *
 * @param replicates replicates finished, over all points
 * @param total replicates to finish
 * @param events firings so far
 * @param seconds time since the simulation began
 */
public record Progress(long replicates, long total, long events, double seconds) {}
