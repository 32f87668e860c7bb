package throng.cli.compare;

import java.util.function.IntToDoubleFunction;

/**
 * How far an ensemble is from the reference: the root mean square of the differences over all variables and sample
 * times, each relative to the largest value that its variable has in the reference.
 *
 * @param floor what sampling noise alone would give
 */
record RelativeError(double value, double floor) {
    static final RelativeError NONE = new RelativeError(Double.NaN, Double.NaN);

    static RelativeError ofMeans(MomentRows ours, MomentRows reference) {
        return of(ours, reference, row -> ours.means[row], row -> reference.means[row], 1);
    }

    /** The floor is that of normal counts, whose standard deviation has half the sampling variance of their mean. */
    static RelativeError ofStandardDeviations(MomentRows ours, MomentRows reference) {
        return of(
                ours,
                reference,
                row -> Math.sqrt(ours.variances[row]),
                row -> Math.sqrt(reference.variances[row]),
                0.5);
    }

    private static RelativeError of(
            MomentRows ours, MomentRows reference, IntToDoubleFunction value, IntToDoubleFunction truth, double noise) {
        if (ours.size() != reference.size()) {
            return NONE;
        }
        double[] scales = new double[ours.size()];
        for (int row = 0; row < ours.size(); row++) {
            double size = Math.abs(truth.applyAsDouble(row));
            if (size > scales[ours.variables[row]]) {
                scales[ours.variables[row]] = size;
            }
        }
        double squares = 0;
        double noises = 0;
        int terms = 0;
        for (int row = 0; row < ours.size(); row++) {
            double scale = scales[ours.variables[row]];
            double difference = (value.applyAsDouble(row) - truth.applyAsDouble(row)) / scale;
            double variance = ours.pooledVariance(reference, row) / (scale * scale);
            // A fixed initial count would only dilute the error.
            if (Double.isFinite(difference + variance) && (variance > 0 || difference != 0)) {
                squares += difference * difference;
                noises += noise * variance * (1 / ours.counts[row] + 1 / reference.counts[row]);
                terms++;
            }
        }
        return terms == 0 ? NONE : new RelativeError(Math.sqrt(squares / terms), Math.sqrt(noises / terms));
    }
}
