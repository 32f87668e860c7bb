package throng.model;

import throng.InputException;

/**
 * The operators and functions of formulas. Those that take any number of arguments fold them from the left. Others,
 * such as {@code sec} or {@code log2}, are written in terms of these when a formula is read.
 */
public enum Operator {
    /** The sum of one or more terms. */
    ADD("+", 1, Integer.MAX_VALUE),
    /** The first argument less the second. */
    SUBTRACT("-", 2, 2),
    /** The product of one or more factors. */
    MULTIPLY("*", 1, Integer.MAX_VALUE),
    /** The first argument over the second. */
    DIVIDE("/", 2, 2),
    /** The argument with its sign changed. */
    NEGATE("-", 1, 1),
    /** The first argument to the power of the second. */
    POWER("^", 2, 2),
    /** The remainder of a division, with the sign of the dividend. */
    REMAINDER("%", 2, 2),
    /** The least argument. */
    MIN("min", 1, Integer.MAX_VALUE),
    /** The greatest argument. */
    MAX("max", 1, Integer.MAX_VALUE),
    /** The absolute value. */
    ABS("abs", 1, 1),
    /** Rounds down. */
    FLOOR("floor", 1, 1),
    /** Rounds up. */
    CEIL("ceil", 1, 1),
    /** Rounds to the nearest whole number, halves away from zero. */
    ROUND("round", 1, 1),
    /** The square root. */
    SQRT("sqrt", 1, 1),
    /** The exponential. */
    EXP("exp", 1, 1),
    /** The natural logarithm. */
    LOG("ln", 1, 1),
    /** The logarithm to base ten. */
    LOG10("log10", 1, 1),
    /** The sine. */
    SIN("sin", 1, 1),
    /** The cosine. */
    COS("cos", 1, 1),
    /** The tangent. */
    TAN("tan", 1, 1),
    /** The inverse sine. */
    ASIN("asin", 1, 1),
    /** The inverse cosine. */
    ACOS("acos", 1, 1),
    /** The inverse tangent. */
    ATAN("atan", 1, 1),
    /** The hyperbolic sine. */
    SINH("sinh", 1, 1),
    /** The hyperbolic cosine. */
    COSH("cosh", 1, 1),
    /** The hyperbolic tangent. */
    TANH("tanh", 1, 1),
    /** The factorial of a whole number. */
    FACTORIAL("factorial", 1, 1),
    /** Less than. */
    LESS("<", 2, 2),
    /** Less than or equal. */
    LESS_EQUAL("<=", 2, 2),
    /** Greater than. */
    GREATER(">", 2, 2),
    /** Greater than or equal. */
    GREATER_EQUAL(">=", 2, 2),
    /** Equal. */
    EQUAL("==", 2, 2),
    /** Not equal. */
    NOT_EQUAL("!=", 2, 2),
    /** True if every argument is. */
    AND("&&", 2, Integer.MAX_VALUE),
    /** True if any argument is. */
    OR("||", 2, Integer.MAX_VALUE),
    /** True if the argument is not. */
    NOT("!", 1, 1),
    /** {@code value1, condition1, value2, condition2, …, otherwise}; NaN if none holds and there is no last value. */
    PIECEWISE("piecewise", 1, Integer.MAX_VALUE),
    /** A draw between a lower and an upper limit. */
    UNIFORM("uniform", 2, 2),
    /** A normal draw, given the mean and standard deviation. */
    NORMAL("normal", 2, 4),
    /** A log-normal draw, given the mean and standard deviation of its logarithm. */
    LOGNORMAL("lognormal", 2, 4),
    /** A Poisson draw, given the mean. */
    POISSON("poisson", 1, 3),
    /** A binomial draw, given the number of trials and the probability. */
    BINOMIAL("binomial", 2, 4),
    /** An exponential draw, given the rate. */
    EXPONENTIAL("exponential", 1, 3),
    /** A gamma draw, given the shape and the scale. */
    GAMMA("gamma", 2, 4),
    /** A draw of 1 with the given probability, or else 0. */
    BERNOULLI("bernoulli", 1, 1),
    /** A Cauchy draw, given the location and the scale. */
    CAUCHY("cauchy", 2, 4),
    /** A chi-square draw, given the degrees of freedom. */
    CHISQUARE("chisquare", 1, 3),
    /** A Laplace draw, given the location and the scale. */
    LAPLACE("laplace", 2, 4),
    /** A Rayleigh draw, given the scale. */
    RAYLEIGH("rayleigh", 1, 3),
    /** A geometric draw on 0, 1, …, given the mean. */
    GEOMETRIC("geometric", 1, 3),
    /** A Weibull draw, given the shape and the scale. */
    WEIBULL("weibull", 2, 4),
    /** A beta draw, given the two shapes. */
    BETA("beta", 2, 4),
    /** A draw between a lower and an upper limit whose logarithm is uniform. */
    LOGUNIFORM("loguniform", 2, 2),
    /** A negative binomial draw, given the mean and the size. */
    NEGBINOMIAL("negbinomial", 2, 4),
    /** In place of a propensity: the time for which each individual of the one reactant waits for the reaction. */
    AFTER("after", 1, 1);

    private final String spelling;
    private final int fewest;
    private final int most;

    Operator(String spelling, int fewest, int most) {
        this.spelling = spelling;
        this.fewest = fewest;
        this.most = most;
    }

    /** Returns how the model language writes this operator. */
    public String spelling() {
        return spelling;
    }

    /**
     * Returns whether this is a random draw, or {@link #AFTER}. A draw with two more arguments is truncated to the range
     * between them.
     */
    public boolean isRandom() {
        return compareTo(UNIFORM) >= 0 && compareTo(AFTER) <= 0;
    }

    /** Returns whether this compares two numbers. */
    public boolean isComparison() {
        return compareTo(LESS) >= 0 && compareTo(NOT_EQUAL) <= 0;
    }

    /** Returns whether the result is a truth value. */
    public boolean isCondition() {
        return isComparison() || this == AND || this == OR || this == NOT;
    }

    void checkArity(int count) {
        if (isRandom() && fewest < most && count != fewest && count != most) {
            throw new InputException("'" + spelling + "' takes " + fewest + (fewest == 1 ? " argument" : " arguments")
                    + ", not " + count + ". Two more would truncate it to a range.");
        }
        if (count < fewest || count > most) {
            throw new InputException("'" + spelling + "' takes " + (fewest == most ? "" : "at least ") + fewest
                    + (fewest == 1 ? " argument" : " arguments") + ", not " + count + ".");
        }
    }
}
