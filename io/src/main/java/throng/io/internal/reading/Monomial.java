package throng.io.internal.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import throng.internal.syntax.BuiltIns;
import throng.model.Expr;
import throng.model.Operator;

/**
 * A formula taken apart into the factors above and below the line. Converting units buries a mass-action law in
 * quotients, as in {@code V * k * (A / V) * (B / V)}; this gives back the {@code k / V * A * B} that the fast methods
 * recognise.
 */
final class Monomial {
    private final List<Expr> above = new ArrayList<>();
    private final List<Expr> below = new ArrayList<>();

    private Monomial() {}

    /** Cancels compartments and numbers, and puts the factors that do not vary first. */
    static Expr tidy(Expr formula, Set<String> compartments, Predicate<Expr> varies) {
        Monomial monomial = new Monomial();
        collect(formula, monomial.above, monomial.below);
        monomial.cancel(compartments);
        return monomial.isZeroAmount(compartments) ? Expr.of(0) : monomial.arrange(varies);
    }

    /** A concentration of 0 is no individuals, in a compartment of any size. */
    private boolean isZeroAmount(Set<String> compartments) {
        return below.isEmpty()
                && above.stream().anyMatch(factor -> factor instanceof Expr.Constant number && number.value() == 0)
                && above.stream()
                        .allMatch(factor -> factor instanceof Expr.Constant number
                                ? Double.isFinite(number.value())
                                : factor instanceof Expr.Symbol symbol && compartments.contains(symbol.name()));
    }

    private static void collect(Expr expr, List<Expr> same, List<Expr> opposite) {
        if (expr instanceof Expr.Call call && call.operator() == Operator.MULTIPLY) {
            for (Expr factor : call.arguments()) {
                collect(factor, same, opposite);
            }
        } else if (expr instanceof Expr.Call call && call.operator() == Operator.DIVIDE) {
            collect(call.arguments().get(0), same, opposite);
            collectDivisor(call.arguments().get(1), opposite);
        } else {
            same.add(expr);
        }
    }

    /** A quotient inside a divisor stays whole: {@code a / (b / c)} and {@code a * c / b} differ where b is 0. */
    private static void collectDivisor(Expr expr, List<Expr> divisors) {
        if (expr instanceof Expr.Call call && call.operator() == Operator.MULTIPLY) {
            for (Expr factor : call.arguments()) {
                collectDivisor(factor, divisors);
            }
        } else {
            divisors.add(expr);
        }
    }

    private void cancel(Set<String> compartments) {
        Map<Object, Integer> unmatched = new HashMap<>();
        for (Expr divisor : below) {
            unmatched.merge(key(divisor, compartments), 1, Integer::sum);
        }
        Map<Object, Integer> matched = new HashMap<>();
        above.removeIf(factor -> {
            Object key = key(factor, compartments);
            boolean cancels = take(unmatched, key);
            if (cancels) {
                matched.merge(key, 1, Integer::sum);
            }
            return cancels;
        });
        below.removeIf(divisor -> take(matched, key(divisor, compartments)));
    }

    /** Factors cancel if their keys are equal. */
    private static Object key(Expr factor, Set<String> compartments) {
        if (factor instanceof Expr.Constant number && Double.isFinite(number.value()) && number.value() != 0) {
            return number.value();
        }
        return factor instanceof Expr.Symbol symbol && compartments.contains(symbol.name())
                ? symbol.name()
                : new Object();
    }

    private static boolean take(Map<Object, Integer> counts, Object key) {
        return counts.getOrDefault(key, 0) > 0 && counts.merge(key, -1, Integer::sum) >= 0;
    }

    private Expr arrange(Predicate<Expr> varies) {
        double number = 1;
        List<Expr> factors = new ArrayList<>();
        List<Expr> varying = new ArrayList<>();
        for (Expr factor : above) {
            if (factor instanceof Expr.Constant constant) {
                number *= constant.value();
            } else {
                (varies.test(factor) ? varying : factors).add(factor);
            }
        }
        List<Expr> divisors = new ArrayList<>();
        List<Expr> varyingDivisors = new ArrayList<>();
        for (Expr divisor : below) {
            if (divisor instanceof Expr.Constant constant) {
                number /= constant.value();
            } else {
                (varies.test(divisor) ? varyingDivisors : divisors).add(divisor);
            }
        }
        if (number != 1) {
            factors.add(0, Expr.of(number));
        }
        if (!divisors.isEmpty()) {
            factors = new ArrayList<>(List.of(over(factors, divisors)));
        }
        factors.addAll(varying);
        return over(factors, varyingDivisors);
    }

    private static Expr over(List<Expr> factors, List<Expr> divisors) {
        Expr product = BuiltIns.product(factors);
        return divisors.isEmpty() ? product : Expr.call(Operator.DIVIDE, product, BuiltIns.product(divisors));
    }
}
