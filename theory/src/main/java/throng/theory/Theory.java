package throng.theory;

import java.util.ArrayList;
import java.util.List;
import throng.Experiment;
import throng.Monitor;
import throng.Progress;
import throng.Result;
import throng.internal.access.Experiments;
import throng.internal.setup.Setup;
import throng.internal.statistics.Overflow;
import throng.internal.tables.MemoryResult;
import throng.internal.tables.TableSet;
import throng.theory.internal.Predictor;

/**
 * Predicts the tables of an experiment, on the same grids, without simulating. The experiment's method is {@code lna}
 * (the linear noise approximation, and the default), {@code ode} (the rate equations) or {@code master} (the master
 * equation). Settings about sampling, such as the seed, are unused.
 *
 * <pre>{@code
 * Experiment experiment = Experiment.of(model).until(200).every(1).spectrum();
 * Result simulated = experiment.run();
 * Result predicted = Theory.predict(experiment);
 * }</pre>
 */
public final class Theory {
    private static final double SECONDS_BETWEEN_CALLS = 0.1;

    private Theory() {}

    /**
     * Returns the predicted tables. A setting that the method cannot honour is named in {@link Result#notices()}.
     *
     * @throws throng.InputException if the method does not suit the model
     * @throws throng.SimulationException if the calculation fails, outside a sweep; see {@link Result#failures()}
     */
    public static Result predict(Experiment experiment) {
        return predict(experiment, Monitor.NONE);
    }

    /** Like {@link #predict(Experiment)}, with a monitor that is called between points. Progress counts points. */
    public static Result predict(Experiment experiment, Monitor monitor) {
        Setup setup = Experiments.setup(experiment);
        Predictor predictor = Predictor.of(setup);
        TableSet tables = predictor.newTables();
        List<String> failures = new ArrayList<>();
        int total = setup.points().size();
        long start = System.nanoTime();
        double[] lastCall = {Double.NEGATIVE_INFINITY};
        boolean finished = predictor.reportAll(tables, Overflow.NONE, (point, failure) -> {
            failure.ifPresent(failures::add);
            double seconds = (double) (System.nanoTime() - start) * 1e-9;
            if (point + 1 < total && seconds - lastCall[0] < SECONDS_BETWEEN_CALLS) {
                return true;
            }
            lastCall[0] = seconds;
            return monitor.proceed(new Progress(point + 1, total, 0, seconds));
        });
        List<String> notices = new ArrayList<>(predictor.notices());
        notices.addAll(tables.notices());
        return new MemoryResult(
                tables.drain(), notices, failures, finished && failures.isEmpty(), predictor.method(), 0);
    }
}
