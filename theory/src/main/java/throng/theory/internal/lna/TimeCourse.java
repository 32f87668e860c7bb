package throng.theory.internal.lna;

import static throng.internal.syntax.FormulaPrinter.number;
import static throng.theory.internal.common.PredictedTables.rounded;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import throng.Report;
import throng.SimulationException;
import throng.internal.formula.Arithmetic;
import throng.internal.network.Network;
import throng.internal.setup.Setup;
import throng.model.Expr;
import throng.theory.internal.common.Formulas;
import throng.theory.internal.common.PredictedTables;
import throng.theory.internal.common.Stage;
import throng.theory.internal.numeric.Flow;
import throng.theory.internal.numeric.Integrator;
import throng.theory.internal.numeric.Matrices;

/** Integrates the means, and the covariance if wanted, from stage to stage, and reports each sample. */
final class TimeCourse {
    private static final double TOLERANCE = 1e-10;
    private static final long MOST_STEPS = 2_000_000;

    /** A mean further below zero than this is not a rounding error. */
    private static final double BELOW_ZERO = -1e-6;

    /** With zero this many standard deviations from the mean, a normal distribution puts 2% below it. */
    private static final double SAFE_DISTANCE = 2;

    /** Where a time course ends, and the greatest mean that each count had at a sample. */
    static final class Outcome {
        final double[] counts;
        final double[] greatest;

        Outcome(double[] counts, double[] greatest) {
            this.counts = counts;
            this.greatest = greatest;
        }
    }

    private final Setup setup;
    private final Network network;
    private final PredictedTables layout;
    private final Kinetics kinetics;
    private final Gradients variables;
    private final boolean noisy;
    private final boolean linear;
    private final double longestStep;
    private final int[] incidences;

    TimeCourse(Setup setup, PredictedTables layout, Kinetics kinetics, Gradients variables, boolean noisy) {
        this.setup = setup;
        this.layout = layout;
        this.kinetics = kinetics;
        this.variables = variables;
        this.noisy = noisy;
        network = setup.network();
        linear = kinetics.isLinear();
        incidences = Arrays.stream(layout.path().incidenceSlots())
                .map(kinetics::index)
                .toArray();
        boolean forced = network.laws().stream().anyMatch(law -> Formulas.driftsInTime(network, law));
        longestStep = forced ? Formulas.longestStep(setup.grid()) : Double.POSITIVE_INFINITY;
    }

    /** Returns whether a standard deviation is too large for a normal distribution of a count. */
    static boolean isNearZero(double mean, double variance) {
        return variance > -BELOW_ZERO && SAFE_DISTANCE * Math.sqrt(variance) > mean;
    }

    static String distrust(String where, String name, double mean, double variance) {
        return "The linear noise approximation is not to be trusted " + where + ": " + name + " has mean "
                + rounded(mean) + " and sd " + rounded(Math.sqrt(variance))
                + ", so zero is within reach. Compare with --method master or 'throng run'.";
    }

    Outcome follow(List<Stage> stages, Report report) {
        return new Pass(report).follow(stages);
    }

    private final class Pass {
        private final Report report;
        private final int size = kinetics.size();
        private final double[] state = new double[MomentFlow.dimension(size, noisy)];
        private final double[][] covariance = new double[noisy ? size : 0][noisy ? size : 0];
        private final double[] greatest = new double[size];
        private boolean warned;

        Pass(Report report) {
            this.report = report;
            // With linear laws the moments are exact, and only the normal shape is in doubt.
            warned = !noisy || (linear && !layout.wantsDistribution(0));
        }

        Outcome follow(List<Stage> stages) {
            System.arraycopy(kinetics.counts(stages.get(0).values()), 0, state, 0, size);
            for (int i = 0; i < stages.size(); i++) {
                if (!stages.get(i).resets().isEmpty()) {
                    reset(stages.get(i));
                }
                integrate(stages.get(i), layout.samplesIn(stages.get(i), i + 1 == stages.size()));
            }
            return new Outcome(Arrays.copyOf(state, size), greatest);
        }

        private void integrate(Stage stage, double[] times) {
            Kinetics.Evaluator laws = kinetics.in(stage);
            if (stage.start() == setup.grid().start() && stage.end() > stage.start()) {
                laws.at(stage.start(), state).badRate(0).ifPresent(fault -> {
                    throw new SimulationException(fault);
                });
            }
            Gradients.Evaluator recorded = variables.evaluator(stage.values(), network.timeSlot());
            Flow flow = new MomentFlow(laws, noisy, laws::requireNoNegativeRate);
            Integrator integrator = new Integrator(flow, TOLERANCE, longestStep, MOST_STEPS);
            if (incidences.length == 0) {
                require(
                        integrator.advance(
                                stage.start(),
                                stage.end(),
                                state,
                                times,
                                (sample, at) -> sample(times[sample], at, recorded)),
                        integrator,
                        laws);
                return;
            }
            double from = stage.start();
            for (double time : times) {
                require(integrator.advance(from, time, state), integrator, laws);
                if (time == setup.grid().times()[0]) {
                    clearIncidences();
                }
                sample(time, state, recorded);
                clearIncidences();
                from = time;
            }
            require(integrator.advance(from, stage.end(), state), integrator, laws);
        }

        private void clearIncidences() {
            for (int count : incidences) {
                MomentFlow.clear(state, size, count);
            }
        }

        private void require(Integrator.Ending ending, Integrator integrator, Kinetics.Evaluator laws) {
            requireCounts(integrator.time(), state);
            if (ending != Integrator.Ending.REACHED) {
                laws.at(integrator.time(), state);
                String reason = ending == Integrator.Ending.TOO_MANY_STEPS
                        ? "They took more than " + MOST_STEPS + " steps. Shorten --until."
                        : laws.badRate(Double.NEGATIVE_INFINITY)
                                .or(laws::badSlope)
                                .orElse("They grow without bound there, or a law is undefined. Shorten --until.");
                throw new SimulationException(
                        "The equations cannot be followed past time " + rounded(integrator.time()) + ". " + reason);
            }
        }

        private void requireCounts(double time, double[] at) {
            for (int i = 0; i < size; i++) {
                greatest[i] = Math.max(greatest[i], at[i]);
                if (!kinetics.isIntegral(i) && !(at[i] >= BELOW_ZERO * Math.max(1, greatest[i]))) {
                    throw new SimulationException("The mean of '" + kinetics.name(i) + "' is " + rounded(at[i])
                            + " at time " + rounded(time) + ". Make each law vanish when its reactants run out, or use"
                            + " --method master with --below-zero block.");
                }
            }
        }

        private void sample(double time, double[] at, Gradients.Evaluator recorded) {
            requireCounts(time, at);
            double[] means = recorded.evaluate(time, at);
            if (!noisy) {
                layout.moments(report, time, means, (a, b) -> Double.NaN);
                return;
            }
            MomentFlow.unpack(at, covariance);
            recorded.differentiate();
            PredictedTables.Covariance spread = (a, b) -> {
                double value = recorded.covariance(a, b, covariance);
                return a == b ? Math.max(0, value) : value;
            };
            layout.moments(report, time, means, spread);
            layout.covariances(report, time, spread);
            for (int a = 0; layout.wantsDistribution(time) && a < means.length; a++) {
                boolean isCount = setup.variables().get(a).isCount();
                layout.distribution(report, time, a, new Gaussian(means[a], Math.sqrt(spread.of(a, a)), isCount));
            }
            for (int i = 0; i < size && !warned; i++) {
                if (!kinetics.isIntegral(i)
                        && isNearZero(at[i], covariance[i][i])
                        && (linear || kinetics.drivesAReaction(i))) {
                    warned = true;
                    report.notice(distrust("at time " + number(time), kinetics.name(i), at[i], covariance[i][i]));
                }
            }
        }

        private Expr smoothed(Stage.Reset reset) {
            return Derivatives.withoutRounding(reset.value());
        }

        /** Maps the mean through the events' assignments, and the covariance through their derivatives. */
        private void reset(Stage stage) {
            List<Stage.Reset> resets = stage.resets();
            Gradients map =
                    new Gradients(network, resets.stream().map(this::smoothed).toList());
            Gradients.Evaluator assigned = map.evaluator(stage.valuesBefore(), network.timeSlot());
            double[] counts = assigned.evaluate(stage.start(), state);
            for (int i = 0; i < counts.length; i++) {
                boolean fixed = !network.dependsOnCounts(resets.get(i).value());
                state[kinetics.index(resets.get(i).slot())] = fixed ? Arithmetic.round(counts[i]) : counts[i];
            }
            requireCounts(stage.start(), state);
            if (noisy) {
                assigned.differentiate();
                DMatrixRMaj rows = assigned.matrix();
                DMatrixRMaj slopes = CommonOps_DDRM.identity(size);
                for (int i = 0; i < counts.length; i++) {
                    System.arraycopy(
                            rows.data,
                            i * size,
                            slopes.data,
                            kinetics.index(resets.get(i).slot()) * size,
                            size);
                }
                MomentFlow.pack(
                        Matrices.congruence(slopes, new DMatrixRMaj(MomentFlow.unpack(state, covariance))), 1, state);
            }
        }
    }
}
