package throng.internal.design;

import java.util.function.DoubleUnaryOperator;
import throng.InputException;
import throng.internal.random.Draws;
import throng.internal.syntax.BuiltIns;
import throng.internal.syntax.Evaluator;
import throng.model.Expr;
import throng.model.Operator;
import throng.model.Origin;

/** Reads the distribution that {@code --vary} gives to a name. */
final class VariedValue {
    private VariedValue() {}

    /** Returns its quantile function, or throws an {@link InputException}. */
    static DoubleUnaryOperator quantiles(String name, String text) {
        try {
            return quantiles(Expr.parse(text));
        } catch (InputException e) {
            throw new InputException("--vary '" + name + "=" + text + "': " + e.getMessage(), e);
        }
    }

    private static DoubleUnaryOperator quantiles(Expr formula) {
        if (!(formula instanceof Expr.Call draw) || !draw.operator().isRandom() || draw.operator() == Operator.AFTER) {
            throw new InputException("Give one distribution, such as uniform(0.2, 0.5) or loguniform(0.01, 1).");
        }
        Operator operator = draw.operator();
        if (Draws.isWhole(operator)) {
            throw new InputException(operator.spelling() + " gives whole numbers, and a design needs a continuous"
                    + " distribution. Use one, or list the values with --sweep.");
        }
        double[] numbers =
                draw.arguments().stream().mapToDouble(VariedValue::number).toArray();
        // A truncated draw has two more arguments.
        int own = numbers.length > 2 ? numbers.length - 2 : numbers.length;
        double a = numbers[0];
        double b = numbers[own - 1];
        double low = own < numbers.length ? numbers[own] : Double.NEGATIVE_INFINITY;
        double high = own < numbers.length ? numbers[own + 1] : Double.POSITIVE_INFINITY;
        if (!Draws.isPossible(operator, a, b)) {
            throw new InputException(operator.spelling() + " needs " + Draws.requirement(operator) + ".");
        }
        DoubleUnaryOperator quantiles = share -> Draws.quantile(operator, a, b, low, high, share);
        if (!(quantiles.applyAsDouble(0.25) < quantiles.applyAsDouble(0.75))) {
            throw new InputException("That leaves no range to vary over. Widen it, or give one value with --set.");
        }
        return quantiles;
    }

    private static double number(Expr argument) {
        if (argument.contains(part -> part instanceof Expr.Time
                || (part instanceof Expr.Call call && call.operator().isRandom()))) {
            throw new InputException("Its arguments must be numbers, not " + argument + ".");
        }
        return Evaluator.evaluate(
                argument,
                name -> number(BuiltIns.constant(name)
                        .orElseThrow(() -> new InputException(
                                "Its arguments must be numbers. Put the value of '" + name + "' in its place."))),
                Origin.CODE);
    }
}
