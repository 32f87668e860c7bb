package throng.theory.internal.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import throng.Report;
import throng.internal.setup.Grid;
import throng.internal.tables.Tables;
import throng.theory.internal.common.PredictedTables;
import throng.theory.internal.common.Stage;

/**
 * Writes what a long run gives. {@code states} describes its end. The pooled statistics describe its inside, where each
 * state is also weighted by its prospects of meeting the condition at the end.
 */
final class StationaryTables {
    private final StateSpace space;
    private final Generator generator;
    private final LongRun run;
    private final PredictedTables layout;
    private final Recorder.Summary inside;
    private final double[][] values;

    StationaryTables(
            StateSpace space,
            Stage stage,
            Generator generator,
            LongRun run,
            PredictedTables layout,
            Recorder recorder) {
        this.space = space;
        this.generator = generator;
        this.run = run;
        this.layout = layout;
        Snapshot weighted = new Snapshot(run.distribution, space.states()).weighBy(run.prospects);
        inside = recorder.summarise(space, stage, Double.NaN, weighted);
        values = recorder.values(
                space, stage, stage.end(), IntStream.range(0, space.states()).toArray());
    }

    void report(int[] wanted, Grid grid, Report report) {
        inside.report(report);
        layout.lagged(report, lagged(grid));
        double total = new Arrivals(wanted).share(run.distribution);
        for (int state = 0; state < space.states(); state++) {
            double probability = Arrays.binarySearch(wanted, state) < 0 ? 0 : run.distribution[state] / total;
            for (int variable = 0; variable < values.length; variable++) {
                Report.Row row = report.row(Tables.STATES).add(state);
                row.add(layout.names().get(variable))
                        .add(values[variable][state])
                        .add(probability);
            }
        }
        Currents.report(generator, space.states(), run.distribution, report);
    }

    /** Moves the distribution, times b's deviation, forward by each lag, and meets it with a's deviation. */
    private List<PredictedTables.Covariance> lagged(Grid grid) {
        int lags = layout.lags();
        if (lags == 0) {
            return List.of();
        }
        double[][][] covariances = new double[lags][values.length][values.length];
        int[] alive = IntStream.range(0, space.states())
                .filter(state -> run.distribution[state] > 0 && run.prospects[state] > 0)
                .toArray();
        double total = Arrays.stream(alive)
                .mapToDouble(state -> run.distribution[state] * run.prospects[state])
                .sum();
        double survival = StrictMath.exp(-run.decayRate * grid.step());
        for (int b = 0; b < values.length; b++) {
            Uniformisation propagator = new Uniformisation(generator, grid.multiple(lags - 1));
            double[] moved = new double[space.length()];
            double size = 0;
            for (int state : alive) {
                moved[state] = run.distribution[state] * (values[b][state] - inside.mean(b));
                size += Math.abs(moved[state]);
            }
            // The propagator drops what is small beside 1.
            for (int lag = 0; lag < lags && size > 0; lag++) {
                for (int state : alive) {
                    moved[state] /= lag == 0 ? size : survival;
                }
                for (double time = grid.multiple(Math.max(0, lag - 1)); time < grid.multiple(lag); ) {
                    time = propagator.advance(moved, time, grid.multiple(lag), new Arrivals());
                }
                for (int a = 0; a < values.length; a++) {
                    covariances[lag][a][b] = meet(alive, moved, a) * size / total;
                }
            }
        }
        List<PredictedTables.Covariance> byLag = new ArrayList<>();
        for (double[][] matrix : covariances) {
            byLag.add((a, b) -> matrix[a][b]);
        }
        return byLag;
    }

    private double meet(int[] alive, double[] moved, int variable) {
        double sum = 0;
        for (int state : alive) {
            sum += moved[state] * (values[variable][state] - inside.mean(variable)) * run.prospects[state];
        }
        return sum;
    }
}
