package throng.internal.syntax;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import throng.internal.formula.Formula;
import throng.internal.formula.Interpreter;
import throng.model.Expr;
import throng.model.Origin;

/** Works out the formulas that decide a model's shape: ranges, subscripts, conditions and stoichiometries. */
public final class Evaluator {
    private static final double[] NO_SLOTS = {};

    private Evaluator() {}

    public static double evaluate(Expr expr, ToDoubleFunction<String> values, Origin origin) {
        if (expr instanceof Expr.Constant constant) {
            return constant.value();
        }
        Function<Expr, Formula> leaves = leaf -> unused -> {
            if (leaf instanceof Expr.Symbol symbol) {
                return values.applyAsDouble(symbol.name());
            }
            throw origin.error("A range, subscript, 'where' condition or stoichiometry must be known before the run,"
                    + " so it cannot depend on " + Token.quote(leaf.toString()) + ". Use a fixed value.");
        };
        return new Interpreter(leaves).compile(expr).evaluate(NO_SLOTS);
    }
}
