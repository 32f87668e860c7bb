package throng.internal.sums;

import java.util.Arrays;

/**
 * One exact real number, held as an unevaluated sum of doubles that share no binary digits, smallest first.
 *
 * <p>Built on the error-free sum and product of Knuth and Dekker (1971, doi:10.1007/BF01397083), in the form of
 * Shewchuk's expansions (1997, doi:10.1007/PL00009321). Everything read from it depends on the value alone, not on how
 * it was reached. A term that is not finite, or an overflow, leaves it undefined (NaN) for good. Digits of a product
 * below 10⁻³⁰⁸ are lost.
 */
public final class Expansion {
    /** Cuts a double into halves of 26 bits. {@code Math.fma} would do, but is very slow without the instruction. */
    private static final double SPLITTER = 0x1p27 + 1;

    private double[] parts = new double[4];
    private int size;
    private boolean undefined;
    private boolean canonical = true;

    /** Returns what {@code sum}, the rounded {@code a + b}, lacks. */
    static double sumError(double a, double b, double sum) {
        double fromB = sum - a;
        return (a - (sum - fromB)) + (b - fromB);
    }

    /** Returns what {@code product}, the rounded {@code a * b}, lacks. */
    public static double productError(double a, double b, double product) {
        double scaledA = SPLITTER * a;
        double highA = scaledA - (scaledA - a);
        double lowA = a - highA;
        double scaledB = SPLITTER * b;
        double highB = scaledB - (scaledB - b);
        double lowB = b - highB;
        return ((highA * highB - product) + highA * lowB + lowA * highB) + lowA * lowB;
    }

    public Expansion clear() {
        size = 0;
        undefined = false;
        canonical = true;
        return this;
    }

    public Expansion add(double term) {
        if (term == 0 || undefined) {
            return this;
        }
        double carry = term;
        int kept = 0;
        for (int i = 0; i < size; i++) {
            double sum = carry + parts[i];
            double error = sumError(carry, parts[i], sum);
            if (error != 0) {
                parts[kept++] = error;
            }
            carry = sum;
        }
        if (carry != 0) {
            if (kept == parts.length) {
                parts = Arrays.copyOf(parts, 2 * kept);
            }
            parts[kept++] = carry;
        }
        undefined = !Double.isFinite(carry);
        size = undefined ? 0 : kept;
        canonical = size <= 1;
        return this;
    }

    public Expansion add(Expansion other) {
        for (int i = 0; i < other.size; i++) {
            add(other.parts[i]);
        }
        return other.undefined ? add(Double.NaN) : this;
    }

    public Expansion addProduct(double a, double b) {
        double product = a * b;
        return add(productError(a, b, product)).add(product);
    }

    /** Adds a multiple of another number, which must not be this one. */
    public Expansion addProduct(Expansion a, double b) {
        a.makeCanonical();
        for (int i = 0; i < a.size; i++) {
            addProduct(a.parts[i], b);
        }
        return a.undefined ? add(Double.NaN) : this;
    }

    /** Takes away the product of two other numbers. */
    public Expansion subtractProduct(Expansion a, Expansion b) {
        b.makeCanonical();
        for (int i = 0; i < b.size; i++) {
            addProduct(a, -b.parts[i]);
        }
        return a.undefined || b.undefined ? add(Double.NaN) : this;
    }

    /** Returns the nearest double, with ties to even. */
    public double value() {
        if (size == 0) {
            return undefined ? Double.NaN : 0;
        }
        int next = size - 1;
        double sum = parts[next];
        double error = 0;
        while (next > 0 && error == 0) {
            double before = sum;
            sum += parts[--next];
            error = parts[next] - (sum - before);
        }
        // What looked like a tie is not one if smaller parts lean the same way.
        if (next > 0 && (error < 0) == (parts[next - 1] < 0)) {
            double beyond = sum + 2 * error;
            return beyond - sum == 2 * error ? beyond : sum;
        }
        return sum;
    }

    /** Returns the quotient, corrected so that the mean of equal values is that value. */
    public double over(double divisor) {
        makeCanonical();
        double quotient = value() / divisor;
        if (size <= 1) {
            return quotient;
        }
        return quotient
                + new Expansion().add(this).addProduct(-quotient, divisor).value() / divisor;
    }

    /** Rewrites the parts as the nearest double, the nearest to what is left, and so on. */
    private void makeCanonical() {
        if (canonical) {
            return;
        }
        double[] largestFirst = new double[size + 1];
        int count = 0;
        while (size > 0) {
            if (count == largestFirst.length) {
                largestFirst = Arrays.copyOf(largestFirst, 2 * count);
            }
            largestFirst[count] = value();
            add(-largestFirst[count++]);
        }
        if (count > parts.length) {
            parts = new double[count];
        }
        size = undefined ? 0 : count;
        for (int i = 0; i < size; i++) {
            parts[i] = largestFirst[count - 1 - i];
        }
        canonical = true;
    }

    /** Returns the number of canonical parts. */
    int parts() {
        makeCanonical();
        return size;
    }

    /** Returns a canonical part, counted from the largest. */
    double part(int rank) {
        makeCanonical();
        return parts[size - 1 - rank];
    }
}
