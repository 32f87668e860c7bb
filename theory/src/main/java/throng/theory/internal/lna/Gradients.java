package throng.theory.internal.lna;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import throng.internal.formula.Formula;
import throng.internal.formula.FormulaSet;
import throng.internal.network.Network;
import throng.model.Expr;
import throng.theory.internal.common.Formulas;

/**
 * Formulas with their exact, sparse gradients by the counts. A rule is differentiated once and then chained into all
 * that use it. Counts are numbered in model order, without the boundary species. Immutable.
 */
final class Gradients {
    /** A partial derivative by a count ({@code rule} is -1) or a rule, and where its parts go in the gradient. */
    private static final class Partial {
        final Formula formula;
        final int rule;
        final int[] places;

        /** Whether it uses only parameters, and so need be worked out only once in a stage. */
        final boolean fixed;

        Partial(Formula formula, boolean fixed, int rule, int[] places) {
            this.fixed = fixed;
            this.formula = formula;
            this.rule = rule;
            this.places = places;
        }
    }

    private final int[] countSlots;
    private final FormulaSet formulas;
    private final int rules;
    private final int ownCounts;
    private final int[][] patterns;
    private final Partial[][] partials;
    private boolean linear = true;

    Gradients(Network network, List<Expr> exprs) {
        countSlots = Formulas.countSlots(network);
        ownCounts = countSlots.length - network.counters();
        formulas = network.compile(exprs);
        List<Expr> all = new ArrayList<>();
        Map<String, Integer> ruleRows = new HashMap<>();
        for (int slot : network.rulesUsedBy(exprs)) {
            if (network.dependsOnCounts(network.rule(slot))) {
                ruleRows.put(network.name(slot), all.size());
                all.add(network.rule(slot));
            }
        }
        rules = all.size();
        all.addAll(exprs);
        patterns = new int[all.size()][];
        partials = new Partial[all.size()][];
        for (int row = 0; row < all.size(); row++) {
            differentiate(network, row, all.get(row), ruleRows);
        }
    }

    private void differentiate(Network network, int row, Expr expr, Map<String, Integer> ruleRows) {
        Map<String, Expr> byName =
                Derivatives.partials(expr, name -> ruleRows.containsKey(name) || network.isCount(network.slot(name)));
        List<String> names = List.copyOf(byName.keySet());
        List<int[]> reached = names.stream()
                .map(name -> ruleRows.containsKey(name)
                        ? patterns[ruleRows.getOrDefault(name, -1)]
                        : new int[] {Arrays.binarySearch(countSlots, network.slot(name))})
                .toList();
        patterns[row] = reached.stream()
                .flatMapToInt(Arrays::stream)
                .distinct()
                .sorted()
                .toArray();
        partials[row] = new Partial[names.size()];
        linear &= byName.values().stream().noneMatch(network::dependsOnCounts)
                && !Derivatives.hasStepInCounts(network, expr);
        int i = 0;
        for (Expr partial : byName.values()) {
            int[] places = Arrays.stream(reached.get(i))
                    .map(count -> Arrays.binarySearch(patterns[row], count))
                    .toArray();
            boolean fixed = !network.dependsOnCounts(partial) && !network.dependsOnTime(partial);
            partials[row][i] = new Partial(
                    network.compileOverSlots(partial), fixed, ruleRows.getOrDefault(names.get(i), -1), places);
            i++;
        }
    }

    /** Returns whether every formula is a constant plus multiples of counts. */
    boolean isLinear() {
        return linear;
    }

    /** Returns the counts on which a formula depends. The array is shared: do not change it. */
    int[] pattern(int formula) {
        return patterns[rules + formula];
    }

    /** Returns working space for one thread, which takes over the array of slots. */
    Evaluator evaluator(double[] values, int timeSlot) {
        return new Evaluator(values, timeSlot);
    }

    final class Evaluator {
        private final double[] values;
        private final int timeSlot;
        private final double[] results = new double[formulas.size()];
        private final double[][] slopes = new double[patterns.length][];
        private final double[][] factors = new double[patterns.length][];
        private boolean fixedKnown;

        private Evaluator(double[] values, int timeSlot) {
            this.values = values;
            this.timeSlot = timeSlot;
            Arrays.setAll(slopes, row -> new double[patterns[row].length]);
            Arrays.setAll(factors, row -> new double[partials[row].length]);
        }

        /** Evaluates the formulas, into an array that is reused. A count that rounding took below zero reads as zero. */
        double[] evaluate(double time, double[] counts) {
            values[timeSlot] = time;
            for (int i = 0; i < countSlots.length; i++) {
                values[countSlots[i]] = i < ownCounts ? Math.max(0, counts[i]) : counts[i];
            }
            formulas.evaluateAll(values, results);
            return results;
        }

        /** Works out the gradients where the formulas were last evaluated. */
        void differentiate() {
            for (int row = 0; row < partials.length; row++) {
                Arrays.fill(slopes[row], 0);
                for (int i = 0; i < partials[row].length; i++) {
                    Partial partial = partials[row][i];
                    if (!fixedKnown || !partial.fixed) {
                        factors[row][i] = partial.formula.evaluate(values);
                    }
                    chain(partial, factors[row][i], slopes[row]);
                }
            }
            fixedKnown = true;
        }

        private void chain(Partial partial, double factor, double[] slope) {
            if (partial.rule < 0) {
                slope[partial.places[0]] += factor;
            } else if (factor != 0) {
                double[] ofRule = slopes[partial.rule];
                for (int k = 0; k < ofRule.length; k++) {
                    slope[partial.places[k]] += factor * ofRule[k];
                }
            }
        }

        /** Returns a formula's derivatives by the counts of its {@link #pattern}. */
        double[] slopes(int formula) {
            return slopes[rules + formula];
        }

        /** Returns the gradients as rows. */
        DMatrixRMaj matrix() {
            DMatrixRMaj matrix = new DMatrixRMaj(results.length, countSlots.length);
            for (int formula = 0; formula < results.length; formula++) {
                for (int k = 0; k < pattern(formula).length; k++) {
                    matrix.set(formula, pattern(formula)[k], slopes(formula)[k]);
                }
            }
            return matrix;
        }

        /** Returns the covariance of two formulas to first order, given that of the counts. */
        double covariance(int a, int b, double[][] ofCounts) {
            int[] patternA = pattern(a);
            int[] patternB = pattern(b);
            double sum = 0;
            for (int i = 0; i < patternA.length; i++) {
                for (int j = 0; j < patternB.length; j++) {
                    sum += slopes(a)[i] * ofCounts[patternA[i]][patternB[j]] * slopes(b)[j];
                }
            }
            return sum;
        }

        double[] values() {
            return values;
        }
    }
}
