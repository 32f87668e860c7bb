package throng.theory.internal.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import throng.Report;
import throng.internal.formula.FormulaSet;
import throng.internal.setup.Setup;
import throng.internal.setup.Variable;
import throng.theory.internal.common.PredictedTables;
import throng.theory.internal.common.Stage;

/** Turns weights on states into the moments and distributions of the recorded variables. Immutable. */
final class Recorder {
    private final PredictedTables layout;
    private final FormulaSet variables;
    private final int timeSlot;
    private final MeanIntegrals integrals;
    private final boolean wantsCovariance;

    Recorder(Setup setup, PredictedTables layout, MeanIntegrals integrals) {
        this.integrals = integrals;
        this.layout = layout;
        variables = setup.network()
                .compile(setup.variables().stream().map(Variable::formula).toList());
        timeSlot = setup.network().timeSlot();
        wantsCovariance = setup.wantsCovariance();
    }

    /** Returns each variable's value in each of some states. */
    double[][] values(StateSpace space, Stage stage, double time, int[] states) {
        Jumps.Cursor cursor = space.cursor(stage);
        double[][] values = new double[variables.size()][states.length];
        for (int i = 0; i < states.length; i++) {
            double[] slots = cursor.moveTo(space.index(), states[i]);
            slots[timeSlot] = time;
            if (i == 0) {
                integrals.fill(time, slots);
            }
            variables.refreshRules(slots);
            for (int variable = 0; variable < values.length; variable++) {
                values[variable][i] = variables.evaluate(variable, slots);
            }
        }
        return values;
    }

    /** The weights need not add up to 1. A time of NaN stands for the stationary state. */
    Summary summarise(StateSpace space, Stage stage, double time, Snapshot snapshot) {
        double[][] values = values(space, stage, Double.isNaN(time) ? stage.end() : time, snapshot.states);
        return new Summary(time, values, snapshot.weights);
    }

    /** What the tables say of one time. */
    final class Summary {
        private final double time;
        private final double[] means;
        private final double[][] covariances;
        private final List<DiscreteMarginal> distributions = new ArrayList<>();

        private Summary(double time, double[][] values, double[] weights) {
            this.time = time;
            double total = Arrays.stream(weights).sum();
            means = new double[values.length];
            covariances = new double[values.length][];
            for (int a = 0; a < values.length; a++) {
                if (layout.wantsDistribution(time)) {
                    distributions.add(new DiscreteMarginal(values[a], weights, total));
                }
                means[a] = centre(values[a], weights, total);
            }
            for (int a = 0; a < values.length; a++) {
                covariances[a] = new double[wantsCovariance ? values.length - a : 1];
                for (int b = a; b < a + covariances[a].length; b++) {
                    double sum = 0;
                    for (int i = 0; i < weights.length; i++) {
                        sum += weights[i] * values[a][i] * values[b][i];
                    }
                    covariances[a][b - a] = sum / total;
                }
            }
        }

        /** Takes the mean from the values, in two passes so that a large count loses no digits, and returns it. */
        private static double centre(double[] values, double[] weights, double total) {
            double mean = 0;
            for (int pass = 0; pass < 2; pass++) {
                double sum = 0;
                for (int i = 0; i < weights.length; i++) {
                    sum += weights[i] * values[i];
                }
                double shift = sum / total;
                Arrays.setAll(values, i -> values[i] - shift);
                mean += shift;
            }
            return mean;
        }

        double mean(int variable) {
            return means[variable];
        }

        void report(Report report) {
            PredictedTables.Covariance covariance = (a, b) -> covariances[a][b - a];
            if (Double.isNaN(time)) {
                layout.stationary(report, means, covariance);
            } else {
                layout.moments(report, time, means, covariance);
                layout.covariances(report, time, covariance);
            }
            for (int variable = 0; variable < means.length; variable++) {
                if (Double.isNaN(means[variable]) && layout.path().hasMean(variable)) {
                    report.notice("'" + layout.names().get(variable) + "' is not a number, or infinite, in some states"
                            + " that can be reached. Results that depend on those values are null. Guard the formula"
                            + " with piecewise(...), or leave those states out with --given.");
                }
            }
            for (int variable = 0; variable < distributions.size(); variable++) {
                layout.distribution(report, time, variable, distributions.get(variable));
            }
        }
    }
}
