package throng.internal.formula;

import throng.model.Operator;

/** What each operator means. {@link StrictMath} makes the answers the same on every JDK and processor. */
public final class Arithmetic {
    /** Whole powers up to this are multiplied out, here and in the generated kernels. */
    public static final int LARGEST_MULTIPLIED_POWER = 15;

    private static final int LARGEST_FINITE_FACTORIAL = 170;

    private Arithmetic() {}

    public static double apply(Operator operator, double x) {
        return switch (operator) {
            case NEGATE -> -x;
            case ABS -> Math.abs(x);
            case FLOOR -> Math.floor(x);
            case CEIL -> Math.ceil(x);
            case ROUND -> round(x);
            case SQRT -> Math.sqrt(x);
            case EXP -> StrictMath.exp(x);
            case LOG -> StrictMath.log(x);
            case LOG10 -> StrictMath.log10(x);
            case SIN -> StrictMath.sin(x);
            case COS -> StrictMath.cos(x);
            case TAN -> StrictMath.tan(x);
            case ASIN -> StrictMath.asin(x);
            case ACOS -> StrictMath.acos(x);
            case ATAN -> StrictMath.atan(x);
            case SINH -> StrictMath.sinh(x);
            case COSH -> StrictMath.cosh(x);
            case TANH -> StrictMath.tanh(x);
            case FACTORIAL -> factorial(x);
            case NOT -> truth(x == 0);
            case ADD, MULTIPLY, MIN, MAX -> x;
            default -> throw new IllegalArgumentException(operator + " is not a function of one number");
        };
    }

    public static double apply(Operator operator, double x, double y) {
        return switch (operator) {
            case ADD -> x + y;
            case SUBTRACT -> x - y;
            case MULTIPLY -> x * y;
            case DIVIDE -> x / y;
            case POWER -> power(x, y);
            case REMAINDER -> x % y;
            case MIN -> Math.min(x, y);
            case MAX -> Math.max(x, y);
            case LESS -> truth(x < y);
            case LESS_EQUAL -> truth(x <= y);
            case GREATER -> truth(x > y);
            case GREATER_EQUAL -> truth(x >= y);
            case EQUAL -> truth(x == y);
            case NOT_EQUAL -> truth(x != y);
            case AND -> truth(x != 0 && y != 0);
            case OR -> truth(x != 0 || y != 0);
            default -> throw new IllegalArgumentException(operator + " is not a function of two numbers");
        };
    }

    /** Rounds to the nearest whole number, halves away from zero. */
    public static double round(double x) {
        double below = Math.floor(Math.abs(x));
        return Math.copySign(Math.abs(x) - below >= 0.5 ? below + 1 : below, x);
    }

    public static double power(double x, double y) {
        int whole = (int) y;
        if (whole != y || whole < 0 || whole > LARGEST_MULTIPLIED_POWER) {
            return StrictMath.pow(x, y);
        }
        double result = 1;
        for (double square = x; whole != 0; whole >>= 1, square *= square) {
            if ((whole & 1) != 0) {
                result *= square;
            }
        }
        return result;
    }

    private static double factorial(double x) {
        if (x < 0 || x != Math.rint(x)) {
            return Double.NaN;
        }
        double product = 1;
        for (int factor = 2; factor <= Math.min(x, LARGEST_FINITE_FACTORIAL + 1); factor++) {
            product *= factor;
        }
        return product;
    }

    private static double truth(boolean holds) {
        return holds ? 1 : 0;
    }
}
