package throng.internal.ode;

/**
 * One step of the explicit pair of orders 5 and 4 (Dormand and Prince, 1980, doi:10.1016/0771-050X(80)90013-3), with an
 * interpolant of order 4 and a test for stiffness (Hairer, Nørsett and Wanner, 1993, doi:10.1007/978-3-540-78862-1). Unlike a
 * library's integrator it allocates nothing and costs nothing to restart, which it must after every firing.
 */
final class DormandPrince {
    private static final int STAGES = 7;
    private static final double[] NODES = {0, 1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1, 1};
    private static final double[][] WEIGHTS = {
        {},
        {1.0 / 5},
        {3.0 / 40, 9.0 / 40},
        {44.0 / 45, -56.0 / 15, 32.0 / 9},
        {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
        {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
        {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
    };
    private static final double[] ERROR = {
        71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
    };
    private static final double[] DENSE = {
        -12715105075.0 / 11282082432.0,
        0,
        87487479700.0 / 32700410799.0,
        -10690763975.0 / 1880347072.0,
        701980252875.0 / 199316789632.0,
        -1453857185.0 / 822651844.0,
        69997945.0 / 29380423.0
    };

    /** Where the last step ended. */
    final double[] end;

    private final Derivative derivative;
    private final double[][] rates;
    private final double[] inner;
    private double step;

    DormandPrince(Derivative derivative, int dimension) {
        this.derivative = derivative;
        rates = new double[STAGES][dimension];
        end = new double[dimension];
        inner = new double[dimension];
    }

    /** Prepares for steps from a state. */
    void begin(double time, double[] start) {
        derivative.evaluate(time, start, rates[0]);
    }

    /** Prepares for steps from the end of the last. */
    void carryOn() {
        System.arraycopy(rates[STAGES - 1], 0, rates[0], 0, end.length);
    }

    double firstRate(int component) {
        return rates[0][component];
    }

    void take(double time, double length, double[] start) {
        step = length;
        for (int stage = 1; stage < STAGES; stage++) {
            double[] point = stage == STAGES - 1 ? end : inner;
            for (int i = 0; i < end.length; i++) {
                point[i] = start[i] + combined(WEIGHTS[stage], i);
            }
            derivative.evaluate(time + NODES[stage] * length, point, rates[stage]);
        }
    }

    private double combined(double[] weights, int component) {
        double sum = 0;
        for (int stage = 0; stage < weights.length; stage++) {
            sum += weights[stage] * rates[stage][component];
        }
        return step * sum;
    }

    double error(int component) {
        return Math.abs(combined(ERROR, component));
    }

    /** Returns a component at a share of the last step. */
    double interpolate(double[] start, int component, double share) {
        double change = end[component] - start[component];
        double first = step * rates[0][component] - change;
        double second = change - step * rates[STAGES - 1][component] - first;
        double rest = 1 - share;
        return start[component]
                + share * (change + rest * (first + share * (second + rest * combined(DENSE, component))));
    }

    /** Estimates the last step times the fastest rate of decay, from its last two stages, which are at one time. */
    double stepTimesRate(double[] scales) {
        double ofRates = 0;
        double ofStates = 0;
        for (int i = 0; i < end.length; i++) {
            double size = scales[i] + Math.abs(end[i]);
            ofRates = Math.max(ofRates, Math.abs(rates[STAGES - 1][i] - rates[STAGES - 2][i]) / size);
            ofStates = Math.max(ofStates, Math.abs(end[i] - inner[i]) / size);
        }
        return ofStates > 0 ? step * ofRates / ofStates : 0;
    }
}
