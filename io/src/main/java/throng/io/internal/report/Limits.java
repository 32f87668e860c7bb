package throng.io.internal.report;

import java.util.List;

/**
 * How much of one point the page holds.
 *
 * @param variables the variables that keep their means, quantiles and spectra
 * @param leading those that also keep the bulkier tables: paths, distributions and pairs
 * @param paths the kept replicates
 * @param samples the samples along one curve
 */
record Limits(int variables, int leading, int paths, int samples) {
    /** Tried in this order, until a point fits its share of the page. */
    static final List<Limits> LADDER = List.of(
            new Limits(100, 12, 20, 4000),
            new Limits(100, 8, 10, 2000),
            new Limits(40, 6, 10, 2000),
            new Limits(16, 4, 5, 1000),
            new Limits(6, 3, 3, 400),
            new Limits(3, 2, 2, 150),
            new Limits(2, 2, 1, 50));

    /** Returns the number of times at which a distribution is kept. */
    int distributions() {
        return Math.max(10, samples / 16);
    }
}
