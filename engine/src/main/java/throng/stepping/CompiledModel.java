package throng.stepping;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import throng.Experiment;
import throng.InputException;
import throng.Points;
import throng.SimulationException;
import throng.internal.access.Experiments;
import throng.internal.catalogue.Methods;
import throng.internal.codegen.Row;
import throng.internal.methods.CompiledMethod;
import throng.internal.methods.Method;
import throng.internal.methods.hybrid.Hybrid;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.OwnSimulator;
import throng.internal.replicate.ReplicateState;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Setting;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
import throng.internal.syntax.FormulaPrinter;
import throng.model.Model;

/**
 * A model and a method, compiled once for any values of some free parameters. Threads may share it.
 *
 * <pre>{@code
 * CompiledModel sir = CompiledModel.of(Experiment.of(model), "r", "a");
 * Population outbreaks = sir.start(Points.of("r", 0.002), 10_000, 1);
 * outbreaks.advanceTo(6);
 * double[] ill = outbreaks.get("I");
 * }</pre>
 */
public final class CompiledModel {
    private static final List<Setting<?>> APPLICABLE = List.of(
            RunSettings.SET,
            RunSettings.START,
            RunSettings.BELOW_ZERO,
            RunSettings.MAX_EVENTS,
            RunSettings.METHOD,
            RunSettings.EPSILON,
            RunSettings.STEP,
            RunSettings.TOLERANCE,
            RunSettings.KERNEL,
            RunSettings.THREADS);

    /** So short that no fixed step is refused for needing too many to get there. */
    private static final double UNUSED_LENGTH = 1e-300;

    final FreeParameters free;
    final CompiledExperiment experiment;
    final CompiledMethod compiled;

    /** Simulators between advances, kept so that the next finds its memory and its code ready. */
    final Queue<OwnSimulator> idle = new ConcurrentLinkedQueue<>();

    private final Method method;

    private CompiledModel(Model model, Settings given, List<String> freeNames) {
        // The grid is never used, and the number of replicates only sizes the tiles.
        double start = given.get(RunSettings.START);
        Settings settings = given.with(RunSettings.TIMES, List.of(Math.max(Math.nextUp(start), start + UNUSED_LENGTH)));
        free = new FreeParameters(model, settings, freeNames);
        Setup setup = new Setup(
                model,
                free.leftOpenIn(settings)
                        .with(
                                RunSettings.REPLICATES,
                                Row.LANES
                                        * settings.find(RunSettings.THREADS).orElse((long)
                                                Runtime.getRuntime().availableProcessors())));
        method = Methods.choose(setup).method();
        experiment = CompiledExperiment.openEnded(setup, method.exact());
        compiled = CompiledMethod.of(method, experiment);
    }

    /**
     * Compiles an experiment's model with its {@code set}, {@code start}, {@code method}, {@code epsilon}, {@code step}, {@code tolerance}, {@code
     * kernel}, {@code threads}, {@code blockBelowZero} and {@code maxEvents}. That limit applies to each advance.
     *
     * @param freeParameters the parameters and initial counts in which replicates may differ; all others are fixed
     * @throws InputException if the experiment has any other setting, or a name cannot be free
     */
    public static CompiledModel of(Experiment experiment, String... freeParameters) {
        Settings settings = Experiments.settings(experiment);
        List<String> others = settings.used().stream()
                .filter(setting -> !APPLICABLE.contains(setting))
                .map(Setting::name)
                .toList();
        if (!others.isEmpty()) {
            throw new InputException("A population has no use for the experiment's " + String.join(", ", others)
                    + ". Leave that out: 'start' takes the points, size and seed, and 'advanceTo' the times.");
        }
        return new CompiledModel(experiment.model(), settings, List.of(freeParameters));
    }

    /** Returns the names of the free parameters. */
    public List<String> freeParameters() {
        return free.names();
    }

    /** Returns the name of the method used. */
    public String method() {
        return method.name();
    }

    /** Returns what the user should know about the model, the method and the kernel. */
    public List<String> notices() {
        List<String> notices = new ArrayList<>(experiment.setup().notices());
        if (experiment.setup().isHybrid()) {
            notices.add(Hybrid.notice(experiment.setup()));
        } else if (!method.exact()) {
            notices.add("The method " + method.name()
                    + " is approximate. Compare with a smaller step, or with an exact method.");
        }
        if (!experiment.setup().model().constraints().isEmpty()) {
            notices.add("A population does not report the model's constraints. Test them with 'get'.");
        }
        experiment
                .setup()
                .series()
                .forEach(series -> notices.add("The series " + series.name() + " holds its last value after time "
                        + FormulaPrinter.number(series.lastTime()) + "."));
        notices.addAll(compiled.notices());
        return List.copyOf(notices);
    }

    /** Like {@link #start(Points, int, long)}, with the model's own values. */
    public Population start(int size, long seed) {
        return start(Points.SINGLE, size, seed);
    }

    /**
     * Returns new replicates at the start, after their random values are drawn and any events at that time have happened.
     * Initial counts are rounded to whole numbers.
     *
     * @param points values of free parameters; one that is left out has the model's value, unless that is random or is
     *     defined from one that is given
     * @param each the number of replicates at each point. Those of the first point come first
     * @throws InputException if a name is not free, a free one has no value, or a count is impossible
     * @throws SimulationException if a random value or an event fails
     */
    public Population start(Points points, int each, long seed) {
        if (each < 1 || (long) each * points.size() > Population.MOST_REPLICATES) {
            throw new InputException("A population holds from 1 to " + Population.MOST_REPLICATES + " replicates, not "
                    + (long) each * points.size() + ".");
        }
        free.requireNoneFollows(points.names());
        double[][] initial = new double[points.size()][];
        Arrays.setAll(initial, point -> experiment.setup().initialValues().at(free.at(points, point), rounded -> {}));
        Population population = new Population(this, newStates(each * points.size()), seed, 0, 0);
        double[] times = {experiment.setup().grid().start()};
        population.advance((replicate, number) -> replicate.assignNew(seed, number, initial[number / each], times));
        return population;
    }

    /**
     * Reads what {@link Population#save} wrote, and no more. The population goes on just as the saved one would have.
     *
     * @throws InputException if it is damaged, or was saved with other names, events, fixed values or another method.
     *     The formulas of laws and events are not compared
     * @throws IOException if the stream fails
     */
    public Population load(InputStream in) throws IOException {
        return SavedPopulation.read(this, in);
    }

    ReplicateState newState() {
        return new ReplicateState(experiment, compiled.keptValues());
    }

    ReplicateState[] newStates(int count) {
        ReplicateState[] states = new ReplicateState[count];
        Arrays.setAll(states, i -> newState());
        return states;
    }
}
