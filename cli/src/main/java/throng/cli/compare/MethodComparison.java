package throng.cli.compare;

import static throng.Schema.Type.BOOLEAN;
import static throng.Schema.Type.INTEGER;
import static throng.Schema.Type.REAL;
import static throng.Schema.Type.TEXT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import throng.Experiment;
import throng.InputException;
import throng.Schema;
import throng.SimulationException;
import throng.Table;
import throng.internal.access.Experiments;
import throng.internal.catalogue.Methods;
import throng.internal.ensemble.Execution;
import throng.internal.ensemble.Plan;
import throng.internal.methods.Method;
import throng.internal.methods.direct.Direct;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
import throng.internal.statistics.paths.Trajectories;
import throng.internal.tables.ColumnTable;
import throng.model.Model;

/** Runs every method and kernel that applies to a model, within a time budget. */
public final class MethodComparison {
    public static final double DEFAULT_SECONDS = 20;

    public static final Schema SCHEMA = Schema.of("bench")
            .with(TEXT, "method", "kernel")
            .with(BOOLEAN, "exact", "auto")
            .with(REAL, "events_per_second", "events_per_second_sd")
            .with(REAL, "replicates_per_second", "replicates_per_second_sd", "setup_seconds")
            .with(INTEGER, "memory_bytes", "replicates")
            .with(REAL, "deviation", "chance_deviation")
            .with(TEXT, "note");

    private MethodComparison() {}

    /**
     * Returns a row for each method and kernel. One thread is used unless the experiment sets a number; a method that it
     * names is compared with {@code direct} alone. Interrupting the thread returns the rows finished so far.
     *
     * @param starting told the name of each row as its turn comes
     * @throws SimulationException if the model fails under {@code direct}; another method's failure is its note
     */
    public static Table run(Experiment experiment, double seconds, Consumer<String> starting) {
        if (!(seconds > 0 && seconds < Double.POSITIVE_INFINITY)) {
            throw new InputException("The time budget must be a positive number of seconds, not " + seconds + ".");
        }
        Model model = experiment.model();
        Settings settings = Experiments.settings(experiment);
        if (!settings.get(RunSettings.POINTS).names().isEmpty()) {
            throw new InputException("bench compares methods at one point. Replace the sweep with --set.");
        }
        List<Settings> candidates = candidates(model, settings);
        double share = seconds / candidates.stream().mapToDouble(Trial::shares).sum();
        List<Trial> trials = new ArrayList<>();
        for (Settings candidate : candidates) {
            starting.accept(candidate.get(RunSettings.METHOD) + (Trial.isOnVectors(candidate) ? " (simd)" : ""));
            Trial trial = new Trial(model, candidate, trials.size());
            try {
                trial.measure(share);
            } catch (SimulationException e) {
                if (trials.isEmpty()) {
                    throw e;
                }
                trial.note = "Failed. " + e.getMessage();
            }
            if (Thread.currentThread().isInterrupted()) {
                break;
            }
            trials.add(trial);
        }
        Setup plain = new Setup(model, variant(settings, new Direct(), "scalar"));
        return table(trials, Methods.automatic(plain).method().name());
    }

    /** Checks the settings under every method before any time is spent. {@code direct} comes first. */
    private static List<Settings> candidates(Model model, Settings settings) {
        boolean all = settings.get(RunSettings.METHOD).equals(Methods.AUTO);
        if (!all) {
            Methods.choose(new Setup(model, settings));
        }
        List<Settings> candidates = new ArrayList<>();
        for (Method method : Methods.ALL) {
            boolean direct = method.name().equals(Direct.NAME);
            if (!(all || direct || method.name().equals(settings.get(RunSettings.METHOD)))) {
                continue;
            }
            Settings scalar = variant(settings, method, "scalar");
            Setup setup = new Setup(model, scalar);
            if (method.refusal(setup).isPresent()) {
                continue;
            }
            Methods.choose(setup);
            candidates.add(scalar);
            if (method.laneProgram(setup).isPresent()
                    && !settings.get(RunSettings.KERNEL).equals("scalar")) {
                Settings simd = variant(settings, method, "simd");
                if (Execution.of(new Plan(new Setup(model, simd))).lanes() > 1) {
                    candidates.add(simd);
                }
            }
        }
        return candidates;
    }

    private static Settings variant(Settings settings, Method method, String kernel) {
        Settings variant = settings.with(RunSettings.METHOD, method.name())
                .with(RunSettings.KERNEL, kernel)
                .withDefault(RunSettings.THREADS, 1L)
                .without(Trajectories.KEEP)
                .without(RunSettings.KEEP_EVENTS);
        return method.exact() ? variant.without(RunSettings.EPSILON).without(RunSettings.STEP) : variant;
    }

    private static Table table(List<Trial> trials, String automatic) {
        ColumnTable table = new ColumnTable(SCHEMA);
        Trial reference = trials.stream()
                .filter(trial -> trial.method().equals(Direct.NAME))
                .max(Comparator.comparingLong(trial -> trial.replicates))
                .orElse(null);
        if (reference == null) {
            return table;
        }
        // The vector kernel is listed after the scalar one, and is what a run uses where there is one.
        int picked = trials.stream().map(Trial::method).toList().lastIndexOf(automatic);
        for (int row = 0; row < trials.size(); row++) {
            Trial trial = trials.get(row);
            Deviation deviation = trial == reference ? Deviation.NONE : Deviation.of(trial.moments, reference.moments);
            String note = trial.note;
            if (note == null && deviation.comparisons() == 0) {
                note = trial == reference ? "The reference." : "Too few replicates, or no variation, to compare.";
            }
            table.row(0)
                    .add(trial.method())
                    .add(trial.kernel)
                    .add(trial.exact ? 1 : 0)
                    .add(row == picked ? 1 : 0)
                    .add(trial.eventRate)
                    .add(trial.eventRate * trial.relativeSpread)
                    .add(trial.replicateRate)
                    .add(trial.replicateRate * trial.relativeSpread)
                    .add(trial.setupSeconds)
                    .add(trial.memoryBytes)
                    .add((double) trial.replicates)
                    .add(deviation.largest())
                    .add(deviation.byChance())
                    .add(note);
        }
        return table;
    }
}
