package throng.inference.internal.filter;

import java.util.List;
import throng.InputException;
import throng.SimulationException;
import throng.inference.internal.problem.FitSettings;
import throng.inference.internal.problem.Problem;
import throng.inference.internal.problem.RowDensity;
import throng.internal.setup.Setup;
import throng.theory.internal.TheoryFilter;
import throng.theory.internal.common.Belief;
import throng.theory.internal.common.Evidence;

/** The likelihood by the master equation or the linear noise approximation, which have no Monte Carlo error. */
public final class TheoryLikelihood implements Likelihood {
    /** A master equation at its limit of states needs about this much. */
    private static final long BYTES_PER_MASTER_EQUATION = 600L << 20;

    private final Problem problem;

    public TheoryLikelihood(Problem problem) {
        this.problem = problem;
    }

    @Override
    public List<FilterOutcome> evaluate(List<FilterRequest> requests, int threads, Pulse pulse) {
        FilterOutcome[] outcomes = new FilterOutcome[requests.size()];
        Team team = new Team(pulse);
        team.forEach(outcomes.length, usefulThreads(threads), i -> outcomes[i] = evaluate(requests.get(i), team));
        return List.of(outcomes);
    }

    public int usefulThreads(int threads) {
        boolean master = problem.settings().get(FitSettings.LIKELIHOOD).equals("master");
        return master
                ? (int) Math.max(1, Math.min(threads, Runtime.getRuntime().maxMemory() / BYTES_PER_MASTER_EQUATION))
                : threads;
    }

    /** Evaluates one request on this thread, which is one of a team. */
    public FilterOutcome evaluate(FilterRequest request, Team team) {
        try {
            Setup setup = TheoryFilter.prepare(problem.setupAt(request.values));
            FilterWatcher watcher = request.watcher == null ? new FilterWatcher() {} : request.watcher;
            return new FilterOutcome(
                    TheoryFilter.logLikelihood(setup, new Rows(setup, watcher, team)), Double.NaN, 0, 0, null);
        } catch (InputException | SimulationException e) {
            return FilterOutcome.failed(Problem.reworded(e));
        }
    }

    private final class Rows implements Evidence {
        private final Setup setup;
        private final RowDensity density;
        private final FilterWatcher watcher;
        private final Team team;

        Rows(Setup setup, FilterWatcher watcher, Team team) {
            this.setup = setup;
            this.watcher = watcher;
            this.team = team;
            density = new RowDensity(problem, setup);
        }

        @Override
        public double[] times() {
            return problem.data().times();
        }

        @Override
        public double logDensity(int row, double[] values) {
            return density.logDensity(row, values);
        }

        @Override
        public List<Reading> asNormal(int row, double[] variables) {
            return density.asNormal(row, variables);
        }

        @Override
        public void predicted(int row, Belief belief) {
            team.checkIn();
            watcher.predicted(row, belief, setup, density);
        }

        @Override
        public void filtered(int row, double logLikelihood, Belief belief) {
            watcher.filtered(row, logLikelihood, Double.NaN, belief, setup);
        }

        @Override
        public void impossible(int row, Belief predicted) {
            watcher.impossible(row, predicted);
        }
    }
}
