package throng.inference.internal.problem;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.AbstractIntegerDistribution;
import org.apache.commons.math3.distribution.AbstractRealDistribution;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.CauchyDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LaplaceDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;

/** The families of priors, with the arguments of the model language's draws. */
enum PriorLaw {
    UNIFORM("low, high"),
    LOGUNIFORM("low, high"),
    NORMAL("mean, sd"),
    LOGNORMAL("meanlog, sdlog"),
    EXPONENTIAL("rate"),
    GAMMA("shape, scale"),
    BETA("a, b"),
    WEIBULL("shape, scale"),
    CAUCHY("location, scale"),
    LAPLACE("location, scale"),
    CHISQUARE("degrees"),
    RAYLEIGH("scale"),
    POISSON("mean"),
    BINOMIAL("n, p");

    private static final double ACCURACY = 1e-300;

    /** A distribution's functions. The density of a discrete one is a probability. */
    record Curves(DoubleUnaryOperator cumulative, DoubleUnaryOperator quantile, DoubleUnaryOperator density) {
        static Curves of(AbstractRealDistribution law) {
            return new Curves(law::cumulativeProbability, law::inverseCumulativeProbability, law::density);
        }

        static Curves of(AbstractIntegerDistribution law) {
            return new Curves(
                    x -> x < 0 ? 0 : x >= Integer.MAX_VALUE ? 1 : law.cumulativeProbability((int) x),
                    p -> p == 1 && law.getSupportUpperBound() == Integer.MAX_VALUE
                            ? Double.POSITIVE_INFINITY
                            : law.inverseCumulativeProbability(p),
                    x -> law.probability((int) x));
        }

        /** Returns the distribution of the exponential. */
        Curves exponentiated() {
            return new Curves(
                    x -> x <= 0 ? 0 : cumulative.applyAsDouble(StrictMath.log(x)),
                    p -> StrictMath.exp(quantile.applyAsDouble(p)),
                    x -> density.applyAsDouble(StrictMath.log(x)) / x);
        }
    }

    final String parameters;

    PriorLaw(String parameters) {
        this.parameters = parameters;
    }

    int arity() {
        return parameters.split(",", -1).length;
    }

    boolean isDiscrete() {
        return this == POISSON || this == BINOMIAL;
    }

    /** Nothing is sampled through the library, so it is given no generator. It throws if an argument is out of range. */
    @SuppressWarnings("NullAway")
    Curves curves(double a, double b) {
        return switch (this) {
            case UNIFORM -> Curves.of(new UniformRealDistribution(null, a, b));
            case LOGUNIFORM ->
                UNIFORM.curves(StrictMath.log(a), StrictMath.log(b)).exponentiated();
            case NORMAL -> Curves.of(new NormalDistribution(null, a, b));
            case LOGNORMAL -> NORMAL.curves(a, b).exponentiated();
            case EXPONENTIAL -> WEIBULL.curves(1, 1 / a);
            case GAMMA -> Curves.of(new GammaDistribution(null, a, b, ACCURACY));
            case BETA -> Curves.of(new BetaDistribution(null, a, b, ACCURACY));
            case WEIBULL -> Curves.of(new WeibullDistribution(null, a, b));
            case CAUCHY -> Curves.of(new CauchyDistribution(null, a, b));
            case LAPLACE -> Curves.of(new LaplaceDistribution(null, a, b));
            case CHISQUARE -> GAMMA.curves(a / 2, 2);
            case RAYLEIGH -> WEIBULL.curves(2, a * Math.sqrt(2));
            case POISSON ->
                Curves.of(new PoissonDistribution(
                        null, a, PoissonDistribution.DEFAULT_EPSILON, PoissonDistribution.DEFAULT_MAX_ITERATIONS));
            case BINOMIAL -> Curves.of(new BinomialDistribution(null, a == (int) a ? (int) a : -1, b));
        };
    }
}
