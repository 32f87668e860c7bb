package throng.cli.compare;

/**
 * The largest difference between the means of two independent ensembles, over all variables and sample times, in
 * standard errors. The variances are pooled, which keeps the scale honest for a species that the smaller ensemble has
 * hardly seen.
 *
 * @param largest NaN if there is nothing to compare
 */
record Deviation(double largest, int comparisons) {
    static final Deviation NONE = new Deviation(Double.NaN, 0);

    /** With fewer replicates than this, a difference over its standard error is far from normal. */
    private static final int FEWEST_REPLICATES = 10;

    /** Nor is it normal for a species so rare that the smaller ensemble expects fewer sightings than this. */
    private static final int FEWEST_SIGHTINGS = 10;

    private static final double FALSE_ALARM_RATE = 0.01;

    static Deviation of(MomentRows first, MomentRows second) {
        double largest = 0;
        int comparisons = 0;
        for (int row = 0; first.size() == second.size() && row < first.size(); row++) {
            double n = first.counts[row];
            double m = second.counts[row];
            double difference = Math.abs(first.means[row] - second.means[row]);
            double variance = first.pooledVariance(second, row);
            double range = Math.max(first.ranges[row], second.ranges[row]);
            boolean rare =
                    variance < 1 && Math.min(n, m) * variance < FEWEST_SIGHTINGS * Math.min(1, range * range) / 4;
            if (Math.min(n, m) >= FEWEST_REPLICATES && variance > 0 && !rare) {
                largest = Math.max(largest, difference / Math.sqrt(variance * (1 / n + 1 / m)));
                comparisons++;
            }
        }
        return comparisons == 0 ? NONE : new Deviation(largest, comparisons);
    }

    /** Returns a level that chance passes at most once in a hundred, from the normal tail's bound exp(−z²/2). */
    double byChance() {
        return comparisons == 0 ? Double.NaN : Math.sqrt(2 * StrictMath.log(comparisons / FALSE_ALARM_RATE));
    }
}
