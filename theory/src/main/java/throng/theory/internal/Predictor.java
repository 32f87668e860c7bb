package throng.theory.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.Report;
import throng.Schema;
import throng.SimulationException;
import throng.internal.ensemble.FittedDraws;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.PathFunctions;
import throng.internal.setup.Setup;
import throng.internal.statistics.Overflow;
import throng.internal.statistics.importance.Importance;
import throng.internal.statistics.paths.Trajectories;
import throng.internal.statistics.samples.Distributions;
import throng.internal.syntax.Names;
import throng.internal.tables.PointNames;
import throng.internal.tables.TableSet;
import throng.theory.internal.common.BufferedReport;
import throng.theory.internal.common.Solver;
import throng.theory.internal.lna.LinearNoise;
import throng.theory.internal.master.MasterEquation;

/** Predicts an experiment point by point. What the points share is prepared once. */
public final class Predictor {
    public static final List<String> METHODS = List.of("lna", "ode", "master");

    private static final int POINTS_AHEAD_PER_THREAD = 4;

    /** Hears of each point once its rows are in the tables. */
    @FunctionalInterface
    public interface Listener {
        /** Returns false to stop. */
        boolean reported(int point, Optional<String> failure);
    }

    private record Outcome(
            int point, BufferedReport rows, @Nullable RuntimeException failure) {}

    private final Setup setup;
    private final String method;
    private final Solver solver;

    /** Reports the rows of one point. */
    private final BiConsumer<Integer, Report> course;

    private final List<String> courseNotices;

    private Predictor(Setup asked) {
        method = asked.settings().get(RunSettings.METHOD).equals("auto")
                ? "lna"
                : asked.settings().get(RunSettings.METHOD);
        setup = asked.forUse(
                method.equals("master") ? PathFunctions.Use.MASTER_EQUATION : PathFunctions.Use.RATE_EQUATIONS);
        if (!METHODS.contains(method)) {
            throw new InputException("--method: theory has no method '" + method + "'."
                    + Names.suggest(method, METHODS, "") + " Choose lna, ode or master.");
        }
        if (setup.settings().uses(FittedDraws.DRAWS)) {
            throw new InputException("Theory cannot start from a fit's draws. Use 'throng run'.");
        }
        if (setup.initialValues().isRandom()) {
            String name = setup.initialValues().randomNames().get(0);
            throw new InputException("'" + name + "' is drawn at random for each replicate, which theory cannot follow."
                    + " Fix it with --set " + name + "=VALUE, sweep it, or use 'throng run'.");
        }
        TheoryLimits.check(setup, method);
        if (setup.model().rateRules().isEmpty()) {
            StageSchedule timetable = new StageSchedule(setup);
            Solver staged =
                    method.equals("master") ? new MasterEquation(setup) : new LinearNoise(setup, method.equals("lna"));
            solver = staged;
            course = (point, rows) -> staged.solve(timetable.at(point, rows::notice), rows);
            courseNotices = setup.settings().has(RunSettings.TOLERANCE)
                    ? List.of("The model has no rate rules, so --tolerance is unused.")
                    : List.of();
        } else {
            // It only names the tables, and the flags that ode cannot honour.
            solver = new LinearNoise(setup, false);
            RateRuleEquations equations = new RateRuleEquations(setup);
            course = equations::solve;
            courseNotices = equations.notices();
        }
    }

    /**
     * Prepares the method that the settings name.
     *
     * @throws InputException if it does not suit the model
     */
    public static Predictor of(Setup setup) {
        return new Predictor(setup);
    }

    public String method() {
        return method;
    }

    /** Returns the tables that will be filled, apart from {@code points}. */
    public List<Schema> schemas() {
        return solver.schemas();
    }

    public TableSet newTables() {
        return new TableSet(setup.points(), Importance.addedTo(schemas(), setup));
    }

    /** Returns the notices that hold at every point, those of the setup included. */
    public List<String> notices() {
        Settings settings = setup.settings();
        List<String> notices = new ArrayList<>(setup.notices());
        if (settings.get(Trajectories.KEEP) > 0 || settings.get(RunSettings.KEEP_EVENTS) > 0) {
            notices.add("Theory has no single paths, so --keep and --keep-events give nothing.");
        }
        if (settings.has(RunSettings.EPSILON) || settings.has(RunSettings.STEP)) {
            notices.add("Theory chooses its own steps, so --epsilon and --step are unused.");
        }
        if (!settings.get(RunSettings.OWN_STATISTICS).isEmpty()) {
            notices.add("Theory has no single paths, so statistics of your own give nothing.");
        }
        if (Distributions.poolsHistogram(setup) && !setup.usesWindow() && !method.equals("ode")) {
            notices.add("Theory gives the histogram pooled over the window only with --stationary.");
        }
        if (!setup.model().constraints().isEmpty()) {
            notices.add(
                    "Theory does not watch the model's constraints. 'throng run' says how many replicates break them.");
        }
        notices.addAll(solver.notices());
        notices.addAll(courseNotices);
        return notices;
    }

    /** Adds one point to the tables. In a sweep, returns why it has no rows; outside one, a failure is thrown. */
    public Optional<String> report(int point, TableSet tables) {
        return deliver(solve(point), tables);
    }

    /** Works on several points at once and reports them in order, on this thread. Returns whether all were reported. */
    public boolean reportAll(TableSet tables, Overflow overflow, Listener listener) {
        Optional<Importance> importance = Importance.of(setup, overflow);
        // One master equation can take most of the memory.
        int threads = method.equals("master") ? 1 : setup.threads();
        int ahead = threads == 1 ? 1 : threads * POINTS_AHEAD_PER_THREAD;
        PrimitiveIterator.OfInt remaining =
                IntStream.range(0, setup.points().size()).iterator();
        Deque<Future<Outcome>> pending = new ArrayDeque<>();
        ExecutorService pool = Executors.newFixedThreadPool(threads, Predictor::daemon);
        try {
            while (remaining.hasNext() || !pending.isEmpty()) {
                while (remaining.hasNext() && pending.size() < ahead) {
                    int point = remaining.nextInt();
                    pending.add(pool.submit(() -> solve(point)));
                }
                Outcome outcome = pending.remove().get();
                Optional<String> failure = deliver(outcome, tables);
                importance.ifPresent(table ->
                        table.add(outcome.rows().means(setup.variables().size()), tables));
                if (!listener.reported(outcome.point(), failure)) {
                    return !remaining.hasNext() && pending.isEmpty();
                }
            }
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
        }
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "throng-theory");
        thread.setDaemon(true);
        return thread;
    }

    private Outcome solve(int point) {
        BufferedReport rows = new BufferedReport();
        try {
            course.accept(point, rows);
            return new Outcome(point, rows, null);
        } catch (InputException | SimulationException e) {
            return new Outcome(point, new BufferedReport(), e);
        }
    }

    private Optional<String> deliver(Outcome outcome, TableSet tables) {
        RuntimeException failure = outcome.failure();
        if (failure != null && setup.points().names().isEmpty()) {
            throw failure;
        }
        tables.begin(outcome.point());
        outcome.rows().copyTo(tables);
        return Optional.ofNullable(failure)
                .map(fault -> PointNames.prefix(setup.points(), outcome.point()) + fault.getMessage());
    }
}
