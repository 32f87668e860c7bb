package throng.inference.internal.search;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import throng.inference.internal.problem.Prior;

/** The ranges of a search for the maximum, each stretched to a <i>position</i> without bounds. Immutable. */
final class Ranges {
    /** Further out a value is at its limit to nine digits, and a search would find no way back. */
    private static final double FARTHEST = 20;

    private final List<Prior> priors;
    private final double[] lows;
    private final double[] highs;

    Ranges(List<Prior> priors) {
        this.priors = priors;
        lows = priors.stream().mapToDouble(prior -> scaled(prior, prior.low())).toArray();
        highs = priors.stream()
                .mapToDouble(prior -> scaled(prior, prior.high()))
                .toArray();
    }

    private static double scaled(Prior prior, double value) {
        return prior.isLogarithmic() ? FastMath.log(value) : value;
    }

    double[] values(double[] positions) {
        double[] values = new double[positions.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = value(i, positions[i]);
        }
        return values;
    }

    double value(int i, double position) {
        double low = lows[i];
        double high = highs[i];
        double scaled = Double.isInfinite(low)
                ? Double.isInfinite(high) ? position : high - FastMath.exp(-position)
                : Double.isInfinite(high)
                        ? low + FastMath.exp(position)
                        : low + (high - low) / (1 + FastMath.exp(-position));
        return priors.get(i).limited(priors.get(i).isLogarithmic() ? FastMath.exp(scaled) : scaled);
    }

    double[] positions(double[] values) {
        double[] positions = new double[values.length];
        Arrays.setAll(positions, i -> position(i, values[i]));
        return positions;
    }

    double position(int i, double value) {
        double scaled = scaled(priors.get(i), value);
        boolean bounded = Double.isFinite(lows[i]) && Double.isFinite(highs[i]);
        if (Double.isInfinite(lows[i]) && Double.isInfinite(highs[i])) {
            return scaled;
        }
        double position = (Double.isFinite(lows[i]) ? FastMath.log(scaled - lows[i]) : 0)
                - (Double.isFinite(highs[i]) ? FastMath.log(highs[i] - scaled) : 0);
        return bounded || Double.isInfinite(position) ? Math.max(-FARTHEST, Math.min(FARTHEST, position)) : position;
    }
}
