package throng.internal.random;

import org.apache.commons.rng.UniformRandomProvider;
import throng.model.Operator;

/**
 * The random functions of formulas. Commons RNG's samplers call {@code Math.log} and {@code Math.exp}, whose last bits
 * differ between platforms, so these are built on the samplers of this package. A draw with one argument ignores {@code b}.
 */
public final class Draws {
    /** A truncated draw is repeated this often before its distribution function is inverted. Both ways are exact. */
    private static final int MOST_REPEATS = 64;

    private Draws() {}

    /** Draws from {@code low} to {@code high}, both included. Returns NaN if that is impossible. */
    public static double drawBetween(
            Operator operator, double a, double b, double low, double high, UniformRandomProvider random) {
        if (!isPossible(operator, a, b) || !(low <= high)) {
            return Double.NaN;
        }
        for (int repeat = 0; repeat < MOST_REPEATS; repeat++) {
            double value = variate(operator, a, b, random);
            if (value >= low && value <= high) {
                return value;
            }
        }
        return DrawTails.invert(operator, a, b, low, high, random.nextDouble());
    }

    /** Returns the value below which a continuous draw from {@code low} to {@code high} has a share of its probability. */
    public static double quantile(Operator operator, double a, double b, double low, double high, double share) {
        return switch (operator) {
            case UNIFORM -> a + (b - a) * share;
            case LOGUNIFORM -> logUniform(a, b, share);
            default -> low <= high ? DrawTails.invert(operator, a, b, low, high, 1 - share) : Double.NaN;
        };
    }

    /** Returns whether a draw gives only whole numbers. */
    public static boolean isWhole(Operator operator) {
        return switch (operator) {
            case POISSON, BINOMIAL, BERNOULLI, GEOMETRIC, NEGBINOMIAL -> true;
            default -> false;
        };
    }

    public static boolean isPossible(Operator operator, double a, double b) {
        return Double.isFinite(a)
                && Double.isFinite(b)
                && switch (operator) {
                    case UNIFORM -> a <= b;
                    case NORMAL, LOGNORMAL -> b >= 0;
                    case CAUCHY, LAPLACE -> b > 0;
                    case POISSON, GEOMETRIC -> a >= 0;
                    case EXPONENTIAL, CHISQUARE, RAYLEIGH -> a > 0;
                    case GAMMA, WEIBULL, BETA -> a > 0 && b > 0;
                    case BERNOULLI -> a >= 0 && a <= 1;
                    case BINOMIAL -> a >= 0 && a == Math.rint(a) && b >= 0 && b <= 1;
                    case LOGUNIFORM -> a > 0 && a <= b;
                    case NEGBINOMIAL -> a >= 0 && b > 0;
                    default -> throw notADraw(operator);
                };
    }

    /** Says what {@link #isPossible} asks for. */
    public static String requirement(Operator operator) {
        return switch (operator) {
            case UNIFORM -> "finite limits, the lower one first";
            case NORMAL, LOGNORMAL -> "a finite mean, and a standard deviation of zero or more";
            case CAUCHY, LAPLACE -> "a finite location, and a scale above zero";
            case POISSON, GEOMETRIC -> "a finite mean of zero or more";
            case EXPONENTIAL -> "a finite rate above zero";
            case CHISQUARE -> "finite degrees of freedom above zero";
            case RAYLEIGH -> "a finite scale above zero";
            case GAMMA, WEIBULL -> "a finite shape and scale above zero";
            case BETA -> "two finite shapes above zero";
            case BERNOULLI -> "a probability from 0 to 1";
            case BINOMIAL -> "a whole number of trials, and a probability from 0 to 1";
            case LOGUNIFORM -> "finite limits above zero, the lower one first";
            case NEGBINOMIAL -> "a finite mean of zero or more, and a finite size above zero";
            default -> throw notADraw(operator);
        };
    }

    static double variate(Operator operator, double a, double b, UniformRandomProvider random) {
        return switch (operator) {
            case UNIFORM -> a + (b - a) * random.nextDouble();
            case NORMAL -> a + b * Ziggurat.normal(random);
            case LOGNORMAL -> StrictMath.exp(a + b * Ziggurat.normal(random));
            case POISSON -> Poisson.draw(random, a);
            case BINOMIAL -> Binomial.draw(random, a, b);
            case EXPONENTIAL -> Ziggurat.exponential(random) / a;
            case GAMMA -> b * GammaVariates.draw(random, a);
            case BERNOULLI -> random.nextDouble() < a ? 1 : 0;
            case CAUCHY -> a + b * StrictMath.tan(Math.PI * (random.nextDouble() - 0.5));
            case CHISQUARE -> 2 * GammaVariates.draw(random, a / 2);
            case LAPLACE -> a + (random.nextBoolean() ? b : -b) * Ziggurat.exponential(random);
            case RAYLEIGH -> a * Math.sqrt(2 * Ziggurat.exponential(random));
            case GEOMETRIC -> Math.floor(Ziggurat.exponential(random) / geometricRate(a));
            case WEIBULL -> b * StrictMath.pow(Ziggurat.exponential(random), 1 / a);
            case BETA ->
                1
                        / (1
                                + StrictMath.exp(GammaVariates.drawLogarithm(random, b)
                                        - GammaVariates.drawLogarithm(random, a)));
            case LOGUNIFORM -> logUniform(a, b, random.nextDouble());
            case NEGBINOMIAL ->
                Poisson.draw(random, Math.min(Double.MAX_VALUE, a * (GammaVariates.draw(random, b) / b)));
            default -> throw notADraw(operator);
        };
    }

    /** A geometric variate is an exponential one of this rate, rounded down. */
    static double geometricRate(double mean) {
        return StrictMath.log1p(1 / Math.abs(mean));
    }

    private static double logUniform(double low, double high, double share) {
        double value = StrictMath.exp((1 - share) * StrictMath.log(low) + share * StrictMath.log(high));
        return Math.max(low, Math.min(high, value));
    }

    static IllegalArgumentException notADraw(Operator operator) {
        return new IllegalArgumentException(operator + " is not such a random draw");
    }
}
