package throng.io.readers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.AssignmentRule;
import org.sbml.jsbml.FunctionDefinition;
import org.sbml.jsbml.InitialAssignment;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.SBMLReader;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.SpeciesReference;

/** An SBML file's rate equations before any event, from JSBML's own reading of it and with none of Throng's code. */
final class ReferenceEquations {
    final List<Species> species;

    /** The names that have rate rules. */
    final List<String> ruled = new ArrayList<>();

    private final List<ASTNode> rates = new ArrayList<>();

    private final Model model;
    private final Map<String, ASTNode> rules = new HashMap<>();
    private final Map<String, Double> values = new HashMap<>();
    private double time;

    ReferenceEquations(Path file) throws IOException, XMLStreamException {
        String xml = Files.readString(file).replaceAll("(?s)<(notes|annotation)>.*?</\\1>", "");
        model = new SBMLReader().readSBMLFromString(xml).getModel();
        for (org.sbml.jsbml.Rule rule : model.getListOfRules()) {
            if (rule instanceof AssignmentRule assignment) {
                rules.put(assignment.getVariable(), rule.getMath());
            } else {
                ruled.add(((org.sbml.jsbml.RateRule) rule).getVariable());
                rates.add(rule.getMath());
            }
        }
        species = model.getListOfSpecies().stream()
                .filter(each -> !each.getBoundaryCondition()
                        && !each.getConstant()
                        && !rules.containsKey(each.getId())
                        && !ruled.contains(each.getId()))
                .toList();
        model.getListOfCompartments().forEach(each -> values.put(each.getId(), each.getSize()));
        model.getListOfParameters().forEach(each -> values.put(each.getId(), each.getValue()));
        for (Species each : model.getListOfSpecies()) {
            double size = values.get(each.getCompartment());
            double amount = each.isSetInitialAmount()
                    ? each.getInitialAmount()
                    : each.isSetInitialConcentration() ? each.getInitialConcentration() * size : 0;
            values.put(each.getId(), amount / divisor(each));
        }
        for (int round = 0; round < model.getInitialAssignmentCount(); round++) {
            for (InitialAssignment each : model.getListOfInitialAssignments()) {
                values.put(each.getVariable(), value(each.getMath(), Map.of()));
            }
        }
    }

    private double divisor(Species each) {
        return each.getHasOnlySubstanceUnits() ? 1 : values.get(each.getCompartment());
    }

    /** Multiplies the value of a name at the start, and returns the new one. */
    double perturb(String name, double factor) {
        return values.merge(name, factor, (value, by) -> value * by);
    }

    /** Returns the amount in one unit of a name's value, which is NaN if it is no species. */
    double amountPerUnit(String name) {
        return model.containsSpecies(name) ? divisor(model.getSpecies(name)) : Double.NaN;
    }

    /** Returns the amounts of the {@link #species} at a time, and then the values of the {@link #ruled} names. Most files are stiff, so the steps are implicit. */
    double[] amountsAt(double end) {
        double[] start = DoubleStream.concat(
                        species.stream().mapToDouble(each -> values.get(each.getId()) * divisor(each)),
                        ruled.stream().mapToDouble(values::get))
                .toArray();
        double[] x = start;
        double step = end * 1e-9;
        for (double t = 0; t < end; ) {
            step = Math.min(step, end - t);
            double[][] estimates = extrapolate(t, x, step);
            double[] fine = estimates[0];
            double floor = 1e-13 * Arrays.stream(fine).map(Math::abs).max().orElse(0) + Double.MIN_NORMAL;
            boolean accurate = IntStream.range(0, x.length)
                    .allMatch(i -> Math.abs(fine[i] - estimates[1][i]) <= 1e-7 * Math.abs(fine[i]) + floor);
            t += accurate ? step : 0;
            x = accurate ? fine : x;
            step *= accurate ? 1.3 : 0.5;
        }
        // Puts the start back for the next call.
        slope(0, start);
        return x;
    }

    /** Crosses a step in 1 to 5 linearly implicit Euler steps, and extrapolates. The best estimate comes first. */
    private double[][] extrapolate(double t, double[] x, double step) {
        RealMatrix jacobian = jacobian(t, x);
        double[][] estimates = new double[5][];
        for (int parts = 1; parts <= estimates.length; parts++) {
            double h = step / parts;
            RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(x.length).subtract(jacobian.scalarMultiply(h));
            DecompositionSolver solver = new LUDecomposition(matrix, 0).getSolver();
            double[] y = x;
            for (int part = 0; part < parts; part++) {
                y = plus(
                        y,
                        h,
                        solver.solve(new ArrayRealVector(slope(t + part * h, y)))
                                .toArray());
            }
            estimates[parts - 1] = y;
            for (int k = parts - 2; k >= 0; k--) {
                estimates[k] =
                        plus(estimates[k + 1], (k + 1.0) / (parts - k - 1), plus(estimates[k + 1], -1, estimates[k]));
            }
        }
        return estimates;
    }

    private RealMatrix jacobian(double t, double[] x) {
        RealMatrix jacobian = MatrixUtils.createRealMatrix(x.length, x.length);
        double[] here = slope(t, x);
        for (int i = 0; i < x.length; i++) {
            double[] moved = x.clone();
            double shift = 1e-7 * Math.abs(x[i])
                    + 1e-14 * Arrays.stream(x).map(Math::abs).max().orElse(0)
                    + 1e-30;
            moved[i] += shift;
            jacobian.setColumn(i, plus(new double[x.length], 1 / shift, plus(slope(t, moved), -1, here)));
        }
        return jacobian;
    }

    private static double[] plus(double[] x, double factor, double[] y) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> x[i] + factor * y[i])
                .toArray();
    }

    private double[] slope(double t, double[] amounts) {
        time = t;
        for (int i = 0; i < species.size(); i++) {
            values.put(species.get(i).getId(), amounts[i] / divisor(species.get(i)));
        }
        for (int i = 0; i < ruled.size(); i++) {
            values.put(ruled.get(i), amounts[species.size() + i]);
        }
        Map<String, Double> change = new HashMap<>();
        for (Reaction reaction : model.getListOfReactions()) {
            Map<String, Double> locals = new HashMap<>();
            reaction.getKineticLaw()
                    .getListOfLocalParameters()
                    .forEach(each -> locals.put(each.getId(), each.getValue()));
            double rate = value(reaction.getKineticLaw().getMath(), locals);
            reaction.getListOfReactants()
                    .forEach(each -> change.merge(each.getSpecies(), -count(each) * rate, Double::sum));
            reaction.getListOfProducts()
                    .forEach(each -> change.merge(each.getSpecies(), count(each) * rate, Double::sum));
        }
        return DoubleStream.concat(
                        species.stream().mapToDouble(each -> change.getOrDefault(each.getId(), 0.0)),
                        rates.stream().mapToDouble(rate -> value(rate, Map.of())))
                .toArray();
    }

    @SuppressWarnings("deprecation") // JSBML marks what only Level 2 has.
    private double count(SpeciesReference reference) {
        return reference.isSetStoichiometryMath()
                ? value(reference.getStoichiometryMath().getMath(), Map.of())
                : reference.getStoichiometry();
    }

    private double value(ASTNode node, Map<String, Double> locals) {
        double[] x = new double[node.getChildCount()];
        Arrays.setAll(x, i -> value(node.getChild(i), locals));
        return switch (node.getType()) {
            case INTEGER, REAL, REAL_E, RATIONAL -> node.getReal();
            case CONSTANT_PI -> Math.PI;
            case CONSTANT_E -> Math.E;
            case NAME_TIME -> time;
            case NAME -> named(node.getName(), locals);
            case FUNCTION -> call(model.getFunctionDefinition(node.getName()), x);
            case PLUS -> Arrays.stream(x).reduce(0, Double::sum);
            case MINUS -> x.length == 1 ? -x[0] : x[0] - x[1];
            case TIMES -> Arrays.stream(x).reduce(1, (a, b) -> a * b);
            case DIVIDE -> x[0] / x[1];
            case POWER, FUNCTION_POWER -> Math.pow(x[0], x[1]);
            case FUNCTION_ROOT -> Math.pow(x[x.length - 1], x.length == 1 ? 0.5 : 1 / x[0]);
            case FUNCTION_EXP -> Math.exp(x[0]);
            case FUNCTION_LN -> Math.log(x[0]);
            case FUNCTION_LOG -> Math.log(x[x.length - 1]) / Math.log(x.length == 1 ? 10 : x[0]);
            case FUNCTION_TANH -> Math.tanh(x[0]);
            case FUNCTION_SIN -> Math.sin(x[0]);
            case FUNCTION_FLOOR -> Math.floor(x[0]);
            case FUNCTION_CEILING -> Math.ceil(x[0]);
            case RELATIONAL_LT -> x[0] < x[1] ? 1 : 0;
            case RELATIONAL_LEQ -> x[0] <= x[1] ? 1 : 0;
            case RELATIONAL_GT -> x[0] > x[1] ? 1 : 0;
            case RELATIONAL_GEQ -> x[0] >= x[1] ? 1 : 0;
            case LOGICAL_AND -> Arrays.stream(x).allMatch(each -> each != 0) ? 1 : 0;
            case FUNCTION_PIECEWISE ->
                x[
                        IntStream.iterate(0, i -> i + 2)
                                .filter(i -> i + 1 == x.length || x[i + 1] != 0)
                                .findFirst()
                                .orElseThrow()];
            default -> throw new IllegalArgumentException("Not needed so far: " + node.getType());
        };
    }

    private double named(String name, Map<String, Double> locals) {
        if (locals.containsKey(name)) {
            return locals.get(name);
        }
        return rules.containsKey(name) ? value(rules.get(name), Map.of()) : values.get(name);
    }

    private double call(FunctionDefinition function, double[] arguments) {
        Map<String, Double> bound = new HashMap<>();
        for (int i = 0; i < arguments.length; i++) {
            bound.put(function.getArgument(i).getName(), arguments[i]);
        }
        return value(function.getBody(), bound);
    }
}
