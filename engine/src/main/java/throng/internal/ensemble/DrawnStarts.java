package throng.internal.ensemble;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import throng.InputException;
import throng.Points;
import throng.SamplePath;
import throng.SimulationException;
import throng.internal.formula.Arithmetic;
import throng.internal.network.Network;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.Replicate;
import throng.internal.replicate.ReplicateSource;
import throng.internal.replicate.Simulator;
import throng.internal.replicate.WrappedSimulator;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
import throng.internal.twins.Variants;

/**
 * Starts each replicate of a run from one of a fit's {@link FittedDraws}. The run is compiled as if the drawn parameters
 * were swept, so that they, and what is defined from them, may differ from lane to lane.
 */
final class DrawnStarts {
    /** Where a value comes from: a column of the draws, or else a name of the run's own sweep, or else a constant. */
    private record Source(int drawn, int swept, double constant) {}

    private final FittedDraws fit;
    private final Points points;
    private final Setup setup;

    /** The values from which the initial ones are worked out, in the order of the compiled sweep. */
    private final Map<String, Source> free = new LinkedHashMap<>();

    /** The values that then replace initial ones. Nothing follows them: {@code N = S + I} holds at time 0 only. */
    private final Map<String, Source> replaced = new LinkedHashMap<>();

    private final Source[] freeSources;
    private final Source[] replacingSources;
    private final int[] replacedSlots;
    private final boolean restoresEvents;

    DrawnStarts(Setup asked) {
        Settings settings = asked.settings();
        Network network = asked.network();
        fit = settings.get(FittedDraws.DRAWS);
        points = asked.points();
        if (!Double.isNaN(fit.time()) && fit.time() != asked.grid().start()) {
            throw new InputException("The start was changed after the fit was given. Give the start first.");
        }
        Map<String, Double> set = new LinkedHashMap<>();
        Map<String, Source> given = new LinkedHashMap<>();
        settings.get(RunSettings.SET).forEach((name, value) -> {
            set.put(network.id(name), value);
            if (!value.equals(fit.inherited.get(name))) {
                given.put(network.id(name), new Source(-1, -1, value));
            }
        });
        for (int i = 0; i < points.names().size(); i++) {
            Source swept = new Source(-1, i, 0);
            given.put(network.id(points.names().get(i)), swept);
            free.put(network.id(points.names().get(i)), swept);
        }
        Set<String> changing = network.changingParameters();
        for (int i = 0; i < fit.state.size(); i++) {
            String name = fit.state.get(i);
            Source drawn = new Source(fit.parameters.size() + i, -1, 0);
            if (network.isCount(network.slot(name)) || changing.contains(name)) {
                replaced.put(name, given.getOrDefault(name, drawn));
                if (given.remove(name) != null) {
                    set.compute(name, (same, value) -> fit.inherited.get(name));
                    free.remove(name);
                }
            } else if (!given.containsKey(name)) {
                free.put(name, drawn);
            }
        }
        for (int i = 0; i < fit.parameters.size(); i++) {
            if (!given.containsKey(fit.parameters.get(i))) {
                free.put(fit.parameters.get(i), new Source(i, -1, 0));
            }
        }
        // What would be drawn anew must be fixed first. Its value is replaced afterwards.
        asked.initialValues().randomNames().stream()
                .filter(replaced::containsKey)
                .forEach(name -> free.putIfAbsent(name, Objects.requireNonNull(replaced.get(name))));
        set.keySet().removeAll(free.keySet());
        freeSources = free.values().toArray(Source[]::new);
        replacingSources = replaced.values().toArray(Source[]::new);
        setup = new Setup(
                asked.ownModel(),
                settings.with(RunSettings.SET, set)
                        .with(RunSettings.POINTS, Points.of(List.copyOf(free.keySet()), examples())));
        replacedSlots =
                replaced.keySet().stream().mapToInt(setup.network()::slot).toArray();
        restoresEvents = fit.restoresEvents(asked.ownModel());
    }

    /** Laws are guarded against 0/0 by what the compiled points allow, so these hold every draw and every point. */
    private List<double[]> examples() {
        return IntStream.range(0, Math.max(points.size(), fit.draws.size()))
                .mapToObj(i -> freeValues(i % points.size(), fit.draws.get(i % fit.draws.size())))
                .toList();
    }

    private double[] freeValues(int point, FittedDraws.Draw draw) {
        double[] values = new double[freeSources.length];
        Arrays.setAll(values, i -> value(freeSources[i], point, draw));
        return values;
    }

    private double value(Source source, int point, FittedDraws.Draw draw) {
        return source.drawn >= 0
                ? draw.values[source.drawn]
                : source.swept >= 0 ? points.value(point, source.swept) : source.constant;
    }

    /** Returns the setup to compile. Its points are not those of the run. */
    Setup setup() {
        return setup;
    }

    private void restart(Replicate replicate, CompiledExperiment experiment) {
        int point = replicate.point();
        FittedDraws.Draw draw = fit.draws.get((int) (replicate.number() % fit.draws.size()));
        double[] values = setup.initialValues().at(freeValues(point, draw), rounded -> {});
        for (int i = 0; i < replacedSlots.length; i++) {
            double value = value(replacingSources[i], point, draw);
            values[replacedSlots[i]] = setup.network().isCount(replacedSlots[i]) ? Arithmetic.round(value) : value;
        }
        replicate.assign(point, replicate.number(), values);
        if (restoresEvents) {
            PausedEvents.restore(draw.events, replicate.state(), experiment);
        }
    }

    /** Returns a simulator that starts each replicate from its draw. */
    Simulator around(Simulator plain, CompiledExperiment experiment) {
        return new WrappedSimulator(plain, source -> new Restarting(source, experiment));
    }

    /** Returns the variants of a replicate that starts from a draw. */
    Variants variants() {
        Set<String> drawn = new HashSet<>(replaced.keySet());
        free.entrySet().stream()
                .filter(value -> value.getValue().drawn >= 0)
                .forEach(value -> drawn.add(value.getKey()));
        return new Variants(setup, drawn, replacedSlots);
    }

    private final class Restarting implements ReplicateSource {
        private final ReplicateSource source;
        private final CompiledExperiment experiment;

        Restarting(ReplicateSource source, CompiledExperiment experiment) {
            this.source = source;
            this.experiment = experiment;
        }

        @Override
        public boolean next(Replicate replicate) {
            while (source.next(replicate)) {
                try {
                    restart(replicate, experiment);
                    return true;
                } catch (InputException e) {
                    source.failed(replicate, new SimulationException(String.valueOf(e.getMessage()), e));
                }
            }
            return false;
        }

        @Override
        public void finished(Replicate replicate, long events) {
            source.finished(replicate, events);
        }

        @Override
        public void finished(Replicate replicate, SamplePath path, long events) {
            source.finished(replicate, path, events);
        }

        @Override
        public void failed(Replicate replicate, SimulationException fault) {
            source.failed(replicate, fault);
        }

        @Override
        public boolean dropIfUseless(Replicate replicate) {
            return source.dropIfUseless(replicate);
        }

        @Override
        public boolean checkIn(long eventsInFlight) {
            return source.checkIn(eventsInFlight);
        }
    }
}
