package throng.internal.syntax;

import java.util.List;
import java.util.function.ToDoubleFunction;
import throng.internal.network.Arithmetic;
import throng.model.Expr;
import throng.model.Operator;
import throng.model.Origin;

/** Works out the formulas that decide a model's shape: ranges, subscripts, conditions and stoichiometries. */
public final class Evaluator {
    private Evaluator() {}

    public static double evaluate(Expr expr, ToDoubleFunction<String> values, Origin origin) {
        if (expr instanceof Expr.Constant constant) {
            return constant.value();
        }
        if (expr instanceof Expr.Symbol symbol) {
            return values.applyAsDouble(symbol.name());
        }
        if (!(expr instanceof Expr.Call call) || call.operator().isRandom()) {
            throw origin.error("A range, subscript, 'where' condition or stoichiometry must be known before the run,"
                    + " so it cannot depend on " + Token.quote(expr.toString()) + ". Use a fixed value.");
        }
        List<Expr> arguments = call.arguments();
        Operator operator = call.operator();
        if (operator == Operator.PIECEWISE) {
            for (int i = 0; i < arguments.size(); i += 2) {
                if (i + 1 == arguments.size() || evaluate(arguments.get(i + 1), values, origin) != 0) {
                    return evaluate(arguments.get(i), values, origin);
                }
            }
            return Double.NaN;
        }
        double result = evaluate(arguments.get(0), values, origin);
        for (Expr argument : arguments.subList(1, arguments.size())) {
            // Stopping early lets 'k > 1 && c[k - 1] > 0' guard an element that does not exist.
            if ((operator == Operator.AND && result == 0) || (operator == Operator.OR && result != 0)) {
                return result == 0 ? 0 : 1;
            }
            result = Arithmetic.apply(operator, result, evaluate(argument, values, origin));
        }
        return arguments.size() == 1 ? Arithmetic.apply(operator, result) : result;
    }
}
