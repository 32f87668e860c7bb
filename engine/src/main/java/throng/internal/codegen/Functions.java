package throng.internal.codegen;

import java.util.Arrays;
import throng.internal.formula.Arithmetic;

/**
 * Elementary functions from the operations of a {@link Graph}, since the platform's own differ between scalar and
 * vector code. Each reduces its argument after Cody and Waite (<i>Software Manual for the Elementary Functions</i>,
 * 1980, ISBN 0-13-822064-6) and evaluates a Chebyshev interpolant.
 *
 * <p>The logarithm and exponential are within 10⁻¹⁵ of the true value, relatively, and the sine and cosine absolutely
 * for arguments up to 10⁸. A power's relative error is that times the size of its logarithm.
 */
public final class Functions {
    private static final int FRACTION_BITS = 52;
    private static final long FRACTION = (1L << FRACTION_BITS) - 1;
    private static final long ONE = Double.doubleToLongBits(1);
    private static final long SQRT_HALF = Double.doubleToLongBits(Math.sqrt(0.5));
    private static final int BIAS = Double.MAX_EXPONENT;

    /** From here up, doubles are whole numbers. */
    private static final double WHOLE = 0x1p52;

    /** Adding this rounds a small number to a whole one, which is left in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double LN_2 = 0.6931471805599453;
    private static final double[] LN_2_PARTS = {0x1.62e42feep-1, 0x1.a39ef35793c76p-33};
    private static final double[] PI_PARTS = {0x1.921fb5p+1, 0x1.110b46p-25, 0x1.1a62633145c07p-53};

    /** 2 atanh(s) / s in powers of s². */
    private static final double[] LOG_SERIES = {
        2,
        0.6666666666666208,
        0.400000000112122,
        0.2857142413651635,
        0.22222862476849542,
        0.18140185202493248,
        0.166219470901774
    };

    private static final double[] EXP_SERIES = {
        1,
        1,
        0.5000000000000001,
        0.16666666666666669,
        0.04166666666662413,
        0.008333333333330062,
        0.0013888888917213717,
        0.00019841269863053618,
        2.4801521295954376e-05,
        2.7557268459997064e-06,
        2.7620088445409746e-07,
        2.510038549551032e-08
    };

    /** sin(r) / r in powers of r². */
    private static final double[] SIN_SERIES = {
        1,
        -0.16666666666666666,
        0.008333333333333316,
        -0.00019841269841254966,
        2.7557319219160833e-06,
        -2.505210761669045e-08,
        1.6058977292642743e-10,
        -7.643969663988074e-13,
        2.7314368769379893e-15
    };

    private final Graph g;

    public Functions(Graph graph) {
        g = graph;
    }

    /** Turns the top 51 bits of a word into a number strictly between 0 and 1. */
    public int openUniform(int word) {
        return g.subtract(g.asReal(g.or(g.shiftRight(word, Long.SIZE - FRACTION_BITS), g.bits(ONE | 1))), g.real(1));
    }

    /** The logarithm of a positive, finite number that is not subnormal. */
    public int logOfNormal(int x) {
        int shifted = shiftedBits(x);
        int exponent = exponent(shifted);
        int nearOne = nearOne(shifted);
        int s = g.divide(g.subtract(nearOne, g.real(1)), g.add(nearOne, g.real(1)));
        // What follows waits for the division; in a stage of its own, the lanes' divisions overlap.
        g.cut();
        return logarithm(exponent, s);
    }

    /** As {@link #logOfNormal}, for a number at hand. */
    public static double evaluateLog(double x) {
        long shifted = Double.doubleToRawLongBits(x) + (ONE - SQRT_HALF);
        double nearOne = Double.longBitsToDouble((shifted & FRACTION) + SQRT_HALF);
        double s = (nearOne - 1) / (nearOne + 1);
        double s2 = s * s;
        double s4 = s2 * s2;
        double[] c = LOG_SERIES;
        double even = ((c[6] * s4 + c[4]) * s4 + c[2]) * s4 + c[0];
        double odd = (c[5] * s4 + c[3]) * s4 + c[1];
        return ((int) (shifted >>> FRACTION_BITS) - BIAS) * LN_2 + s * (even + odd * s2);
    }

    /** Moves the step between exponents from 1 to √½. */
    private int shiftedBits(int x) {
        return g.plus(g.asBits(x), g.bits(ONE - SQRT_HALF));
    }

    private int exponent(int shifted) {
        int biased = g.or(g.shiftRight(shifted, FRACTION_BITS), g.bits(Double.doubleToLongBits(WHOLE)));
        return g.subtract(g.asReal(biased), g.real(WHOLE + BIAS));
    }

    private int nearOne(int shifted) {
        return g.asReal(g.plus(g.and(shifted, g.bits(FRACTION)), g.bits(SQRT_HALF)));
    }

    /** The logarithm of 2^exponent (1 + s) / (1 − s). */
    private int logarithm(int exponent, int s) {
        int fraction = g.multiply(s, polynomial(LOG_SERIES, g.multiply(s, s)));
        return g.add(g.multiply(exponent, g.real(LN_2)), fraction);
    }

    public int log(int x) {
        int tiny = g.less(x, g.real(Double.MIN_NORMAL));
        int log = logOfNormal(g.multiply(x, g.select(tiny, g.real(WHOLE), g.real(1))));
        int ordinary = g.subtract(log, g.select(tiny, g.real(FRACTION_BITS * LN_2), g.real(0)));
        int outside = g.select(
                g.equal(x, g.real(0)), g.real(Double.NEGATIVE_INFINITY), g.select(g.less(x, g.real(0)), nan(), x));
        return g.select(g.both(g.less(g.real(0), x), g.less(x, g.real(Double.POSITIVE_INFINITY))), ordinary, outside);
    }

    public int exp(int x) {
        int limited = clamp(x, -750, 710);
        int k = nearestSmall(g.multiply(limited, g.real(1 / LN_2)));
        int power = polynomial(EXP_SERIES, reduce(limited, k, LN_2_PARTS));
        // Two factors, because 2^k itself may be out of range when the result is not.
        int half = nearestSmall(g.multiply(k, g.real(0.5)));
        return g.multiply(g.multiply(power, twoToThe(half)), twoToThe(g.subtract(k, half)));
    }

    /** Returns 1 − exp(−x) for x of 0 or more, to full relative precision however small x is. */
    public int oneLessDecay(int x) {
        int limited = g.select(g.less(x, g.real(40)), g.negate(x), g.real(-40));
        int k = nearestSmall(g.multiply(limited, g.real(1 / LN_2)));
        int r = reduce(limited, k, LN_2_PARTS);
        int excess = g.multiply(r, polynomial(Arrays.copyOfRange(EXP_SERIES, 1, EXP_SERIES.length), r));
        int scale = twoToThe(k);
        return g.subtract(g.subtract(g.real(1), scale), g.multiply(scale, excess));
    }

    /** The exponential of a number within ±700. */
    int expOfModest(int x) {
        int k = nearestSmall(g.multiply(x, g.real(1 / LN_2)));
        return g.multiply(polynomial(EXP_SERIES, reduce(x, k, LN_2_PARTS)), twoToThe(k));
    }

    /** Returns ln(1 + x) to full relative precision, for finite x above −1. */
    int logOfOnePlus(int x) {
        int shifted = shiftedBits(g.add(x, g.real(1)));
        int exponent = exponent(shifted);
        int excess = g.select(g.equal(exponent, g.real(0)), x, g.subtract(nearOne(shifted), g.real(1)));
        return logarithm(exponent, g.divide(excess, g.add(excess, g.real(2))));
    }

    /** Rounds a number of 0 or more to the nearest whole one, and halves to even. */
    public int nearestCount(int x) {
        return g.select(g.less(x, g.real(WHOLE)), g.subtract(g.add(x, g.real(WHOLE)), g.real(WHOLE)), x);
    }

    /** Returns the sine and cosine of an angle that is uniform on the circle if the word is uniform. */
    int[] direction(int word) {
        // Half a turn comes from the top bits, and the sign of the cosine from a bit that those leave unused.
        int angle = g.multiply(g.subtract(openUniform(word), g.real(0.5)), g.real(Math.PI));
        int rest = g.subtract(g.real(Math.PI / 2), g.abs(angle));
        int sine = g.multiply(angle, polynomial(SIN_SERIES, g.multiply(angle, angle)));
        int cosine = g.multiply(rest, polynomial(SIN_SERIES, g.multiply(rest, rest)));
        return new int[] {sine, g.asReal(g.xor(g.asBits(cosine), g.and(g.shiftLeft(word, 51), g.bits(Long.MIN_VALUE))))
        };
    }

    public int sin(int x) {
        return wave(x, g.add(g.multiply(x, g.real(1 / Math.PI)), g.real(ROUNDER)), 0);
    }

    public int cos(int x) {
        int halfTurns = g.add(g.multiply(x, g.real(1 / Math.PI)), g.real(0.5));
        return wave(x, g.add(halfTurns, g.real(ROUNDER)), 0.5);
    }

    /** (-1)^k sin(x - (k - lag) π), given k plus {@link #ROUNDER}. */
    private int wave(int x, int rounded, double lag) {
        int k = g.subtract(rounded, g.real(ROUNDER));
        int r = reduce(x, lag == 0 ? k : g.subtract(k, g.real(lag)), PI_PARTS);
        int sine = g.multiply(r, polynomial(SIN_SERIES, g.multiply(r, r)));
        return clamp(g.asReal(g.xor(g.asBits(sine), g.shiftLeft(g.asBits(rounded), Long.SIZE - 1))), -1, 1);
    }

    /** Small whole powers are multiplied out as the interpreter does, and {@code otherwise} serves for the rest. */
    public int power(int x, int y, int otherwise) {
        int product = g.real(1);
        int square = x;
        int rest = y;
        for (int bit = 1; bit <= Arithmetic.LARGEST_MULTIPLIED_POWER; bit *= 2) {
            int half = floor(g.multiply(rest, g.real(0.5)));
            product = g.select(g.less(g.add(half, half), rest), g.multiply(product, square), product);
            square = g.multiply(square, square);
            rest = half;
        }
        return g.select(g.both(isWhole(y), g.equal(rest, g.real(0))), product, otherwise);
    }

    /** Any power, through the logarithm. */
    public int generalPower(int x, int y) {
        int size = exp(g.multiply(y, log(g.abs(x))));
        if (g.isFiniteAndNotNegative(x)) {
            return size;
        }
        int signed = g.select(isWhole(g.multiply(y, g.real(0.5))), size, g.negate(size));
        return g.select(g.less(x, g.real(0)), g.select(isWhole(y), signed, nan()), size);
    }

    public int floor(int x) {
        if (g.isConstant(x)) {
            return g.real(Math.floor(g.value(x)));
        }
        int shift = withSignOf(g.real(WHOLE), x);
        int nearest = g.select(g.less(g.abs(x), g.real(WHOLE)), g.subtract(g.add(x, shift), shift), x);
        return withSignOf(g.abs(g.select(g.less(x, nearest), g.subtract(nearest, g.real(1)), nearest)), x);
    }

    /** Halves go away from zero. */
    public int round(int x) {
        int below = floor(g.abs(x));
        int up = g.lessOrEqual(g.real(0.5), g.subtract(g.abs(x), below));
        return withSignOf(g.select(up, g.add(below, g.real(1)), below), x);
    }

    private int isWhole(int x) {
        return g.equal(floor(x), x);
    }

    private int withSignOf(int size, int sign) {
        return g.asReal(g.or(g.asBits(size), g.and(g.asBits(sign), g.bits(Long.MIN_VALUE))));
    }

    /** Rounds a number within ±2⁵¹ to the nearest whole one. */
    int nearestSmall(int x) {
        return g.subtract(g.add(x, g.real(ROUNDER)), g.real(ROUNDER));
    }

    private int twoToThe(int k) {
        return g.asReal(g.shiftLeft(g.asBits(g.add(k, g.real(ROUNDER + BIAS))), FRACTION_BITS));
    }

    /** x - k c, where the leading parts of c are short enough for their products with k to be exact. */
    private int reduce(int x, int k, double[] parts) {
        int rest = x;
        for (double part : parts) {
            rest = g.subtract(rest, g.multiply(k, g.real(part)));
        }
        return rest;
    }

    private int clamp(int x, double low, double high) {
        return g.select(g.less(x, g.real(low)), g.real(low), g.select(g.less(g.real(high), x), g.real(high), x));
    }

    /** Even and odd terms are summed apart, which halves the chain of operations that wait for each other. */
    int polynomial(double[] coefficients, int x) {
        int square = g.multiply(x, x);
        int last = coefficients.length - 1;
        int[] sums = new int[2];
        for (int i = last; i >= 0; i--) {
            int coefficient = g.real(coefficients[i]);
            sums[i % 2] = i >= last - 1 ? coefficient : g.add(g.multiply(sums[i % 2], square), coefficient);
        }
        return g.add(sums[0], g.multiply(sums[1], x));
    }

    private int nan() {
        return g.real(Double.NaN);
    }
}
