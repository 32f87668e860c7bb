package throng.internal.setup;

import static throng.model.Expr.call;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import throng.internal.network.Network;
import throng.internal.notes.ReaderNotes;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Operator;
import throng.model.Origin;
import throng.model.Parameter;
import throng.model.RateRule;
import throng.model.Rule;

/**
 * Solves the rate rules of the form x' = a + b x, where a and b stand still between events. The variable's own slot then
 * holds its value at an anchor time, and formulas read a rule that gives its value now.
 */
final class ClosedForms {
    private static final Expr ZERO = Expr.of(0);
    private static final Expr ONE = Expr.of(1);

    /** Below this exponent, exp(z) − 1 has lost more digits than three terms of its series. */
    private static final Expr SMALL_EXPONENT = Expr.of(1e-4);

    /** Rules that are opened in the search for a and b. A chain of them can be as long as the file. */
    private static final int MOST_RULES_OPENED = 100;

    private record Line(Expr a, Expr b) {}

    private final Network network;
    private final Predicate<Expr> readsMoving;
    private final Map<String, Line> lines = new LinkedHashMap<>();
    private int rulesLeft;

    ClosedForms(Network network) {
        this.network = network;
        Model model = network.model();
        Set<String> moving = new HashSet<>();
        Set<String> startsFromRules = new HashSet<>();
        if (!model.rateRules().isEmpty()) {
            model.rateRules().forEach(rule -> moving.add(rule.variable()));
            moving.addAll(ReaderNotes.of(model).data().seriesParameters());
            startsFromRules.addAll(startingFromRules(network.readsAny(moving)));
            moving.addAll(startsFromRules);
        }
        readsMoving = network.readsAny(moving);
        for (RateRule rule : model.rateRules()) {
            rulesLeft = MOST_RULES_OPENED;
            Line line = line(rule.rate(), rule.variable());
            if (line != null && !startsFromRules.contains(rule.variable())) {
                lines.put(rule.variable(), line);
            }
        }
    }

    /** A value that starts from a rule of such a variable cannot be in a solution, which would be defined through itself. */
    private Set<String> startingFromRules(Predicate<Expr> readsVariable) {
        Set<String> found = new HashSet<>();
        for (String name : network.model().evaluationOrder()) {
            int slot = network.slot(name);
            if ((network.isRule(slot) && readsVariable.test(Expr.symbol(name)))
                    || !Collections.disjoint(network.definition(slot).symbols(), found)) {
                found.add(name);
            }
        }
        return found;
    }

    private @Nullable Line line(Expr rate, String variable) {
        if (!readsMoving.test(rate) && !network.dependsOnCounts(rate) && !network.dependsOnTime(rate)) {
            return new Line(rate, ZERO);
        }
        if (rate instanceof Expr.Symbol symbol) {
            int slot = network.slot(symbol.name());
            if (symbol.name().equals(variable)) {
                return new Line(ZERO, ONE);
            }
            return network.isRule(slot) && rulesLeft-- > 0 ? line(network.rule(slot), variable) : null;
        }
        if (!(rate instanceof Expr.Call call)) {
            return null;
        }
        Line result = line(call.arguments().get(0), variable);
        if (call.arguments().size() == 1) {
            return result != null && call.operator() == Operator.NEGATE
                    ? join(Operator.SUBTRACT, new Line(ZERO, ZERO), result)
                    : null;
        }
        for (int i = 1; result != null && i < call.arguments().size(); i++) {
            Line next = line(call.arguments().get(i), variable);
            result = next == null || i > MOST_RULES_OPENED ? null : join(call.operator(), result, next);
        }
        return result;
    }

    private static @Nullable Line join(Operator operator, Line left, Line right) {
        return switch (operator) {
            case ADD, SUBTRACT -> new Line(sum(operator, left.a(), right.a()), sum(operator, left.b(), right.b()));
            case MULTIPLY ->
                right.b().equals(ZERO)
                        ? scaled(operator, left, right.a())
                        : left.b().equals(ZERO) ? scaled(operator, right, left.a()) : null;
            case DIVIDE -> right.b().equals(ZERO) ? scaled(operator, left, right.a()) : null;
            default -> null;
        };
    }

    private static Expr sum(Operator operator, Expr left, Expr right) {
        if (right.equals(ZERO)) {
            return left;
        }
        return operator == Operator.ADD && left.equals(ZERO) ? right : call(operator, left, right);
    }

    private static Line scaled(Operator operator, Line line, Expr factor) {
        UnaryOperator<Expr> scale = part -> part.equals(ZERO) ? ZERO : call(operator, part, factor);
        return new Line(scale.apply(line.a()), scale.apply(line.b()));
    }

    boolean solvesAll() {
        return lines.size() == network.model().rateRules().size();
    }

    boolean isEmpty() {
        return lines.isEmpty();
    }

    /** Returns a formula that reads the present values of the solved variables. */
    Expr present(Expr formula) {
        return lines.isEmpty()
                ? formula
                : formula.substitute(symbol ->
                        lines.containsKey(symbol.name()) ? Expr.symbol(Network.solutionOf(symbol.name())) : symbol);
    }

    /** Adds the anchors and the solutions. With {@code stoppable}, they stand still from the time in {@link Setup#STOP_TIME}. */
    void addTo(Model.Builder model, boolean stoppable) {
        Expr clock = stoppable ? call(Operator.MIN, Expr.time(), Expr.symbol(Setup.STOP_TIME)) : Expr.time();
        if (stoppable && !isEmpty()) {
            model.parameter(Setup.STOP_TIME, Double.MAX_VALUE);
        }
        lines.forEach((name, line) -> {
            model.add(new Parameter(Network.anchorOf(name), Expr.time(), Origin.CODE));
            // An event may set the anchor one rounding after its own time; see ReplicateState.
            Expr elapsed =
                    call(Operator.MAX, ZERO, call(Operator.SUBTRACT, clock, Expr.symbol(Network.anchorOf(name))));
            model.add(new Rule(Network.solutionOf(name), solution(Expr.symbol(name), line, elapsed), Origin.CODE));
        });
    }

    private static Expr solution(Expr start, Line line, Expr elapsed) {
        if (line.b().equals(ZERO)) {
            return call(Operator.ADD, start, call(Operator.MULTIPLY, line.a(), elapsed));
        }
        Expr z = call(Operator.MULTIPLY, line.b(), elapsed);
        // The limit keeps 0 · ∞ out of a variable that stays at 0, and of bounds over a long window.
        Expr growth = call(Operator.MIN, call(Operator.EXP, z), Expr.of(Double.MAX_VALUE));
        Expr grown = call(Operator.MULTIPLY, start, growth);
        if (line.a().equals(ZERO)) {
            return grown;
        }
        Expr tail = call(Operator.MULTIPLY, z, call(Operator.ADD, Expr.of(0.5), call(Operator.DIVIDE, z, Expr.of(6))));
        Expr series = call(Operator.MULTIPLY, line.a(), elapsed, call(Operator.ADD, ONE, tail));
        Expr exact = call(
                Operator.MULTIPLY, call(Operator.DIVIDE, line.a(), line.b()), call(Operator.SUBTRACT, growth, ONE));
        Expr isSmall = call(Operator.LESS, call(Operator.ABS, z), SMALL_EXPONENT);
        return call(Operator.ADD, grown, call(Operator.PIECEWISE, series, isSmall, exact));
    }
}
