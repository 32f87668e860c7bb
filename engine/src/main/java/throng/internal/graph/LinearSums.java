package throng.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import throng.internal.network.Network;
import throng.model.Expr;
import throng.model.Operator;

/**
 * Rewrites a sum as weights times terms, so that {@code c[k, m] * I[m] / N[m]} costs one multiplication, and a term
 * such as {@code I[m] / (S[m] + I[m])} is the same formula in every row of a contact matrix. It goes by the form of the
 * sum alone, so families and flat files give the same result, whatever the parameters' values.
 */
public final class LinearSums {
    /** Shorter sums are left as they are written. */
    private static final int FEWEST_TERMS = 3;

    private static final Expr ONE = Expr.of(1);

    private LinearSums() {}

    /**
     * Returns a sum with each term as {@code weight * term}, where the weight uses neither counts nor the clock, and with
     * the factors that all terms share taken outside. Anything else, and a sum already in that form, is returned itself.
     */
    public static Expr fold(Network network, Expr expr) {
        List<Expr> terms = terms(expr);
        if (terms.size() < FEWEST_TERMS || !varies(network, expr)) {
            return expr;
        }
        List<Product> products = new ArrayList<>(terms.size());
        for (Expr term : terms) {
            Product product = new Product();
            product.take(network, term, false);
            products.add(product);
        }
        Product common = new Product();
        for (boolean below : new boolean[] {false, true}) {
            for (Expr factor : List.copyOf(products.get(0).factors(below))) {
                if (products.stream().allMatch(product -> product.factors(below).contains(factor))) {
                    products.forEach(product -> product.factors(below).remove(factor));
                    common.factors(below).add(factor);
                }
            }
        }
        common.above.add(new Expr.Call(
                Operator.ADD, products.stream().map(Product::formula).toList()));
        Expr folded = common.formula();
        return folded.equals(expr) ? expr : folded;
    }

    /** Returns the part of a folded sum's summand that uses neither counts nor the clock. */
    public static Expr weight(Network network, Expr summand) {
        return varies(network, summand) ? part(network, summand, 0, ONE) : summand;
    }

    /** Returns what the {@link #weight} multiplies. */
    public static Expr term(Network network, Expr summand) {
        return varies(network, summand) ? part(network, summand, 1, summand) : ONE;
    }

    private static Expr part(Network network, Expr summand, int place, Expr ifUnweighted) {
        return summand instanceof Expr.Call product
                        && product.operator() == Operator.MULTIPLY
                        && product.arguments().size() == 2
                        && !varies(network, product.arguments().get(0))
                ? product.arguments().get(place)
                : ifUnweighted;
    }

    /** Returns the terms of a sum, however it is bracketed, from left to right. */
    static List<Expr> terms(Expr expr) {
        if (!isSum(expr)) {
            return List.of(expr);
        }
        List<Expr> terms = new ArrayList<>();
        Deque<Expr> pending = new ArrayDeque<>(List.of(expr));
        while (!pending.isEmpty()) {
            Expr next = pending.pop();
            if (next instanceof Expr.Call call && isSum(call)) {
                for (int i = call.arguments().size() - 1; i >= 0; i--) {
                    pending.push(call.arguments().get(i));
                }
            } else {
                terms.add(next);
            }
        }
        return terms;
    }

    private static boolean isSum(Expr expr) {
        return expr instanceof Expr.Call call && call.operator() == Operator.ADD;
    }

    public static boolean varies(Network network, Expr expr) {
        return network.dependsOnCounts(expr) || network.dependsOnTime(expr);
    }

    /** A weight times some varying factors over others. */
    private static final class Product {
        final List<Expr> above = new ArrayList<>(1);
        final List<Expr> below = new ArrayList<>(0);
        private Expr weight = ONE;

        List<Expr> factors(boolean divisors) {
            return divisors ? below : above;
        }

        void take(Network network, Expr factor, boolean divides) {
            if (!varies(network, factor)) {
                weigh(factor, divides);
            } else if (factor instanceof Expr.Call call && call.operator() == Operator.MULTIPLY) {
                call.arguments().forEach(argument -> take(network, argument, divides));
            } else if (factor instanceof Expr.Call call && call.operator() == Operator.DIVIDE && !divides) {
                take(network, call.arguments().get(0), false);
                take(network, call.arguments().get(1), true);
            } else if (divides) {
                below.add(factor);
            } else {
                above.add(factor);
            }
        }

        private void weigh(Expr factor, boolean divides) {
            if (divides) {
                weight = Expr.call(Operator.DIVIDE, weight, factor);
            } else if (!factor.equals(ONE)) {
                weight = weight.equals(ONE) ? factor : Expr.call(Operator.MULTIPLY, weight, factor);
            }
        }

        Expr formula() {
            if (above.isEmpty() && below.isEmpty()) {
                return weight;
            }
            Expr term = below.isEmpty() ? product(above) : Expr.call(Operator.DIVIDE, product(above), product(below));
            return weight.equals(ONE) ? term : Expr.call(Operator.MULTIPLY, weight, term);
        }

        private static Expr product(List<Expr> factors) {
            if (factors.size() < 2) {
                return factors.isEmpty() ? ONE : factors.get(0);
            }
            return new Expr.Call(Operator.MULTIPLY, factors);
        }
    }
}
