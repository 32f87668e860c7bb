package throng.internal.syntax;

import java.util.List;
import java.util.Optional;
import throng.model.Expr;
import throng.model.Operator;

/** The constants and functions that formulas know without a declaration. */
public final class BuiltIns {
    private BuiltIns() {}

    public static Optional<Expr> constant(String name) {
        return switch (name) {
            case "pi" -> Optional.of(Expr.of(Math.PI));
            case "exponentiale" -> Optional.of(Expr.of(Math.E));
            case "true" -> Optional.of(Expr.of(1));
            case "false" -> Optional.of(Expr.of(0));
            case "inf" -> Optional.of(Expr.of(Double.POSITIVE_INFINITY));
            default -> Optional.empty();
        };
    }

    public static Optional<Expr> function(String name, List<Expr> arguments) {
        for (Operator operator : Operator.values()) {
            if (operator.spelling().equals(name.equals("log") ? "ln" : name)) {
                return Optional.of(new Expr.Call(operator, arguments));
            }
        }
        return Optional.empty();
    }
}
