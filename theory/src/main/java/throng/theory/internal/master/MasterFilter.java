package throng.theory.internal.master;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import throng.internal.formula.Formula;
import throng.internal.setup.Setup;
import throng.model.Expr;
import throng.theory.internal.common.Belief;
import throng.theory.internal.common.Evidence;
import throng.theory.internal.common.PredictedTables;
import throng.theory.internal.common.Stage;
import throng.theory.internal.common.VariableSummary;

/**
 * The forward algorithm on the master equation: carry the probabilities to a row, multiply each by the row's density in
 * its state, and normalise (Ho et al., 2018, doi:10.1007/s00285-017-1160-3, take the same route for epidemics). It has no
 * Monte Carlo error, but its cost grows with the number of states, and it neglects those less likely than 1e-22.
 */
public final class MasterFilter {
    /** What the truncation loses is measured against a row's probability, down to this. */
    private static final double RAREST_ROW = 1e-6;

    private final Setup setup;
    private final Evidence evidence;
    private final PredictedTables layout;
    private final Jumps jumps;

    private static final class ImpossibleRow extends RuntimeException {
        private static final long serialVersionUID = 1;

        ImpossibleRow() {
            super(null, null, false, false);
        }
    }

    public MasterFilter(Setup setup, Evidence evidence) {
        this.setup = setup;
        this.evidence = evidence;
        layout = new PredictedTables(setup);
        jumps = new Jumps(setup.network(), layout.path().incidenceSlots());
    }

    public double logLikelihood(List<Stage> stages) {
        return new Truncation(jumps, stages, Truncation.NEVER).solve((space, allowance) -> {
            Pass pass = new Pass(space, allowance);
            try {
                new Evolution(space, allowance, new Arrivals(), pass).run(stages, setup.grid(), layout);
                return pass.total;
            } catch (ImpossibleRow e) {
                return Double.NEGATIVE_INFINITY;
            }
        });
    }

    private final class Pass implements Evolution.Observer {
        private final StateSpace space;
        private final Truncation.Allowance allowance;
        private double total;

        Pass(StateSpace space, Truncation.Allowance allowance) {
            this.space = space;
            this.allowance = allowance;
        }

        /** The evolution goes on from what this leaves in the probabilities. */
        @Override
        public void sample(Stage stage, double time, double[] probabilities) {
            int row = Arrays.binarySearch(evidence.times(), time);
            if (row < 0) {
                return;
            }
            Occupied before = new Occupied(space, stage, time, probabilities);
            evidence.predicted(row, before);
            double[] logs = new double[before.states.length];
            Arrays.setAll(logs, i -> evidence.logDensity(row, before.values(i)));
            double greatest = Arrays.stream(logs).max().orElse(Double.NEGATIVE_INFINITY);
            double sum = 0;
            for (int i = 0; i < logs.length && greatest > Double.NEGATIVE_INFINITY; i++) {
                probabilities[before.states[i]] *= StrictMath.exp(logs[i] - greatest);
                sum += probabilities[before.states[i]];
            }
            double chance = Math.max(sum, RAREST_ROW);
            allowance.check(Arrays.stream(space.losses(probabilities))
                    .map(loss -> loss / chance)
                    .toArray());
            if (sum == 0) {
                evidence.impossible(row, before);
                throw new ImpossibleRow();
            }
            Arrays.fill(probabilities, space.states(), probabilities.length, 0);
            for (int state : before.states) {
                probabilities[state] /= sum;
            }
            double term = greatest + StrictMath.log(sum);
            total += term;
            evidence.filtered(row, term, new Occupied(space, stage, time, probabilities));
        }
    }

    /** The states that have any probability. */
    private final class Occupied implements Belief {
        private final StateSpace space;
        private final Jumps.Cursor cursor;
        private final double time;
        private final int[] states;
        private final double[] weights;
        private double[] cumulative = {};

        Occupied(StateSpace space, Stage stage, double time, double[] probabilities) {
            this.space = space;
            this.time = time;
            cursor = space.cursor(stage);
            states = IntStream.range(0, space.states())
                    .filter(state -> probabilities[state] > 0)
                    .toArray();
            weights = Arrays.stream(states)
                    .mapToDouble(state -> probabilities[state])
                    .toArray();
        }

        double[] values(int position) {
            double[] values = cursor.moveTo(space.index(), states[position]);
            values[setup.network().timeSlot()] = time;
            return values;
        }

        @Override
        public Sample draw(UniformRandomProvider random, boolean withEvents) {
            if (cumulative.length == 0) {
                cumulative = weights.clone();
                for (int i = 1; i < cumulative.length; i++) {
                    cumulative[i] += cumulative[i - 1];
                }
            }
            int found = Arrays.binarySearch(cumulative, random.nextDouble() * cumulative[cumulative.length - 1]);
            return new Sample(values(found < 0 ? -found - 1 : found).clone(), new byte[0]);
        }

        @Override
        public VariableSummary summarise(int variable, double[] levels) {
            if (!layout.path().hasMean(variable)
                    || setup.path()
                            .firstIn(formula(variable), kind -> !kind.countsFirings())
                            .isPresent()) {
                return new VariableSummary(levels.length);
            }
            Formula formula = setup.network().compile(formula(variable));
            double[] values = new double[states.length];
            Arrays.setAll(values, i -> formula.evaluate(values(i)));
            return VariableSummary.of(values, weights, levels);
        }

        private Expr formula(int variable) {
            return setup.variables().get(variable).formula();
        }
    }
}
