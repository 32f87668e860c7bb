package throng.inference.internal.search;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The rank-normalised split R-hat and the effective numbers of draws of Vehtari et al. (2021, doi:10.1214/20-BA1221).
 * They can show that chains disagree, but not that all have missed a mode.
 *
 * @param bulkSize the effective draws for the middle of the distribution
 * @param tailSize those for its 5% and 95% quantiles, whichever are fewer
 */
public record Convergence(double bulkSize, double tailSize, double rhat) {
    private static final double TAIL = 0.05;

    public double leastSize() {
        return Math.min(bulkSize, tailSize);
    }

    /** Takes chains of one length. */
    static Convergence of(double[][] chains) {
        int half = chains[0].length / 2;
        double[] all = Arrays.stream(chains)
                .flatMapToDouble(chain -> DoubleStream.concat(
                        Arrays.stream(chain, 0, half), Arrays.stream(chain, chain.length - half, chain.length)))
                .toArray();
        double median = StatUtils.percentile(all, 50);
        double[] bulk = normalScores(all);
        double[] folded =
                normalScores(Arrays.stream(all).map(x -> Math.abs(x - median)).toArray());
        double tail = DoubleStream.of(TAIL, 1 - TAIL)
                .map(level -> StatUtils.percentile(all, 100 * level))
                .map(limit -> effectiveSize(
                        Arrays.stream(all).map(x -> x <= limit ? 1 : 0).toArray(), half))
                .min()
                .orElseThrow();
        return new Convergence(effectiveSize(bulk, half), tail, Math.max(rhat(bulk, half), rhat(folded, half)));
    }

    private static double[] normalScores(double[] values) {
        return Arrays.stream(new NaturalRanking().rank(values))
                .map(rank -> Math.sqrt(2) * Erf.erfInv(2 * (rank - 0.375) / (values.length + 0.25) - 1))
                .toArray();
    }

    /** Here and below, the chains lie end to end. */
    private static double within(double[] all, int length) {
        return StatUtils.mean(IntStream.range(0, all.length / length)
                .mapToDouble(chain -> StatUtils.variance(all, chain * length, length))
                .toArray());
    }

    private static double pooled(double[] all, int length) {
        double[] means = IntStream.range(0, all.length / length)
                .mapToDouble(chain -> StatUtils.mean(all, chain * length, length))
                .toArray();
        return within(all, length) * (length - 1) / length + StatUtils.variance(means);
    }

    /** The data can fix a whole number beyond doubt, and then all draws are the same. */
    private static boolean isConstant(double[] all) {
        return Arrays.stream(all).allMatch(x -> x == all[0]);
    }

    private static double rhat(double[] all, int length) {
        return isConstant(all) ? 1 : Math.sqrt(pooled(all, length) / within(all, length));
    }

    /** Adds up the correlations in pairs, while those are positive and fall (Geyer, 1992, doi:10.1214/ss/1177011137). */
    private static double effectiveSize(double[] all, int length) {
        if (isConstant(all)) {
            return all.length;
        }
        double[] covariances = meanAutocovariances(all, length);
        double within = within(all, length);
        double pooled = pooled(all, length);
        double time = -1;
        double last = Double.POSITIVE_INFINITY;
        for (int lag = 0; lag + 1 < length && last > 0; lag += 2) {
            double pair = 2 - ((lag == 0 ? 0 : within - covariances[lag]) + within - covariances[lag + 1]) / pooled;
            last = Math.min(last, pair);
            time += 2 * Math.max(0, last);
        }
        return all.length / Math.max(time, 1 / StrictMath.log10(all.length));
    }

    private static double[] meanAutocovariances(double[] all, int length) {
        int padded = 4 * Integer.highestOneBit(length);
        double[][] power = new double[2][padded];
        for (int from = 0; from < all.length; from += length) {
            double mean = StatUtils.mean(all, from, length);
            double[][] chain = new double[2][padded];
            for (int i = 0; i < length; i++) {
                chain[0][i] = all[from + i] - mean;
            }
            FastFourierTransformer.transformInPlace(chain, DftNormalization.STANDARD, TransformType.FORWARD);
            for (int i = 0; i < padded; i++) {
                power[0][i] += (chain[0][i] * chain[0][i] + chain[1][i] * chain[1][i]) / all.length;
            }
        }
        FastFourierTransformer.transformInPlace(power, DftNormalization.STANDARD, TransformType.INVERSE);
        return power[0];
    }
}
