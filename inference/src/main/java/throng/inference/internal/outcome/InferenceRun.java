package throng.inference.internal.outcome;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import throng.Monitor;
import throng.Points;
import throng.Progress;
import throng.Statistic;
import throng.inference.internal.filter.FilterOutcome;
import throng.inference.internal.filter.FilterRequest;
import throng.inference.internal.filter.Likelihood;
import throng.inference.internal.filter.Pulse;
import throng.inference.internal.problem.FitSettings;
import throng.inference.internal.problem.Measure;
import throng.inference.internal.problem.Problem;
import throng.inference.internal.search.Journal;
import throng.inference.internal.search.Trials;
import throng.internal.ensemble.PointRun;
import throng.internal.ensemble.PointState;
import throng.internal.ensemble.Task;
import throng.internal.settings.RunSettings;
import throng.internal.tables.FitTables;

/** Works out the likelihood at some points, a few side by side, or does the one point of a fit. */
final class InferenceRun implements PointRun {
    private static final long NANOS_BETWEEN_CALLS = 100_000_000;

    /** Points are taken together until there are this many particles for each thread. They are saved when all have ended. */
    private static final int PARTICLES_PER_THREAD = 1 << 16;

    private static final int THEORY_POINTS_PER_THREAD = 4;
    private static final int BYTES_OF_OPEN_POINTS = 32 << 20;

    private final Problem problem;
    private final Likelihood likelihood;
    private final Statistic<?> kind;
    private final Iterator<Task> tasks;
    private final long total;
    private final int threads;

    /** Saved points that were taken with a batch which has not ended. A checkpoint must not lose them. */
    private final List<Task> open = new ArrayList<>();

    private @Nullable Journal journal;
    private @Nullable Trials trials;
    private Supplier<String> activity = () -> "";
    private long began;
    private long lastCall;
    private long done;
    private long events;

    InferenceRun(
            Problem problem, Likelihood likelihood, Statistic<?> kind, Iterator<Task> tasks, long total, int threads) {
        this.problem = problem;
        this.likelihood = likelihood;
        this.kind = kind;
        this.tasks = tasks;
        this.total = total;
        this.threads = threads;
    }

    @Override
    public boolean run(Consumer<PointState> finished, Monitor monitor) {
        began = System.nanoTime();
        lastCall = began - NANOS_BETWEEN_CALLS;
        Pulse pulse = () -> {
            if (System.nanoTime() - lastCall >= NANOS_BETWEEN_CALLS) {
                problem.settings().get(FitSettings.ACTIVITY).accept(activity.get());
                if (!monitor.proceed(progress())) {
                    throw new Pulse.Cancelled();
                }
                lastCall = System.nanoTime();
            }
        };
        try {
            while (tasks.hasNext()) {
                while (tasks.hasNext() && open.size() < batchSize()) {
                    open.add(tasks.next());
                }
                List<PointState> states = problem.isFit() ? List.of(fit(open.get(0), pulse)) : evaluate(pulse);
                open.clear();
                states.forEach(finished);
                done += states.size();
            }
        } catch (Pulse.Cancelled e) {
            return false;
        }
        monitor.proceed(progress());
        return true;
    }

    private int particles() {
        return problem.usesParticles()
                ? problem.settings().get(FitSettings.PARTICLES).intValue()
                : 0;
    }

    private long batchSize() {
        long wanted = problem.isFit()
                ? 1
                : (long) threads
                        * (problem.usesParticles() ? PARTICLES_PER_THREAD / particles() : THEORY_POINTS_PER_THREAD);
        return Math.max(1, Math.min(wanted, BYTES_OF_OPEN_POINTS / kind.bytes()));
    }

    private static @Nullable PointState ifFinished(Task task) {
        PointState saved = task.saved();
        return saved != null && (saved.done().size() > 0 || saved.failure().isPresent()) ? saved : null;
    }

    private List<PointState> evaluate(Pulse pulse) {
        Points points = problem.setup().points();
        long seed = problem.settings().get(RunSettings.SEED);
        RowSamples samples =
                points.names().isEmpty() ? new RowSamples(problem, seed, PooledSamples.suitableDraws(problem)) : null;
        List<FilterRequest> requests = new ArrayList<>();
        Queue<FilterRows> watchers = new ArrayDeque<>();
        for (Task task : open) {
            if (ifFinished(task) == null) {
                FilterRows rows = new FilterRows(problem, particles(), true, samples);
                boolean independent = problem.settings().get(RunSettings.INDEPENDENT_POINTS);
                requests.add(new FilterRequest(
                                points.values(task.point()),
                                independent ? FilterRequest.derivedSeed(seed, task.point()) : seed,
                                particles())
                        .watchedBy(rows));
                watchers.add(rows);
                if (total == 1) {
                    activity = () -> "Filtering: " + rows.rows() + " of "
                            + problem.data().rows() + " rows";
                }
            }
        }
        Iterator<FilterOutcome> outcomes =
                likelihood.evaluate(requests, threads, pulse).iterator();
        List<PointState> states = new ArrayList<>();
        for (Task task : open) {
            PointState saved = ifFinished(task);
            states.add(saved != null ? saved : conclude(task.point(), outcomes.next(), watchers.remove(), samples));
        }
        return states;
    }

    private PointState conclude(int point, FilterOutcome outcome, FilterRows rows, @Nullable RowSamples samples) {
        PointRecord record = new PointRecord(kind.tables());
        if (outcome.failure() != null) {
            PointState failed = record.asState(point, kind);
            failed.fail(0, outcome.failure());
            return failed;
        }
        rows.report(outcome, record);
        if (samples != null) {
            new PooledSamples(problem, List.of(samples)).reportPredictive(record);
        }
        return finished(point, record, outcome.events());
    }

    private PointState fit(Task task, Pulse pulse) {
        PointState saved = task.saved();
        if (saved != null && ifFinished(task) != null) {
            return saved;
        }
        Journal resumed = new Journal(
                saved == null ? new byte[0] : PointRecord.in(saved, kind).journal,
                problem.settings().get(RunSettings.MAX_EVENTS));
        Trials shared = new Trials(problem, likelihood, resumed, threads, pulse);
        journal = resumed;
        trials = shared;
        activity = shared::activity;
        PointRecord record = new PointRecord(kind.tables());
        new Fit(problem, shared, record).run();
        journal = null;
        trials = null;
        return finished(0, record, shared.events());
    }

    private PointState finished(int point, PointRecord record, long firings) {
        for (int row = 0; point == 0 && row < problem.data().rows(); row++) {
            for (Measure measure : problem.measures()) {
                if (!Double.isNaN(measure.value(row))) {
                    record.row(FitTables.DATA)
                            .add(problem.data().times()[row])
                            .add(measure.column())
                            .add(measure.value(row));
                }
            }
        }
        PointState state = record.asState(point, kind);
        state.done().add(0, 1);
        state.addEvents(firings);
        events += firings;
        return state;
    }

    @Override
    public void forEachUnfinished(Consumer<PointState> reader) {
        if (journal != null) {
            PointRecord record = new PointRecord(kind.tables());
            record.journal = journal.toBytes();
            reader.accept(record.asState(0, kind));
        } else {
            open.stream().map(InferenceRun::ifFinished).filter(Objects::nonNull).forEach(reader);
        }
    }

    /** A likelihood counts points, and a fit the hundredths of its effective draws. */
    @Override
    public Progress progress() {
        double seconds = (double) (System.nanoTime() - began) * 1e-9;
        if (trials != null) {
            return new Progress((long) (100 * trials.share()), 100, trials.events(), seconds);
        }
        return problem.isFit()
                ? new Progress(100 * done, 100, events, seconds)
                : new Progress(done, total, events, seconds);
    }

    @Override
    public double vectorShare() {
        return likelihood.vectorShare();
    }
}
