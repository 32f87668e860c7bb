package throng.internal.replicate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import throng.internal.formula.Formula;
import throng.internal.formula.Interpreter;
import throng.internal.network.Network;
import throng.internal.setup.PathFunction;
import throng.internal.setup.PathFunctions;
import throng.internal.setup.Setup;
import throng.internal.setup.Variable;
import throng.model.Expr;

/**
 * Works out the variables that use {@code incidence}, once a replicate's samples are all taken. The kernels sample
 * <i>columns</i>: first one for each variable, then any further parts of those formulas. Immutable.
 */
final class Incidences {
    final List<Variable> columns;

    private final PathFunctions path;
    private final Network network;
    /** The columns that hold a counter, and are turned into its differences, each with the slot of its incidence. */
    private final IntArrayList differenced = new IntArrayList();

    private final IntArrayList slots = new IntArrayList();
    private final Map<Expr, Integer> columnOf = new HashMap<>();
    /** The variables that are formulas of other columns. */
    private final IntArrayList derived = new IntArrayList();

    private final List<Formula> formulas = new ArrayList<>();
    private final List<int[]> inputs = new ArrayList<>();

    Incidences(Setup setup, List<Variable> variables) {
        path = setup.path();
        network = setup.network();
        columns = new ArrayList<>(variables);
        for (int i = 0; i < variables.size(); i++) {
            if (isIncidence(variables.get(i).formula())) {
                sampleCounter(variables.get(i).formula(), i);
            }
        }
        for (int i = 0; i < variables.size(); i++) {
            Expr formula = variables.get(i).formula();
            if (!isIncidence(formula) && usesIncidence(formula)) {
                derive(formula, i);
            }
        }
        setup.given()
                .filter(this::usesIncidence)
                .ifPresent(given -> given.symbols().stream()
                        .map(Expr::symbol)
                        .filter(this::isIncidence)
                        .forEach(this::column));
    }

    private boolean isIncidence(Expr formula) {
        PathFunction function = path.named(formula);
        return function != null && function.kind() == PathFunction.Kind.INCIDENCE;
    }

    private boolean usesIncidence(Expr formula) {
        return !path.isEmpty() && formula.contains(this::isIncidence);
    }

    private void sampleCounter(Expr incidence, int column) {
        PathFunction function = Objects.requireNonNull(path.named(incidence));
        columns.set(column, new Variable(function.name(), Expr.symbol(function.nameAs(PathFunction.Kind.FIRED)), -1));
        differenced.add(column);
        slots.add(network.slot(function.name()));
        columnOf.put(incidence, column);
    }

    private void derive(Expr formula, int variable) {
        Expr ofColumns = overColumns(formula);
        columns.set(variable, new Variable("", Expr.of(0), -1));
        derived.add(variable);
        inputs.add(ofColumns.symbols().stream().mapToInt(Integer::parseInt).toArray());
        formulas.add(Interpreter.overSlots(Integer::parseInt, -1, draw -> unused -> Double.NaN)
                .compile(ofColumns));
    }

    /** Replaces each incidence, and each largest part without one, by the number of its column. */
    private Expr overColumns(Expr formula) {
        if (formula instanceof Expr.Call call && usesIncidence(call)) {
            return new Expr.Call(
                    call.operator(),
                    call.arguments().stream().map(this::overColumns).toList());
        }
        return formula instanceof Expr.Constant ? formula : Expr.symbol(Integer.toString(column(formula)));
    }

    private int column(Expr part) {
        if (columnOf.putIfAbsent(part, columns.size()) == null) {
            columns.add(new Variable("", part, -1));
            if (isIncidence(part)) {
                sampleCounter(part, columns.size() - 1);
            }
        }
        return columnOf.getOrDefault(part, -1);
    }

    /** Completes the samples, and leaves the last incidences among the values. The scratch has a place for each column. */
    void finish(double[][] samples, double[] values, double[] scratch) {
        for (int i = 0; i < differenced.size(); i++) {
            double[] counts = samples[differenced.getInt(i)];
            double before = counts[0];
            for (int sample = 0; sample < counts.length; sample++) {
                double count = counts[sample];
                counts[sample] = count - before;
                before = count;
            }
            values[slots.getInt(i)] = counts[counts.length - 1];
        }
        for (int i = 0; i < derived.size(); i++) {
            double[] results = samples[derived.getInt(i)];
            for (int sample = 0; sample < results.length; sample++) {
                for (int column : inputs.get(i)) {
                    scratch[column] = samples[column][sample];
                }
                results[sample] = formulas.get(i).evaluate(scratch);
            }
        }
    }
}
