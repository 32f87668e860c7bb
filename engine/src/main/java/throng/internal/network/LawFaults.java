package throng.internal.network;

import static throng.internal.syntax.FormulaPrinter.brief;
import static throng.internal.syntax.FormulaPrinter.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import throng.internal.notes.ReaderNotes;
import throng.model.Expr;
import throng.model.Operator;
import throng.model.Reaction;

/** Words a propensity that is negative, infinite or NaN, with its cause and the remedy. */
public final class LawFaults {
    private static final int MOST_VALUES_SHOWN = 8;

    private LawFaults() {}

    /** Takes values in which the clock and the rules are up to date. */
    public static String describe(Network network, int index, double propensity, double[] values) {
        Reaction reaction = network.model().reactions().get(index);
        Expr law = reaction.propensity();
        return reaction.origin()
                .locate("Reaction '" + reaction.name() + "' has the propensity " + number(propensity) + " = "
                        + brief(law) + state(network, law, values)
                        + ", but a propensity must be finite and not negative. "
                        + remedy(network, law, propensity, values));
    }

    public static String remedy(Network network, Expr law, double propensity, double[] values) {
        if (!Double.isFinite(propensity)) {
            return cause(network, firstUndefined(network, law, values), values);
        }
        return "Write a net rate as two reactions, or limit it with max(0, …)."
                + (ReaderNotes.of(network.model()).offersSign()
                        ? " With --net-laws sign, the reaction runs backwards while its law is negative."
                        : "");
    }

    /** Returns the part of a formula that is not finite though all that it is made of is. */
    private static Expr firstUndefined(Network network, Expr formula, double[] values) {
        Expr part = formula;
        while (true) {
            List<Expr> inside = part instanceof Expr.Symbol symbol && network.isRule(network.slot(symbol.name()))
                    ? List.of(network.rule(network.slot(symbol.name())))
                    : part instanceof Expr.Call call ? used(network, call, values) : List.of();
            Optional<Expr> deeper = inside.stream()
                    .filter(inner -> !Double.isFinite(value(network, inner, values)))
                    .findFirst();
            if (deeper.isEmpty()) {
                return part;
            }
            part = deeper.get();
        }
    }

    /** Returns the arguments that go into a call's value. */
    private static List<Expr> used(Network network, Expr.Call call, double[] values) {
        List<Expr> arguments = call.arguments();
        if (call.operator() != Operator.PIECEWISE) {
            return arguments;
        }
        for (int i = 0; i < arguments.size(); i += 2) {
            if (i + 1 == arguments.size() || value(network, arguments.get(i + 1), values) != 0) {
                return List.of(arguments.get(i));
            }
        }
        return List.of();
    }

    private static String cause(Network network, Expr part, double[] values) {
        double value = value(network, part, values);
        if (!(part instanceof Expr.Call call)) {
            return "It uses " + (part instanceof Expr.Symbol ? part + ", which is " : "") + number(value)
                    + ". Give that a finite value.";
        }
        Operator operator = call.operator();
        if (operator == Operator.PIECEWISE) {
            return "No condition of " + brief(part) + " holds. Add a last value, for all other cases.";
        }
        Expr divisor = call.arguments()
                .get(operator == Operator.POWER ? 0 : call.arguments().size() - 1);
        boolean divides = operator == Operator.DIVIDE || operator == Operator.REMAINDER || operator == Operator.POWER;
        if (divides && value(network, divisor, values) == 0) {
            return "It divides by " + brief(divisor) + ", which is 0. "
                    + (network.dependsOnCounts(divisor) || network.dependsOnTime(divisor)
                            ? "Guard the division, as in piecewise(a / N, N > 0, 0)."
                            : "Give that another value.");
        }
        return Double.isNaN(value) || operator == Operator.LOG || operator == Operator.LOG10
                ? brief(part) + " is undefined here. Limit its argument, or guard it with piecewise(…)."
                : brief(part) + " overflows: it is beyond the largest number, about 1.8e308. Correct its values, or"
                        + " rearrange the formula.";
    }

    private static double value(Network network, Expr expr, double[] values) {
        return network.compileOverSlots(expr).evaluate(values);
    }

    private static String state(Network network, Expr law, double[] values) {
        List<String> names = new ArrayList<>(law.symbols());
        for (int slot = 0; slot < network.species() && names.size() < MOST_VALUES_SHOWN; slot++) {
            if (!names.contains(network.name(slot))) {
                names.add(network.name(slot));
            }
        }
        StringJoiner state = new StringJoiner(", ", " where ", "").setEmptyValue("");
        names.stream()
                .limit(MOST_VALUES_SHOWN)
                .forEach(name -> state.add(name + " = " + number(values[network.slot(name)])));
        return state.toString();
    }
}
