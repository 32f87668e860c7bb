package throng.inference.internal.filter;

import org.jspecify.annotations.Nullable;

/**
 * What a filter found.
 *
 * @param logLikelihood −∞ if a row was impossible, or the filter failed
 * @param standardError NaN if there is none, or it cannot be told
 * @param mostEvents the most firings of one particle between two rows
 * @param failure why the model or a measure could not be followed, or null
 */
public record FilterOutcome(
        double logLikelihood,
        double standardError,
        long events,
        long mostEvents,
        @Nullable String failure) {
    static FilterOutcome failed(String why) {
        return new FilterOutcome(Double.NEGATIVE_INFINITY, Double.NaN, 0, 0, why);
    }
}
