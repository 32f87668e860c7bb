package throng.inference.internal.filter;

import org.jspecify.annotations.Nullable;
import throng.internal.random.Streams;

/** One evaluation of the likelihood that is wanted. Its outcome follows from these fields alone. */
public final class FilterRequest {
    final double[] values;
    final long seed;
    final int particles;
    boolean forgiving;

    @Nullable
    FilterWatcher watcher;

    @Nullable
    ParameterSwarm swarm;

    /** Takes the values of the problem's free names. Theory has no use for the seed or the particles. */
    public FilterRequest(double[] values, long seed, int particles) {
        this.values = values;
        this.seed = seed;
        this.particles = particles;
    }

    /**
     * Lets the filter go on past a row that no particle can have given, with those that came nearest and a penalty. The
     * outcome is then no likelihood, but it tells a search which way to go.
     */
    public FilterRequest forgiving() {
        forgiving = true;
        return this;
    }

    public FilterRequest watchedBy(FilterWatcher listener) {
        watcher = listener;
        return this;
    }

    /** Gives each particle parameters of its own, in place of the request's. */
    public FilterRequest with(ParameterSwarm own) {
        swarm = own;
        return this;
    }

    /** Returns a seed that has nothing in common with another, or with that of any other number. */
    public static long derivedSeed(long seed, long number) {
        long[] words = new long[Streams.WORDS];
        Streams.state(seed, -1, number, 0, words);
        return words[Streams.WORDS - 1];
    }
}
