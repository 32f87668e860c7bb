package throng.internal.network;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import throng.internal.formula.Arithmetic;
import throng.model.Operator;

/**
 * What a formula's value may be: one known number, or any of some kinds, such as positive or zero. An operator is
 * applied to kinds by trying it on a few numbers of each.
 *
 * @param kinds a bit for each kind
 * @param value the number, if it is known
 */
public record Possible(int kinds, OptionalDouble value) {
    private static final int NEGATIVE = 1;
    private static final int ZERO = 2;
    private static final int POSITIVE = 4;
    private static final int MINUS_INFINITY = 8;
    private static final int INFINITY = 16;
    private static final int NAN = 32;
    private static final int COMBINATIONS = 64;

    /** Whole and not, odd and even, and on either side of 1 and of π, so that every operator shows all it can give. */
    private static final double[] EXAMPLES = {
        Double.NEGATIVE_INFINITY, -4, -2, -1, -0.25, -0.0, 0, 0.25, 1, 2, 4, Double.POSITIVE_INFINITY, Double.NaN
    };

    private static final Possible[] UNKNOWN = IntStream.range(0, COMBINATIONS)
            .mapToObj(kinds -> new Possible(kinds, OptionalDouble.empty()))
            .toArray(Possible[]::new);

    /** For each operator and two sets of kinds, the kinds of the result plus one, once tried. Threads may race to it. */
    private static final byte[] TRIED = new byte[Operator.values().length * COMBINATIONS * COMBINATIONS];

    static final Possible NOTHING = ofKinds(0);
    static final Possible ABOVE_ZERO = ofKinds(POSITIVE);
    public static final Possible NOT_NEGATIVE = ofKinds(ZERO | POSITIVE);
    static final Possible FINITE = ofKinds(NEGATIVE | ZERO | POSITIVE);
    static final Possible ANYTHING = ofKinds(COMBINATIONS - 1);

    public static Possible of(double value) {
        return new Possible(kind(value), OptionalDouble.of(value));
    }

    private static Possible ofKinds(int kinds) {
        return UNKNOWN[kinds];
    }

    private static int kind(double x) {
        if (Double.isFinite(x)) {
            return x == 0 ? ZERO : x > 0 ? POSITIVE : NEGATIVE;
        }
        return Double.isNaN(x) ? NAN : x > 0 ? INFINITY : MINUS_INFINITY;
    }

    public Possible or(Possible other) {
        return kinds == 0 || equals(other) ? other : ofKinds(kinds | other.kinds);
    }

    public boolean mayBeNegative() {
        return (kinds & (NEGATIVE | MINUS_INFINITY)) != 0;
    }

    boolean mayBeZero() {
        return (kinds & ZERO) != 0;
    }

    boolean isZero() {
        return kinds == ZERO;
    }

    boolean isPositive() {
        return kinds == POSITIVE;
    }

    boolean mayBeUndefined() {
        return (kinds & ~FINITE.kinds) != 0;
    }

    boolean isZeroOrUndefined() {
        return (kinds & (NEGATIVE | POSITIVE)) == 0;
    }

    Possible apply(Operator operator) {
        if (value.isPresent()) {
            return of(Arithmetic.apply(operator, value.getAsDouble()));
        }
        int result = 0;
        for (double x : EXAMPLES) {
            result |= (kinds & kind(x)) == 0 ? 0 : kind(Arithmetic.apply(operator, x));
        }
        return ofKinds(result);
    }

    @SuppressWarnings("EnumOrdinal") // The table lives no longer than the enum.
    Possible apply(Operator operator, Possible second) {
        if (value.isPresent() && second.value.isPresent()) {
            return of(Arithmetic.apply(operator, value.getAsDouble(), second.value.getAsDouble()));
        }
        if (operator == Operator.ADD && ((kinds | second.kinds) & ~NOT_NEGATIVE.kinds) == 0) {
            // Long sums of counts are common.
            return ofKinds(((kinds | second.kinds) & POSITIVE) | (kinds & second.kinds & ZERO));
        }
        if (operator == Operator.POWER && second.value.isPresent()) {
            return tryOn(operator, second, new double[] {second.value.getAsDouble()});
        }
        int place = (operator.ordinal() * COMBINATIONS + kinds) * COMBINATIONS + second.kinds;
        int known = TRIED[place];
        if (known == 0) {
            known = tryOn(operator, second, EXAMPLES).kinds + 1;
            TRIED[place] = (byte) known;
        }
        return ofKinds(known - 1);
    }

    private Possible tryOn(Operator operator, Possible second, double[] others) {
        int result = 0;
        for (double x : EXAMPLES) {
            for (int i = 0; (kinds & kind(x)) != 0 && i < others.length; i++) {
                result |= (second.kinds & kind(others[i])) == 0 ? 0 : kind(Arithmetic.apply(operator, x, others[i]));
            }
        }
        return ofKinds(result);
    }
}
