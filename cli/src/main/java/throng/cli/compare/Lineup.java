package throng.cli.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import throng.InputException;
import throng.internal.catalogue.Methods;
import throng.internal.codegen.Row;
import throng.internal.ensemble.Plan;
import throng.internal.lanes.LaneKernel;
import throng.internal.lanes.VectorSupport;
import throng.internal.methods.Method;
import throng.internal.methods.direct.Direct;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
import throng.internal.statistics.paths.Trajectories;
import throng.model.Model;

/**
 * Which methods to compare.
 *
 * @param names those to compare with {@code direct}; empty for all that accept the model
 * @param steps for the approximate methods, each of which gets a row for each value
 * @param epsilons likewise
 */
public record Lineup(List<String> names, List<Double> steps, List<Double> epsilons) {
    /** Returns how many rows an approximate method gets for each kernel. */
    int accuracies() {
        return Math.max(1, steps.size() + epsilons.size());
    }

    /** Checks the settings under every method, so that no time is spent on a bad request. {@code direct} comes first. */
    List<Contender> at(Model model, Settings asked, String automatic, Consumer<String> leftOut) {
        if (!steps.isEmpty() && !epsilons.isEmpty()) {
            throw new InputException("Give only one of --step and --epsilon.");
        }
        List<Method> named = names.stream().map(Methods::named).toList();
        if (!named.isEmpty() && named.stream().allMatch(Method::exact)) {
            Methods.choose(new Setup(model, withEachAccuracy(asked).get(0).with(RunSettings.METHOD, names.get(0))));
        }
        List<Contender> contenders = new ArrayList<>();
        for (Method method : Methods.available()) {
            boolean unasked =
                    accuracies() == 1 || !method.exact() || method.name().equals(automatic);
            if (method.name().equals(Direct.NAME) || (names.isEmpty() ? unasked : names.contains(method.name()))) {
                Settings settings = forTiming(asked).with(RunSettings.METHOD, method.name());
                for (Settings each : method.exact() ? List.of(settings) : withEachAccuracy(settings)) {
                    add(method, new Setup(model, each), contenders, leftOut);
                }
            }
        }
        return contenders;
    }

    private void add(Method method, Setup setup, List<Contender> contenders, Consumer<String> leftOut) {
        Optional<String> refusal = method.refusal(setup);
        boolean needed = names.contains(method.name()) || method.name().equals(Direct.NAME);
        if (refusal.isPresent() && !needed) {
            leftOut.accept(method.name() + " is left out. " + refusal.get());
            return;
        }
        Settings settings = new Plan(setup).setup().settings();
        boolean vectors = !settings.get(RunSettings.KERNEL).equals("scalar")
                && isOnLanes(method, setup)
                && VectorSupport.obstacle(true).isEmpty();
        // The kernels have the same error, so a range of steps is run only on the one that a run would use.
        if (!vectors || method.exact() || accuracies() == 1) {
            contenders.add(new Contender(method, settings.with(RunSettings.KERNEL, "scalar")));
        }
        if (vectors) {
            contenders.add(new Contender(method, settings.with(RunSettings.KERNEL, "simd")));
        }
    }

    static boolean isOnLanes(Method method, Setup setup) {
        return method.laneProgram(setup).isPresent() && LaneKernel.suits(setup.network(), method.exact());
    }

    /** A trial sets its own numbers of replicates. The setting only sizes the tiles, which must be full. */
    static Settings forTiming(Settings asked) {
        long threads = asked.find(RunSettings.THREADS).orElse(1L);
        return asked.with(RunSettings.THREADS, threads)
                .with(RunSettings.REPLICATES, Row.LANES * threads)
                .without(Trajectories.KEEP)
                .without(RunSettings.KEEP_EVENTS);
    }

    private List<Settings> withEachAccuracy(Settings settings) {
        List<Settings> all = new ArrayList<>();
        steps.forEach(step -> all.add(settings.with(RunSettings.STEP, step)));
        epsilons.forEach(epsilon -> all.add(settings.with(RunSettings.EPSILON, epsilon)));
        return all.isEmpty() ? List.of(settings) : all;
    }
}
