package throng.inference.internal.filter;

import java.util.List;

/** A way to evaluate a problem's likelihood. */
public interface Likelihood {
    /** Evaluates all the requests side by side. No outcome depends on the threads, or on the other requests. */
    List<FilterOutcome> evaluate(List<FilterRequest> requests, int threads, Pulse pulse);

    /** Returns the same, with a lower limit on a particle's firings between two rows. */
    default Likelihood limitedTo(long maxEvents) {
        return this;
    }

    default double vectorShare() {
        return 0;
    }
}
