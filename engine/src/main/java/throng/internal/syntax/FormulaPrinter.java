package throng.internal.syntax;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.regex.Pattern;
import throng.model.Expr;
import throng.model.Operator;

/** Writes formulas and numbers as the model language does, so that reading them back gives the same values. */
public final class FormulaPrinter {
    /** How tightly a piece of text holds together, from loosest to tightest. */
    private enum Binding {
        OR,
        AND,
        COMPARISON,
        SUM,
        PRODUCT,
        SIGN,
        POWER,
        ATOM
    }

    private static final int LONGEST_IN_MESSAGE = 160;
    private static final Pattern SUBSCRIPTS =
            Pattern.compile("\\[(?:(?:0|-?[1-9]\\d*|[\\p{L}_][\\p{L}\\w]*)(?:,|]$))++(?<=])");

    private final StringBuilder text = new StringBuilder();

    private FormulaPrinter() {}

    /** Writes few digits that identify the number. {@code Double.toString} differs between JDKs, so it is not used. */
    public static String number(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
        }
        BigDecimal exact = new BigDecimal(value);
        BigDecimal rounded;
        int precision = 15;
        do {
            rounded = exact.round(new MathContext(precision++, RoundingMode.HALF_EVEN))
                    .stripTrailingZeros();
        } while (Double.parseDouble(rounded.toString()) != value);
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < 15
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    /** Writes a formula with no more brackets than its grouping needs. */
    public static String print(Expr expr) {
        FormulaPrinter printer = new FormulaPrinter();
        printer.write(expr, Binding.OR);
        return printer.text.toString();
    }

    /** Writes as much of a formula as a message has room for. */
    public static String brief(Expr expr) {
        String whole = print(expr);
        return whole.length() > LONGEST_IN_MESSAGE ? whole.substring(0, LONGEST_IN_MESSAGE) + " ..." : whole;
    }

    /** Writes a name as a formula must spell it: in quotes if it is not an ordinary one. */
    public static String name(String name) {
        int bracket = name.indexOf('[');
        int end = bracket < 0 ? name.length() : bracket;
        boolean ordinary = end > 0 && !name.equals("time") && Characters.startsName(name.charAt(0));
        for (int i = 1; ordinary && i < end; i++) {
            char c = name.charAt(i);
            ordinary =
                    c == '.' ? i + 1 < end && Characters.startsName(name.charAt(i + 1)) : Characters.continuesName(c);
        }
        return ordinary
                        && (bracket < 0
                                || SUBSCRIPTS
                                        .matcher(name)
                                        .region(bracket, name.length())
                                        .matches())
                ? name
                : '"' + name + '"';
    }

    private void write(Expr expr, Binding needed) {
        if (binding(expr).compareTo(needed) < 0) {
            text.append('(');
            write(expr, Binding.OR);
            text.append(')');
        } else if (expr instanceof Expr.Constant constant) {
            text.append(number(constant.value()));
        } else if (expr instanceof Expr.Symbol symbol) {
            text.append(name(symbol.name()));
        } else if (expr instanceof Expr.Call call) {
            writeCall(call, binding(call));
        } else {
            text.append("time");
        }
    }

    private void writeCall(Expr.Call call, Binding binding) {
        List<Expr> arguments = call.arguments();
        String spelling = call.operator().spelling();
        if (isLoneArgument(call)) {
            write(arguments.get(0), binding);
        } else if (binding == Binding.ATOM) {
            text.append(spelling);
            for (int i = 0; i < arguments.size(); i++) {
                text.append(i == 0 ? "(" : ", ");
                write(arguments.get(i), Binding.OR);
            }
            text.append(')');
        } else if (binding == Binding.SIGN) {
            text.append(spelling);
            write(arguments.get(0), Binding.POWER);
        } else if (binding == Binding.POWER) {
            write(arguments.get(0), Binding.ATOM);
            text.append(spelling);
            write(arguments.get(1), Binding.SIGN);
        } else {
            writeInfix(call, binding);
        }
    }

    private void writeInfix(Expr.Call call, Binding binding) {
        Binding tighter = switch (binding) {
            case OR -> Binding.AND;
            case AND -> Binding.COMPARISON;
            case COMPARISON -> Binding.SUM;
            case SUM -> Binding.PRODUCT;
            default -> Binding.SIGN;
        };
        List<Expr> arguments = call.arguments();
        write(arguments.get(0), binding == Binding.COMPARISON ? tighter : binding);
        for (Expr argument : arguments.subList(1, arguments.size())) {
            if (call.operator() == Operator.ADD
                    && argument instanceof Expr.Call term
                    && term.operator() == Operator.NEGATE) {
                text.append(" - ");
                write(term.arguments().get(0), tighter);
            } else {
                text.append(' ').append(call.operator().spelling()).append(' ');
                write(argument, tighter);
            }
        }
    }

    private static boolean isLoneArgument(Expr.Call call) {
        return call.arguments().size() == 1
                && (call.operator() == Operator.ADD || call.operator() == Operator.MULTIPLY);
    }

    private static Binding binding(Expr expr) {
        if (!(expr instanceof Expr.Call call)) {
            return expr instanceof Expr.Constant constant && constant.value() < 0 ? Binding.SIGN : Binding.ATOM;
        }
        if (isLoneArgument(call)) {
            return binding(call.arguments().get(0));
        }
        return switch (call.operator()) {
            case OR -> Binding.OR;
            case AND -> Binding.AND;
            case ADD, SUBTRACT -> Binding.SUM;
            case MULTIPLY, DIVIDE, REMAINDER -> Binding.PRODUCT;
            case NEGATE, NOT -> Binding.SIGN;
            case POWER -> Binding.POWER;
            default -> call.operator().isComparison() ? Binding.COMPARISON : Binding.ATOM;
        };
    }
}
