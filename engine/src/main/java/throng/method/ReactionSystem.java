package throng.method;

/**
 * One thread's reactions, counts and random numbers. Species and reactions are numbered from 0 in the model's order;
 * the species that count firings for {@code fired()} come after the model's own. Throng implements this interface, and
 * may add to it.
 */
public interface ReactionSystem {
    /** Returns the number of reactions. */
    int reactions();

    /** Returns the number of species. */
    int species();

    /** Returns a species' present count. */
    double count(int species);

    /**
     * Evaluates a law in the present state, which {@code throng bench} counts as an update. If the law is negative,
     * infinite or NaN, this throws an exception that the sampler must let pass.
     */
    double propensity(int reaction);

    /**
     * Evaluates a law at other counts, one for each species, as a bound or a rate constant needs. This is slower, and
     * counts as an update too. The value is not checked.
     */
    double propensityAt(int reaction, double[] counts);

    /** Returns how many laws the last firing may have changed. A sampler that never asks does not pay for the list. */
    int affectedCount();

    /** Returns one of those reactions, for an index from 0 up to {@link #affectedCount}. */
    int affected(int index);

    /** Returns, in a new array, the species whose counts a law reads, directly or through rules. */
    int[] speciesRead(int reaction);

    /** Returns, in a new array, the species whose counts a firing changes. */
    int[] speciesChanged(int reaction);

    /** Draws from the replicate's stream, uniformly from 0 up to but not including 1. */
    double uniform();

    /** Draws from the replicate's stream, exponentially with mean 1. */
    double exponential();

    /** Tells {@code throng bench} how many entries a search has looked at. It costs nothing in an ordinary run. */
    void countSearchSteps(int steps);

    /** Tells {@code throng bench} how many candidates were rejected. It costs nothing in an ordinary run. */
    void countRejections(int rejections);
}
