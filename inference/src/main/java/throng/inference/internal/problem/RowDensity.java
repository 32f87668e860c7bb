package throng.inference.internal.problem;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import throng.SimulationException;
import throng.internal.formula.FormulaSet;
import throng.internal.setup.Setup;
import throng.internal.setup.Variable;
import throng.theory.internal.common.Evidence;

/** The density of the data's rows in one state after another, for one thread. */
public final class RowDensity {
    /** Counts take few values, so most particles find their density here, for a tenth of the cost of working it out. */
    private static final int CACHED = 1 << 11;

    /** A cache entry: the cell's number from 1, the three arguments, the log density and the density. */
    private static final int ENTRY = 6;

    private final Dataset data;
    private final Measure[] measures;
    private final FormulaSet formulas;
    private final int offset;
    private final double[] cache = new double[CACHED * ENTRY];
    private double density;
    private double a;
    private double b;
    private double c;

    /** Takes a setup whose last variables are the measures' arguments. */
    public RowDensity(Problem problem, Setup setup) {
        data = problem.data();
        measures = problem.measures().toArray(Measure[]::new);
        offset = measures[0].firstVariable();
        formulas = setup.network()
                .compile(setup.variables().stream()
                        .skip(offset)
                        .map(Variable::formula)
                        .toList());
    }

    /**
     * Takes the values of all slots, and brings those of the rules up to date.
     *
     * @throws SimulationException if a measure's arguments describe no distribution
     */
    public double logDensity(int row, double[] values) {
        formulas.refreshRules(values);
        double sum = 0;
        density = 1;
        for (int i = 0; i < measures.length; i++) {
            if (Double.isNaN(measures[i].value(row))) {
                continue;
            }
            readArguments(measures[i], values);
            long cell = (long) row * measures.length + i + 1;
            long hash = mix(mix(mix(cell, a), b), c);
            int entry = ENTRY * (int) (hash >>> (Long.SIZE - Integer.numberOfTrailingZeros(CACHED)));
            if (cache[entry] != (double) cell
                    || cache[entry + 1] != a
                    || cache[entry + 2] != b
                    || cache[entry + 3] != c) {
                fill(entry, cell, measures[i], row);
            }
            sum += cache[entry + 4];
            density *= cache[entry + 5];
        }
        return sum;
    }

    /** Returns the exponential of the last {@link #logDensity}, but for rounding, underflow and overflow. */
    public double density() {
        return density;
    }

    private static long mix(long hash, double value) {
        long bits = Double.doubleToRawLongBits(value);
        return (hash + (bits ^ (bits >>> Integer.SIZE))) * 0x9e3779b97f4a7c15L;
    }

    /** Adding 0 turns −0 into 0, which the cache could not tell apart. */
    private void readArguments(Measure measure, double[] values) {
        int first = measure.firstVariable() - offset;
        a = formulas.evaluate(first, values) + 0.0;
        b = measure.law.arity > 1 ? formulas.evaluate(first + 1, values) + 0.0 : 0;
        c = measure.law.arity > 2 ? formulas.evaluate(first + 2, values) + 0.0 : 0;
    }

    private void fill(int entry, long cell, Measure measure, int row) {
        double logDensity = measure.law.logDensity(measure.value(row), a, b, c);
        if (Double.isNaN(logDensity)) {
            throw measure.unusable(a, b, c, " at " + data.describe(row));
        }
        cache[entry] = (double) cell;
        cache[entry + 1] = a;
        cache[entry + 2] = b;
        cache[entry + 3] = c;
        cache[entry + 4] = logDensity;
        cache[entry + 5] = FastMath.exp(logDensity);
    }

    /** Returns how far a state is from giving a row: half its squared error, with the variance of a Poisson count. */
    public double distance(int row, double[] values) {
        formulas.refreshRules(values);
        double sum = 0;
        for (Measure measure : measures) {
            if (!Double.isNaN(measure.value(row))) {
                readArguments(measure, values);
                double y = measure.value(row);
                double mean = measure.law.mean(a, b);
                double error = y - (measure.law == MeasureLaw.LOGNORMAL ? FastMath.exp(mean) : mean);
                sum += error * error / (1 + Math.abs(y)) / 2;
            }
        }
        return sum;
    }

    /** Draws a value of each measure in a state. */
    public double[] draw(UniformRandomProvider random, double[] values) {
        formulas.refreshRules(values);
        double[] drawn = new double[measures.length];
        for (int i = 0; i < measures.length; i++) {
            readArguments(measures[i], values);
            drawn[i] = measures[i].law.draw(random, a, b, c);
        }
        return drawn;
    }

    public List<Evidence.Reading> asNormal(int row, double[] variables) {
        return Arrays.stream(measures)
                .filter(measure -> !Double.isNaN(measure.value(row)))
                .map(measure -> measure.asNormal(row, variables))
                .toList();
    }
}
