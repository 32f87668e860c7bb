package throng.io.internal.format;

import org.jspecify.annotations.Nullable;

/**
 * A file of saved states, in point order. Its last is that of point {@code to - 1}; those before {@code from} have been
 * superseded, and are not in the two totals.
 *
 * @param rows the finished rows of the same points, which only an unfinished merge keeps
 */
public record Segment(
        ChecksummedFile checksummed,
        int from,
        int to,
        long replicates,
        long events,
        @Nullable ChecksummedFile rows) {
    public Segment withRows(@Nullable ChecksummedFile file) {
        return new Segment(checksummed, from, to, replicates, events, file);
    }

    /** Describes a copy of the states. */
    public Segment copiedTo(String file) {
        return new Segment(checksummed.named(file), from, to, replicates, events, null);
    }
}
