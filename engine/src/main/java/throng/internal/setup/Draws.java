package throng.internal.setup;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import throng.internal.random.Binomial;
import throng.internal.random.Poisson;
import throng.internal.random.Ziggurat;
import throng.model.Operator;

/** The random functions of initial values. */
final class Draws {
    private Draws() {}

    /** Returns NaN if the arguments do not describe a distribution. */
    static double draw(Operator operator, double[] arguments, UniformRandomProvider random) {
        double a = arguments[0];
        double b = arguments[arguments.length - 1];
        if (!Arrays.stream(arguments).allMatch(Double::isFinite)) {
            return Double.NaN;
        }
        return switch (operator) {
            case UNIFORM -> a <= b ? a + (b - a) * random.nextDouble() : Double.NaN;
            case NORMAL -> b >= 0 ? a + b * Ziggurat.normal(random) : Double.NaN;
            case LOGNORMAL -> b >= 0 ? StrictMath.exp(a + b * Ziggurat.normal(random)) : Double.NaN;
            case POISSON -> a >= 0 ? Poisson.draw(random, a) : Double.NaN;
            case BINOMIAL -> a >= 0 && a == Math.rint(a) && b >= 0 && b <= 1 ? Binomial.draw(random, a, b) : Double.NaN;
            default -> throw new IllegalArgumentException(operator + " is not a random draw");
        };
    }
}
