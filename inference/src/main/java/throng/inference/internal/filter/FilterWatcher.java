package throng.inference.internal.filter;

import java.util.List;
import throng.inference.internal.problem.RowDensity;
import throng.internal.setup.Setup;
import throng.theory.internal.common.Belief;

/** Looks into one filter, row by row, from any thread but one at a time. A filter may start again from the first row. */
public interface FilterWatcher {
    default void predicted(int row, Belief belief, Setup setup, RowDensity density) {}

    /** Takes the row's own log-likelihood, and the effective number of particles or NaN. */
    default void filtered(int row, double logLikelihood, double effectiveSize, Belief belief, Setup setup) {}

    /** Hears of a row that has likelihood 0, which is the last. */
    default void impossible(int row, Belief predicted) {}

    /** Returns one that shows several each possible row in turn. */
    static FilterWatcher all(List<? extends FilterWatcher> watchers) {
        return new FilterWatcher() {
            @Override
            public void predicted(int row, Belief belief, Setup setup, RowDensity density) {
                watchers.forEach(watcher -> watcher.predicted(row, belief, setup, density));
            }

            @Override
            public void filtered(int row, double logLikelihood, double effectiveSize, Belief belief, Setup setup) {
                watchers.forEach(watcher -> watcher.filtered(row, logLikelihood, effectiveSize, belief, setup));
            }
        };
    }
}
