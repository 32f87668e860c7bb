package throng.theory.internal.master;

/**
 * Follows F(t), the probability of being in some states, and keeps ∫ t dF and ∫ t² dF. Nothing is added to them once
 * the chain has come to rest, so a far end of the run costs no digits.
 */
final class Arrivals {
    private final int[] states;
    private double arrived;
    private double times;
    private double squares;

    Arrivals(int... states) {
        this.states = states;
    }

    double share(double[] probabilities) {
        double sum = 0;
        for (int state : states) {
            sum += probabilities[state];
        }
        return sum;
    }

    /** Takes in a move that ends with these probabilities, from the integrals of F and t·F over it, by parts. */
    void move(double from, double to, double[] probabilities, double area, double moment) {
        double share = share(probabilities);
        times += to * share - from * arrived - area;
        squares += to * to * share - from * from * arrived - 2 * moment;
        arrived = share;
    }

    /** Takes in a time from which nothing moves. Only an event can have brought more since the last move. */
    void rest(double time, double[] probabilities) {
        double share = share(probabilities);
        times += time * (share - arrived);
        squares += time * time * (share - arrived);
        arrived = share;
    }

    /** Returns the mean time of arrival, over those that have arrived. */
    double mean() {
        return Math.max(0, times / arrived);
    }

    double variance() {
        return Math.max(0, squares / arrived - mean() * mean());
    }
}
