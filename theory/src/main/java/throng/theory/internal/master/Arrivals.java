package throng.theory.internal.master;

/** Follows F(t), the probability of being in some states, and keeps the integrals of F and t·F over time. */
final class Arrivals {
    private final int[] states;
    private double area;
    private double moment;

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

    void add(double moreArea, double moreMoment) {
        area += moreArea;
        moment += moreMoment;
    }

    /** Returns the mean time of arrival, over those that have arrived by the end, by parts. */
    double mean(double end, double arrived) {
        return Math.max(0, end - area / arrived);
    }

    double variance(double end, double arrived) {
        double mean = mean(end, arrived);
        return Math.max(0, end * end - 2 * moment / arrived - mean * mean);
    }
}
