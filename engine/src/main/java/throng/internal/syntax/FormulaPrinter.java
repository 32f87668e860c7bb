package throng.internal.syntax;

import java.util.List;
import throng.model.Expr;

/** Writes formulas and numbers as the model language does. */
public final class FormulaPrinter {
    private FormulaPrinter() {}

    public static String number(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15 ? Long.toString((long) value) : "" + value;
    }

    public static String print(Expr expr) {
        if (expr instanceof Expr.Constant constant) {
            return number(constant.value());
        }
        if (!(expr instanceof Expr.Call call)) {
            return expr.toString();
        }
        String spelling = call.operator().spelling();
        List<String> parts =
                call.arguments().stream().map(FormulaPrinter::print).toList();
        return Character.isLetter(spelling.charAt(0)) || parts.size() == 1
                ? spelling + "(" + String.join(", ", parts) + ")"
                : "(" + String.join(" " + spelling + " ", parts) + ")";
    }
}
