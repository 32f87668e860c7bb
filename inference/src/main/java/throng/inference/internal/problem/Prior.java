package throng.inference.internal.problem;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.special.Erf;
import throng.InputException;
import throng.internal.formula.Interpreter;
import throng.internal.syntax.BuiltIns;
import throng.model.Expr;

/**
 * An estimated name and its prior. Samplers work on a <i>score</i>, which is standard normal under the prior and gives the
 * value through the prior's quantiles. So every prior has the same easy shape, and no bound is ever crossed.
 */
public final class Prior {
    /** Further out, a level is too near 0 or 1 for its quantile to be found. */
    private static final double FARTHEST_SCORE = 8;

    private static final double LEAST_MASS = 1e-9;
    private static final double LARGEST_ARGUMENT = 1e100;

    private final LawStatement statement;
    private final String name;
    private final boolean whole;
    private final PriorLaw law;
    private final double[] arguments;
    private final PriorLaw.Curves curves;
    private final double low;
    private final double high;
    private final double massBelow;
    private final double mass;

    /** Takes the name as the model has it, and whether it is a count. */
    Prior(LawStatement statement, String name, boolean whole) {
        this.statement = statement;
        this.name = name;
        this.whole = whole;
        law = statement.lawAmong(PriorLaw.values());
        arguments = statement.arguments().stream().mapToDouble(this::constant).toArray();
        int arity = law.arity();
        boolean flat = law == PriorLaw.UNIFORM || law == PriorLaw.LOGUNIFORM;
        String form = statement.law() + "(" + law.parameters + ")";
        if (arguments.length != arity && (flat || arguments.length != arity + 2)) {
            throw statement.error(
                    "write " + form + (flat ? "." : ", with a lower and an upper limit after those to truncate it."));
        }
        String unusable = "these numbers do not describe a " + form + " distribution. ";
        if (!Arrays.stream(arguments, 0, arity).allMatch(number -> Math.abs(number) < LARGEST_ARGUMENT)
                || Arrays.stream(arguments).anyMatch(Double::isNaN)
                || (law == PriorLaw.LOGUNIFORM && arguments[0] <= 0)) {
            throw statement.error(unusable + "Give finite numbers" + (law == PriorLaw.LOGUNIFORM ? " above 0." : "."));
        }
        try {
            curves = law.curves(arguments[0], arguments[arity - 1]);
            // Whatever the library cannot work out must show now.
            DoubleStream quantiles = DoubleStream.of(level(-FARTHEST_SCORE), 0.5, level(FARTHEST_SCORE))
                    .map(curves.quantile());
            DoubleStream limits = Arrays.stream(arguments, arity, arguments.length)
                    .filter(Double::isFinite)
                    .map(curves.cumulative());
            if (DoubleStream.concat(quantiles, limits).anyMatch(Double::isNaN)) {
                throw statement.error(unusable + "Check that none is extreme.");
            }
        } catch (MathIllegalArgumentException | MathIllegalStateException | MathArithmeticException e) {
            throw statement.error(unusable
                    + (flat
                            ? "Give the lower limit first."
                            : "Check their order and signs, and that none is extreme."));
        }
        boolean limited = flat || arguments.length > arity;
        low = Math.max(
                flat ? arguments[0] : curves.quantile().applyAsDouble(0),
                limited ? arguments[arguments.length - 2] : Double.NEGATIVE_INFINITY);
        high = Math.min(
                flat ? arguments[1] : curves.quantile().applyAsDouble(1),
                limited ? arguments[arguments.length - 1] : Double.POSITIVE_INFINITY);
        massBelow = Double.isInfinite(low)
                ? 0
                : curves.cumulative().applyAsDouble(law.isDiscrete() ? Math.ceil(low) - 1 : low);
        mass = (Double.isInfinite(high) ? 1 : curves.cumulative().applyAsDouble(high)) - massBelow;
        if (!(low < high && mass > LEAST_MASS && Double.isFinite(quantile(0.5)))) {
            throw statement.error("there is no room between its limits. Widen them, or fix the value with --set.");
        }
        if (whole && low < 0) {
            throw statement.error(
                    "'" + name + "' is a count, and this prior can be negative. Give one that starts at 0 or above.");
        }
    }

    private double constant(String text) {
        Expr formula;
        try {
            formula = Expr.parse(text)
                    .substitute(symbol -> BuiltIns.constant(symbol.name()).orElse(symbol));
        } catch (InputException e) {
            throw statement.error(String.valueOf(e.getMessage()));
        }
        return new Interpreter(leaf -> {
                    throw statement.error(
                            "a prior takes numbers, and '" + leaf + "' is not one. Replace it by its value.");
                })
                .compile(formula)
                .evaluate(new double[0]);
    }

    public String name() {
        return name;
    }

    public String text() {
        return statement.text();
    }

    public double low() {
        return low;
    }

    public double high() {
        return high;
    }

    /** Returns whether its values are whole numbers. */
    public boolean isWhole() {
        return whole || law.isDiscrete();
    }

    /** Returns whether the user chose a limit, as opposed to the family having one. */
    public boolean hasChosenLimit(boolean upper) {
        boolean flat = law == PriorLaw.UNIFORM || law == PriorLaw.LOGUNIFORM;
        double limit = upper ? high : low;
        return Double.isFinite(limit)
                && (flat || (arguments.length > law.arity() && limit == arguments[arguments.length - (upper ? 1 : 2)]));
    }

    /** Returns whether its range is best measured in logarithms. */
    public boolean isLogarithmic() {
        return law == PriorLaw.LOGUNIFORM || (law == PriorLaw.LOGNORMAL && low > 0);
    }

    public double quantile(double level) {
        return limited(curves.quantile().applyAsDouble(Math.min(Math.nextDown(1.0), massBelow + level * mass)));
    }

    /** Returns the nearest value that the name may take. */
    public double limited(double value) {
        double inside = Math.max(low, Math.min(high, value));
        return isWhole() ? Math.rint(inside) + 0.0 : inside;
    }

    public double density(double value) {
        return curves.density().applyAsDouble(value) / mass;
    }

    public double valueAt(double score) {
        if ((law == PriorLaw.NORMAL || law == PriorLaw.LOGNORMAL) && arguments.length == 2) {
            double normal = arguments[0] + arguments[1] * score;
            return limited(law == PriorLaw.NORMAL ? normal : StrictMath.exp(normal));
        }
        return quantile(level(Math.max(-FARTHEST_SCORE, Math.min(FARTHEST_SCORE, score))));
    }

    /** Returns the share of the prior that lies below a score. */
    public static double level(double score) {
        return Erf.erfc(-score / Math.sqrt(2)) / 2;
    }
}
