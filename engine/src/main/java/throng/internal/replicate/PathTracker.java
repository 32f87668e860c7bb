package throng.internal.replicate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import throng.internal.formula.FormulaSet;
import throng.internal.structures.IndexSet;

/**
 * Keeps one replicate's peaks, troughs and integrals up to date. Off the lanes it watches their inputs, so that a firing
 * costs only the formulas that it touches. On lanes the step follows the firings, and this evaluates all at each event.
 */
final class PathTracker {
    private final List<Tracked> tracked;
    private final FormulaSet formulas;
    private final @Nullable FormulaWatch watch;

    PathTracker(CompiledExperiment experiment, @Nullable FormulaWatch watch) {
        tracked = experiment.tracked();
        formulas = experiment.trackedFormulas();
        this.watch = watch;
    }

    /** Takes up a replicate, new or paused. */
    void begin(double[] values) {
        if (watch != null) {
            watch.load(values);
            for (int i = 0; i < tracked.size(); i++) {
                watch.touched().add(i);
            }
        }
    }

    /** Notes that a count or parameter may have changed. */
    void take(int slot, double[] values) {
        if (watch != null) {
            watch.take(slot, values);
        }
    }

    /** Takes the values that hold from this time on. */
    void update(double time, double[] values) {
        if (watch == null) {
            formulas.refreshRules(values);
            for (int i = 0; i < tracked.size(); i++) {
                tracked.get(i).update(formulas.evaluate(i, values), time, values);
            }
            return;
        }
        for (IndexSet touched = watch.touched(); touched.size() > 0; ) {
            int i = touched.removeLast();
            tracked.get(i).update(watch.value(i), time, values);
        }
    }

    /** Adds to each integral what its formula gained by moving evenly to these values during a leap. */
    void addRamp(double duration, double[] values) {
        formulas.refreshRules(values);
        for (int i = 0; i < tracked.size(); i++) {
            Tracked one = tracked.get(i);
            if (one.area() >= 0) {
                values[one.area()] += (formulas.evaluate(i, values) - values[one.level()]) * duration / 2;
            }
        }
    }
}
