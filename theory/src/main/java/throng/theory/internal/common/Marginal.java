package throng.theory.internal.common;

/** The distribution of one recorded variable. */
public interface Marginal {
    /** A count has bins of at least 1. Other variables get about this many. */
    int BINS_OF_A_REAL = 256;

    /** Bins with less probability than this get no row. */
    double NEGLIGIBLE = 1e-15;

    /** Receives the probability that low ≤ x &lt; high. */
    @FunctionalInterface
    interface Bin {
        void accept(double low, double high, double probability);
    }

    /** Visits the bins from the lowest up. They are aligned as those of a run. */
    void forEachBin(Bin bin);

    /** Returns the smallest x with F(x) ≥ level. */
    double quantile(double level);
}
