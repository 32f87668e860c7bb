package throng.theory.internal.master;

import org.jspecify.annotations.Nullable;

/**
 * Follows F(t), the probability of being in some states, and keeps ∫ t dF and ∫ t² dF. Nothing is added to them once
 * the chain has come to rest, so a far end of the run costs no digits.
 *
 * <p>With weights on the states, F is the mean of a formula, and ∫ F dt that of its integral.
 */
final class Arrivals {
    private final int[] states;
    private double @Nullable [] weights;
    private double integral;
    private double arrived;
    private double times;
    private double squares;

    Arrivals(int... states) {
        this.states = states;
    }

    /** Takes a weight for each of its states, from now on. */
    void weigh(double[] newWeights) {
        weights = newWeights;
    }

    double share(double[] probabilities) {
        double sum = 0;
        for (int i = 0; i < states.length; i++) {
            double probability = probabilities[states[i]];
            // A formula may be undefined where nothing arrives.
            sum += weights == null || probability == 0 ? probability : weights[i] * probability;
        }
        return sum;
    }

    double integral() {
        return integral;
    }

    /** Takes in a move that ends with these probabilities, from the integrals of F and t·F over it, by parts. */
    void move(double from, double to, double[] probabilities, double area, double moment) {
        double share = share(probabilities);
        integral += area;
        times += to * share - from * arrived - area;
        squares += to * to * share - from * from * arrived - 2 * moment;
        arrived = share;
    }

    /** Takes in a stretch in which nothing moves. Only an event can have brought more since the last move. */
    void rest(double time, double until, double[] probabilities) {
        double share = share(probabilities);
        integral += share * (until - time);
        times += time * (share - arrived);
        squares += time * time * (share - arrived);
        arrived = share;
    }

    /** Returns the mean time of arrival, over those that have arrived. */
    double mean() {
        return times / arrived;
    }

    double variance() {
        return Math.max(0, squares / arrived - mean() * mean());
    }
}
