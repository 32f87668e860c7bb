package throng.inference.internal.problem;

import static throng.internal.syntax.FormulaPrinter.number;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import throng.SimulationException;
import throng.internal.syntax.FormulaPrinter;
import throng.theory.internal.common.Evidence;

/** One column of the data, and the law by which a state gives it. Its arguments are variables of the filter's setup. */
public final class Measure {
    final LawStatement statement;
    final MeasureLaw law;
    private final double[] values;
    private final int firstVariable;

    Measure(LawStatement statement, Dataset data, int firstVariable) {
        this.statement = statement;
        this.firstVariable = firstVariable;
        law = statement.lawAmong(MeasureLaw.values());
        if (statement.arguments().size() != law.arity) {
            throw statement.error("write " + statement.law() + "(" + law.parameters + ").");
        }
        values = data.column(statement.name());
        if (Arrays.stream(values).allMatch(Double::isNaN)) {
            throw statement.error(
                    "every value of '" + column() + "' is missing. Check the data, or leave the measure out.");
        }
        for (int row = 0; row < values.length; row++) {
            double y = values[row];
            String found = data.describe(row) + " has " + column() + " = " + number(y);
            if (Double.isInfinite(y) || (law == MeasureLaw.LOGNORMAL && y <= 0)) {
                throw statement.error(
                        found + ", which " + statement.law() + " cannot give. Correct it, or leave the cell empty.");
            }
            if (law.isDiscrete() && (y < 0 || y > Math.floor(y))) {
                throw statement.error(found + ", and " + statement.law() + " gives only whole counts from 0."
                        + " Correct it, or measure the column with normal or lognormal.");
            }
        }
    }

    public String column() {
        return statement.name();
    }

    /** Returns NaN if the cell is missing. */
    public double value(int row) {
        return values[row];
    }

    /** Returns the position of its first argument among the variables. */
    public int firstVariable() {
        return firstVariable;
    }

    public String firstArgument() {
        return statement.arguments().get(0);
    }

    Evidence.Reading asNormal(int row, double[] variables) {
        double a = variables[firstVariable];
        double b = law.arity > 1 ? variables[firstVariable + 1] : 0;
        double c = law.arity > 2 ? variables[firstVariable + 2] : 0;
        Evidence.Reading reading = new Evidence.Reading();
        reading.residual = onOwnScale(row) - law.mean(a, b);
        reading.variance = law.variance(a, b, c);
        // The mean of a count is not whole, and may be a rounding error below zero.
        if (!(reading.variance > -1e-6) || (law != MeasureLaw.POISSON && law != MeasureLaw.EXACTLY && b < 0)) {
            throw unusable(a, b, c, "");
        }
        reading.logJacobian = law == MeasureLaw.LOGNORMAL ? -onOwnScale(row) : 0;
        reading.discrete = law.isDiscrete();
        reading.firstVariable = firstVariable;
        reading.slopes = law.slopesOfMean(a, b);
        return reading;
    }

    /** Returns the value on the scale of {@link MeasureLaw#mean}. */
    double onOwnScale(int row) {
        return law == MeasureLaw.LOGNORMAL ? StrictMath.log(values[row]) : values[row];
    }

    SimulationException unusable(double a, double b, double c, String where) {
        String arguments = DoubleStream.of(a, b, c)
                .limit(law.arity)
                .mapToObj(FormulaPrinter::number)
                .collect(Collectors.joining(", "));
        return new SimulationException("--measure '" + statement.text() + "' is " + statement.law() + "(" + arguments
                + ")" + where + ", and needs " + law.requirement
                + ". Limit its formulas, as with max() or round(), or narrow the priors.");
    }
}
