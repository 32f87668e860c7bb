package throng.method;

import java.util.Optional;
import throng.model.Model;

/**
 * An exact method of your own: one that fires a single reaction at a time. Throng evaluates the laws, applies the
 * firings, and handles samples, events and laws that follow the clock.
 *
 * <p>It is found by {@link java.util.ServiceLoader}. Give the class a public constructor without arguments, and list it
 * in {@code META-INF/services/throng.method.CustomMethod}.
 */
public interface CustomMethod {
    /**
     * Returns its name for {@code --method}: lower-case letters, digits and hyphens, starting with a letter. A result
     * records only this, so change it when a seed's paths change.
     */
    String name();

    /** Returns a sentence that says why it cannot simulate a model, if it cannot. */
    default Optional<String> refusal(Model model) {
        return Optional.empty();
    }

    /**
     * Returns a sampler for one thread, which uses it for many replicates. It may be called from several threads at
     * once. The system has no counts or propensities until the first {@link FiringSampler#restart}.
     */
    FiringSampler newSampler(ReactionSystem system);
}
