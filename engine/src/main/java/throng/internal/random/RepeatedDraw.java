package throng.internal.random;

import org.apache.commons.rng.UniformRandomProvider;
import throng.model.Operator;

/** One draw in a formula. It keeps its checks and its set-up while the arguments stay the same. For one thread. */
public final class RepeatedDraw {
    private final Operator operator;
    private final UniformRandomProvider random;
    private double lastA = Double.NaN;
    private double lastB = Double.NaN;
    private boolean possible;

    /** Above zero only for a gamma draw with a shape of at least 1. */
    private double gammaSpread;

    /** Above zero only for a geometric draw. */
    private double geometricRate;

    public RepeatedDraw(Operator operator, UniformRandomProvider random) {
        this.operator = operator;
        this.random = random;
    }

    /** Returns NaN if the arguments do not describe a distribution. */
    public double next(double a, double b) {
        if (a != lastA || b != lastB) {
            lastA = a;
            lastB = b;
            possible = Draws.isPossible(operator, a, b);
            gammaSpread = possible && operator == Operator.GAMMA && a >= 1 ? GammaVariates.spread(a) : 0;
            geometricRate = possible && operator == Operator.GEOMETRIC ? Draws.geometricRate(a) : 0;
        }
        if (gammaSpread > 0) {
            return b * GammaVariates.draw(random, a, gammaSpread);
        }
        if (geometricRate > 0) {
            return Math.floor(Ziggurat.exponential(random) / geometricRate);
        }
        return possible ? Draws.variate(operator, a, b, random) : Double.NaN;
    }
}
