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
record PageLimits(int variables, int leading, int paths, int samples) {
    /** Tried in this order, until a point fits its share of the page. */
    static final List<PageLimits> LADDER = List.of(
            new PageLimits(100, 12, 20, 4000),
            new PageLimits(100, 8, 10, 2000),
            new PageLimits(40, 6, 10, 2000),
            new PageLimits(16, 4, 5, 1000),
            new PageLimits(6, 3, 3, 400),
            new PageLimits(3, 2, 2, 150),
            new PageLimits(2, 2, 1, 50));

    /** Returns the number of times at which a distribution is kept. */
    int distributions() {
        return Math.max(10, samples / 16);
    }
}
