package throng.theory.internal.lna;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jspecify.annotations.Nullable;
import throng.SimulationException;
import throng.internal.formula.Arithmetic;
import throng.internal.network.Network;
import throng.internal.random.Ziggurat;
import throng.internal.setup.PathFunction;
import throng.internal.setup.Setup;
import throng.internal.setup.Variable;
import throng.model.Expr;
import throng.theory.internal.common.Belief;
import throng.theory.internal.common.Evidence;
import throng.theory.internal.common.Formulas;
import throng.theory.internal.common.PredictedTables;
import throng.theory.internal.common.Stage;
import throng.theory.internal.common.VariableSummary;
import throng.theory.internal.numeric.Integrator;
import throng.theory.internal.numeric.Matrices;

/**
 * A Kalman filter on the linear noise approximation, which starts again from the filtered mean at each row (Fearnhead,
 * Giagos and Sherlock, 2014, doi:10.1111/biom.12152). Each measure is taken as normal, with its own mean and variance at
 * the predicted state. The cost does not grow with the counts, but it is poor where they are small.
 */
public final class KalmanFilter {
    private static final double TOLERANCE = 1e-8;
    private static final long MOST_STEPS = 200_000;

    /** A variance this far below its value before the row is what rounding leaves of zero. */
    private static final double NO_VARIANCE = 1e-9;

    private final Setup setup;
    private final Network network;
    private final Evidence evidence;
    private final PredictedTables layout;
    private final Kinetics kinetics;
    private final Gradients variables;
    private final int size;
    private final double[] state;

    public KalmanFilter(Setup setup, Evidence evidence) {
        this.setup = setup;
        this.evidence = evidence;
        network = setup.network();
        layout = new PredictedTables(setup);
        kinetics = new Kinetics(
                network, setup.path().of(PathFunction.Kind.INTEGRAL).size());
        variables = new Gradients(
                network, setup.variables().stream().map(Variable::formula).toList());
        size = kinetics.size();
        state = new double[MomentFlow.dimension(size, true)];
    }

    /** May be called once. */
    public double logLikelihood(List<Stage> stages) {
        System.arraycopy(kinetics.counts(stages.get(0).values()), 0, state, 0, size);
        boolean forced = network.laws().stream().anyMatch(law -> Formulas.driftsInTime(network, law));
        double longestStep = forced ? Formulas.longestStep(setup.grid()) : Double.POSITIVE_INFINITY;
        double total = 0;
        for (int i = 0; i < stages.size(); i++) {
            Stage stage = stages.get(i);
            if (!stage.resets().isEmpty()) {
                reset(stage);
            }
            Kinetics.Evaluator laws = kinetics.in(stage);
            Integrator integrator = new Integrator(
                    new MomentFlow(laws, true, laws::requireNoNegativeRate), TOLERANCE, longestStep, MOST_STEPS);
            double from = stage.start();
            for (double time : layout.samplesIn(stage, i + 1 == stages.size())) {
                advance(integrator, from, time);
                from = time;
                int row = Arrays.binarySearch(evidence.times(), time);
                total += row < 0 ? 0 : update(row, stage, time);
                if (total == Double.NEGATIVE_INFINITY) {
                    return total;
                }
                for (int slot : layout.path().incidenceSlots()) {
                    MomentFlow.clear(state, size, kinetics.index(slot));
                }
            }
            advance(integrator, from, stage.end());
        }
        return total;
    }

    private void advance(Integrator integrator, double from, double to) {
        if (integrator.advance(from, to, state) != Integrator.Ending.REACHED) {
            throw new SimulationException("The linear noise approximation cannot be followed past time "
                    + PredictedTables.rounded(integrator.time()) + ". Check the laws, or use --likelihood particle.");
        }
    }

    /** The same map as in a {@link TimeCourse}: the mean through the assignments, the covariance through their slopes. */
    private void reset(Stage stage) {
        List<Expr> formulas = stage.resets().stream()
                .map(reset -> Derivatives.withoutRounding(reset.value()))
                .toList();
        Gradients.Evaluator map = new Gradients(network, formulas).evaluator(stage.valuesBefore(), network.timeSlot());
        double[] counts = map.evaluate(stage.start(), state);
        map.differentiate();
        double[] rows = map.matrix().data;
        DMatrixRMaj slopes = CommonOps_DDRM.identity(size);
        for (int i = 0; i < counts.length; i++) {
            int count = kinetics.index(stage.resets().get(i).slot());
            state[count] = network.dependsOnCounts(formulas.get(i)) ? counts[i] : Arithmetic.round(counts[i]);
            System.arraycopy(rows, i * size, slopes.data, count * size, size);
        }
        MomentFlow.pack(Matrices.congruence(slopes, new DMatrixRMaj(covariance())), 1, state);
    }

    private double[][] covariance() {
        return MomentFlow.unpack(state, new double[size][size]);
    }

    /** Takes the row's values one at a time, which equals taking them together and needs no inverse. */
    private double update(int row, Stage stage, double time) {
        Normal before = new Normal(stage, time);
        evidence.predicted(row, before);
        double[][] covariance = covariance();
        double term = 0;
        for (Evidence.Reading reading : evidence.asNormal(row, before.means)) {
            double[] slopes = before.slopesOf(reading);
            double[] gain = new double[size];
            double[] earlierGain = new double[size];
            Arrays.setAll(gain, i -> dot(covariance[i], slopes));
            Arrays.setAll(earlierGain, i -> dot(before.covariance[i], slopes));
            double variance = dot(gain, slopes) + reading.variance;
            double residual = reading.residual - dot(state, slopes) + dot(before.counts, slopes);
            if (!(variance > NO_VARIANCE * Math.max(dot(earlierGain, slopes), NO_VARIANCE))) {
                term += Math.abs(residual) < 0.5 ? 0 : Double.NEGATIVE_INFINITY;
                continue;
            }
            double density =
                    reading.logJacobian - (StrictMath.log(2 * Math.PI * variance) + residual * residual / variance) / 2;
            term += reading.discrete ? Math.min(0, density) : density;
            for (int i = 0; i < size; i++) {
                state[i] += gain[i] * residual / variance;
                Matrices.addMultiple(covariance[i], -gain[i] / variance, gain, 0);
            }
        }
        if (!(term > Double.NEGATIVE_INFINITY)) {
            evidence.impossible(row, before);
            return Double.NEGATIVE_INFINITY;
        }
        for (int i = 0; i < size; i++) {
            state[i] = kinetics.isIntegral(i) ? state[i] : Math.max(0, state[i]);
            covariance[i][i] = Math.max(0, covariance[i][i]);
        }
        if (size > 0) {
            MomentFlow.pack(new DMatrixRMaj(covariance), 1, state);
        }
        evidence.filtered(row, term, new Normal(stage, time));
        return term;
    }

    private double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The present mean and covariance, with the variables taken as linear about that mean. */
    private final class Normal implements Belief {
        private final double[] counts = Arrays.copyOf(state, size);
        private final double[][] covariance = covariance();
        private final Gradients.Evaluator evaluator;
        private final double[] means;
        private @Nullable EigenDecomposition_F64<DMatrixRMaj> axes;

        Normal(Stage stage, double time) {
            evaluator = variables.evaluator(stage.values(), network.timeSlot());
            means = evaluator.evaluate(time, counts);
            evaluator.differentiate();
        }

        double[] slopesOf(Evidence.Reading reading) {
            double[] slopes = new double[size];
            for (int i = 0; i < reading.slopes.length; i++) {
                int[] pattern = variables.pattern(reading.firstVariable + i);
                for (int j = 0; j < pattern.length; j++) {
                    slopes[pattern[j]] += reading.slopes[i] * evaluator.slopes(reading.firstVariable + i)[j];
                }
            }
            return slopes;
        }

        /** Counts are rounded, and kept from falling below zero. */
        @Override
        public Sample draw(UniformRandomProvider random, boolean withEvents) {
            if (axes == null) {
                axes = DecompositionFactory_DDRM.eig(size, true, true);
                axes.decompose(new DMatrixRMaj(covariance));
            }
            double[] drawn = counts.clone();
            for (int axis = 0; axis < size; axis++) {
                double length = Math.sqrt(Math.max(0, axes.getEigenvalue(axis).real)) * Ziggurat.normal(random);
                Matrices.addMultiple(drawn, length, axes.getEigenVector(axis).data, 0);
            }
            double[] values = evaluator.values().clone();
            int[] slots = Formulas.countSlots(network);
            for (int i = 0; i < size; i++) {
                values[slots[i]] = kinetics.isIntegral(i) ? drawn[i] : Math.max(0, Math.rint(drawn[i]));
            }
            return new Sample(values, new byte[0]);
        }

        @Override
        public VariableSummary summarise(int variable, double[] levels) {
            VariableSummary summary = new VariableSummary(levels.length);
            summary.mean = means[variable];
            summary.variance = Math.max(0, evaluator.covariance(variable, variable, covariance));
            Gaussian law = new Gaussian(summary.mean, Math.sqrt(summary.variance), false);
            Arrays.setAll(summary.quantiles, level -> law.quantile(levels[level]));
            return summary;
        }
    }
}
