package throng.inference.internal.search;

import java.util.List;

/** A way to find the nearest maximum of the likelihood, over the positions of some {@link Ranges}. */
interface Climber {
    /** A place, and the log-likelihood there. The error is NaN if there is none. */
    final class Summit {
        final double[] position;
        final double logLikelihood;
        final double standardError;

        Summit(double[] position, double logLikelihood, double standardError) {
            this.position = position;
            this.logLikelihood = logLikelihood;
            this.standardError = standardError;
        }
    }

    /**
     * Climbs from each start, side by side.
     *
     * @param widths roughly how far each coordinate can move before the likelihood falls; 0 holds it fixed
     */
    List<Summit> climb(List<double[]> starts, double[] widths);
}
