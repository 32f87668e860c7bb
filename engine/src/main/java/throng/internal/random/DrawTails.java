package throng.internal.random;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import throng.model.Operator;

/**
 * Draws from a range that holds little probability, by bisecting the distribution function down to one double. It works
 * in the nearer tail, where nothing cancels. Commons Math's special functions are plain Java, so every platform agrees.
 */
final class DrawTails {
    private DrawTails() {}

    /** Returns the value that has a share of the range's probability on one side, or NaN if the range has none. */
    static double invert(Operator operator, double a, double b, double low, double high, double share) {
        boolean whole = Draws.isWhole(operator);
        if (low == high && !whole) {
            return Double.isFinite(low) ? low : Double.NaN;
        }
        double outside = whole ? Math.ceil(low) - 1 : low;
        double inside = whole ? Math.floor(high) : high;
        boolean upper = tail(operator, a, b, outside, false) > 0.5;
        double first = tail(operator, a, b, outside, upper);
        double last = tail(operator, a, b, inside, upper);
        if (!(upper ? first > last : first < last)) {
            return Double.NaN;
        }
        double target = last + share * (first - last);
        long left = rank(outside);
        long right = rank(inside);
        for (long middle = midway(left, right); middle != left; middle = midway(left, right)) {
            double x = whole ? Math.floor(value(middle)) : value(middle);
            double probability = tail(operator, a, b, x, upper);
            if (x > outside && (upper ? probability <= target : probability >= target)) {
                right = middle;
            } else {
                left = middle;
            }
        }
        return whole ? Math.floor(value(right)) + 0.0 : value(right);
    }

    private static long midway(long left, long right) {
        return (left & right) + ((left ^ right) >> 1);
    }

    /** Numbers the doubles in order. */
    private static long rank(double x) {
        long bits = Double.doubleToLongBits(x);
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }

    private static double value(long rank) {
        return Double.longBitsToDouble(rank < 0 ? rank ^ Long.MAX_VALUE : rank);
    }

    /** Returns the probability above x, or else that up to and including x. */
    private static double tail(Operator operator, double a, double b, double x, boolean upper) {
        boolean signed = operator == Operator.NORMAL || operator == Operator.CAUCHY || operator == Operator.LAPLACE;
        if (x == Double.NEGATIVE_INFINITY || (x < 0 && !signed)) {
            return upper ? 1 : 0;
        }
        if (x == Double.POSITIVE_INFINITY
                || (operator == Operator.BINOMIAL && x >= a)
                || (operator == Operator.BETA && x >= 1)) {
            return upper ? 0 : 1;
        }
        double side = upper ? 1 : -1;
        return switch (operator) {
            case NORMAL -> normalAbove(side * (x - a) / b);
            case LOGNORMAL -> normalAbove(side * (StrictMath.log(x) - a) / b);
            case CAUCHY -> StrictMath.atan2(1, side * (x - a) / b) / Math.PI;
            case LAPLACE -> laplaceAbove(side * (x - a) / b);
            case EXPONENTIAL -> ofHazard(a * x, upper);
            case RAYLEIGH -> ofHazard((x / a) * (x / a) / 2, upper);
            case WEIBULL -> ofHazard(StrictMath.pow(x / b, a), upper);
            case GEOMETRIC -> ofHazard((x + 1) * StrictMath.log1p(1 / a), upper);
            case GAMMA -> gamma(a, x / b, upper);
            case CHISQUARE -> gamma(a / 2, x / 2, upper);
            case POISSON -> gamma(x + 1, a, !upper);
            case BETA -> beta(a, b, x, 1 - x, upper);
            case BINOMIAL -> beta(x + 1, a - x, b, 1 - b, !upper);
            case NEGBINOMIAL -> x > 0x1p53 ? (upper ? 0 : 1) : beta(b, x + 1, b / (a + b), a / (a + b), upper);
            default -> throw Draws.notADraw(operator);
        };
    }

    private static double normalAbove(double z) {
        return Erf.erfc(z / Math.sqrt(2)) / 2;
    }

    private static double laplaceAbove(double z) {
        return z > 0 ? StrictMath.exp(-z) / 2 : 1 - StrictMath.exp(z) / 2;
    }

    private static double ofHazard(double cumulative, boolean upper) {
        return upper ? StrictMath.exp(-cumulative) : -StrictMath.expm1(-cumulative);
    }

    /** The library's series and fractions overflow far out, where the answer is 0 or 1 anyway. */
    private static double gamma(double shape, double x, boolean upper) {
        if (Math.abs(x - shape) > 1000 * (1 + Math.sqrt(shape))) {
            return (x > shape) == upper ? 0 : 1;
        }
        return upper ? Gamma.regularizedGammaQ(shape, x) : Gamma.regularizedGammaP(shape, x);
    }

    private static double beta(double a, double b, double x, double rest, boolean upper) {
        return upper ? Beta.regularizedBeta(rest, b, a) : Beta.regularizedBeta(x, a, b);
    }
}
