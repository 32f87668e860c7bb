package throng.internal.replicate;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import throng.internal.methods.Method;
import throng.internal.structures.IndexSet;

/**
 * One thread's instance of a {@link Method}. It works on one array of values, laid out by the network, and one
 * generator; both are reused from replicate to replicate. A path must depend on nothing left by an earlier replicate.
 *
 * <p>The caller repeats {@link #propose} and then {@link #commit}, {@link #reject} or {@link #restart}. In between it
 * may read the counts, and may overwrite the slots of the clock and of rules with their true values.
 */
public interface Stepper {
    /** The {@link #reaction()} of a step that is not one firing. */
    int LEAP = -1;

    /**
     * Takes up a replicate, new or paused, that is to run from {@code time} to {@code end}.
     *
     * @param kept what {@link #pause} left, or NaN throughout
     */
    default void start(double time, double end, double[] kept) {
        restart(time);
    }

    /** Writes what the replicate's future depends on beside the values. An exact method has nothing to write.
     * The first numbers go one to a species, and are made NaN when its count is set from outside.
     */
    default void pause(double[] kept) {}

    /** Forgets the proposal, because counts, parameters or the window were changed from outside at this time. */
    void restart(double time);

    /** Returns whether each proposal reads the counts anew, so that a change of counts alone needs no {@link #update}. */
    default boolean readsCountsAfresh() {
        return false;
    }

    /** Like {@link #restart}, where only these slots have changed. */
    default void update(double time, IndexSet slots) {
        restart(time);
    }

    /**
     * Takes as many steps as it can take quickly, which may be none, and returns their number. The path must be the same as
     * by {@link #propose} and {@link #commit}. It throws nothing, and stops before a reaction that is {@code watched}.
     */
    default int fireBefore(double limit, int most, boolean @Nullable [] watched) {
        return 0;
    }

    /** Returns the time of the last of those steps. */
    default double lastFiring() {
        return Double.NaN;
    }

    /**
     * Draws the next step, leaving the counts as they are, and returns when it ends: infinity if nothing can fire. A
     * leap must end no later than {@code limit}, which is after {@code time}; a single firing may come later.
     *
     * @throws BadPropensity if a propensity is negative, infinite or NaN. The other methods may throw it too,
     *     {@link #commit} after changing the counts; a restart always follows
     */
    double propose(double time, double limit);

    /** Returns the reaction proposed, or {@link #LEAP}. */
    int reaction();

    /**
     * Applies the proposal to the counts, and returns the events that it counts as: one for a firing or a whole leap.
     *
     * @throws BelowZero if a count has gone below zero
     */
    long commit();

    /** Returns the reaction that fired once at the very end of the last leap, or {@link #LEAP} if none did. */
    default int closingFiring() {
        return LEAP;
    }

    /** Drops a proposed firing that was thinned. The clock has moved on to its time. */
    default void reject() {}

    /** Returns whether the next step belongs with the last, so that a replicate should not yet go back to its lane. */
    default boolean isMidRun() {
        return false;
    }

    /** Makes a stepper for each thread. */
    @FunctionalInterface
    interface Factory {
        Stepper create(double[] values, UniformRandomProvider random);

        /** Returns the length that the array of values needs, if the stepper works in slots after the network's. */
        default int slots() {
            return 0;
        }

        /** Returns how many numbers {@link Stepper#pause} writes. */
        default int keptValues() {
            return 0;
        }
    }

    /** Signals that a propensity is not a finite number of zero or more. The caller finds which, and words it. */
    final class BadPropensity extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Signals that a firing, which has been applied, took a count below zero. The caller words it. */
    final class BelowZero extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final int reaction;

        public BelowZero(int reaction) {
            this.reaction = reaction;
        }

        public int reaction() {
            return reaction;
        }
    }
}
