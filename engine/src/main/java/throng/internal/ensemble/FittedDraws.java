package throng.internal.ensemble;

import static java.nio.charset.StandardCharsets.UTF_8;
import static throng.internal.syntax.FormulaPrinter.number;

import java.io.ByteArrayOutputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import throng.InputException;
import throng.internal.network.Network;
import throng.internal.notes.ReaderNotes;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Setting;
import throng.internal.settings.Settings;
import throng.internal.settings.Topic;
import throng.model.Event;
import throng.model.Model;

/** Joint draws of a fit's parameters and of the state at its last datum, from which replicates can start. Immutable. */
public final class FittedDraws {
    public static final FittedDraws NONE = new FittedDraws(List.of(), List.of(), List.of(), Double.NaN, "", Map.of());

    public static final Setting<String> FROM = Setting.text(
                    "from",
                    Topic.FORECAST,
                    "DIR",
                    "Start each replicate at a fit's last datum, from a draw of its parameters and state. With --start,"
                            + " start afresh from drawn parameters.")
            .decidingNothing();

    /** What {@link #FROM} was found to hold. */
    public static final Setting<FittedDraws> DRAWS = Setting.object("fit", NONE);

    private static final double NO_ROUND_NUMBER = 1 + 0x1p-40;

    /** One draw. */
    public static final class Draw {
        final double[] values;
        final byte[] events;

        /**
         * @param values those of the parameters, then those of the state
         * @param events see {@link PausedEvents}; empty if the likelihood does not follow single paths
         */
        public Draw(double[] values, byte[] events) {
            this.values = values;
            this.events = events;
        }
    }

    final List<String> parameters;
    final List<String> state;
    final List<Draw> draws;
    private final double time;
    private final String events;

    /** What the fit adds to {@code --set}: its own fixed values, and stand-ins for estimated ones that the model lacks. */
    final Map<String, Double> inherited;

    private FittedDraws(
            List<String> parameters,
            List<String> state,
            List<Draw> draws,
            double time,
            String events,
            Map<String, Double> inherited) {
        this.parameters = parameters;
        this.state = state;
        this.draws = draws;
        this.time = time;
        this.events = events;
        this.inherited = inherited;
    }

    /** Takes draws in random order, since replicate k starts from draw k. */
    public static FittedDraws of(
            Model model,
            List<String> parameters,
            List<String> state,
            List<Draw> draws,
            double time,
            Map<String, Double> set) {
        return new FittedDraws(parameters, state, draws, time, describeEvents(model), set);
    }

    private static String describeEvents(Model model) {
        StringBuilder text = new StringBuilder();
        for (Event event : model.events()) {
            text.append(event.name()).append(event.valuesFromTriggerTime()).append('\0');
            event.assignments()
                    .forEach(assignment -> text.append(assignment.target()).append('\0'));
        }
        model.reactions().stream()
                .filter(reaction -> reaction.waitingTime().isPresent())
                .forEach(reaction ->
                        text.append("after ").append(reaction.name()).append('\0'));
        return text.toString();
    }

    /**
     * Returns the settings of a run that starts from these draws. What the run sets or sweeps wins over the fit.
     *
     * @throws InputException if the model is not one that can go on from the fit
     */
    public Settings applyTo(Model model, Settings asked) {
        boolean afresh = asked.has(RunSettings.START);
        Network network = Network.of(model, false);
        Stream.concat(parameters.stream(), afresh ? Stream.empty() : state.stream())
                .forEach(name -> {
                    if (network.slot(name) < 0 || network.isRule(network.slot(name))) {
                        throw new InputException(
                                "--from: the fit gives a value to '" + name + "', and this model has no such"
                                        + " species or parameter. Give the model that was fitted.");
                    }
                });
        if (!afresh) {
            requireCanGoOn(model, asked);
        }
        Map<String, Double> added = new TreeMap<>(inherited);
        for (int i = 0; i < parameters.size(); i++) {
            String name = parameters.get(i);
            if (ReaderNotes.of(model).withoutValue().contains(name) && !network.isCount(network.slot(name))) {
                // A stand-in must differ from any value that the user may set.
                double value = draws.get(0).values[i];
                added.put(name, value == 0 ? Double.MIN_NORMAL : value * NO_ROUND_NUMBER);
            }
        }
        Map<String, Double> set = new LinkedHashMap<>(added);
        Stream.concat(asked.get(RunSettings.SET).keySet().stream(), asked.get(RunSettings.POINTS).names().stream())
                .map(network::id)
                .forEach(set::remove);
        set.putAll(asked.get(RunSettings.SET));
        FittedDraws applied = new FittedDraws(
                parameters, afresh ? List.of() : state, draws, afresh ? Double.NaN : time, events, added);
        Settings settings = asked.with(RunSettings.SET, set).with(DRAWS, applied);
        return afresh ? settings : settings.with(RunSettings.START, time);
    }

    private void requireCanGoOn(Model model, Settings asked) {
        String afresh = " add --start to begin afresh from drawn parameters.";
        if (asked.find(RunSettings.UNTIL).orElse(Double.POSITIVE_INFINITY) <= time) {
            throw new InputException(
                    "--from starts at the last datum, at time " + number(time) + ". Give a later --until, or" + afresh);
        }
        if (!events.isEmpty() && !events.equals(describeEvents(model))) {
            throw new InputException(
                    "--from: this model's events or after() reactions are not those of the fit, whose states hold"
                            + " triggers and waits. Keep them, and change their parameters with --set, or" + afresh);
        }
        boolean remembers =
                model.events().stream().anyMatch(event -> event.delay() != null || !event.trueBeforeStart());
        if (!events.isEmpty() && remembers && draws.get(0).events.length == 0) {
            throw new InputException(
                    "--from: the fit's likelihood kept no record of the events that have happened or are"
                            + " waiting. Fit with --likelihood particle, or" + afresh);
        }
    }

    /** Returns the time of the states, or NaN if replicates start afresh. */
    double time() {
        return time;
    }

    /** A model that has gained events since the fit, as a scenario may, starts them as any run does. */
    boolean restoresEvents(Model model) {
        return !Double.isNaN(time) && draws.get(0).events.length > 0 && events.equals(describeEvents(model));
    }

    /** This is a released format. The same draws always give the same bytes. */
    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            for (Collection<String> names : List.of(parameters, state, List.of(events), inherited.keySet())) {
                out.writeInt(names.size());
                for (String name : names) {
                    writeBytes(name.getBytes(UTF_8), out);
                }
            }
            for (double value : inherited.values()) {
                out.writeDouble(value);
            }
            out.writeDouble(time);
            out.writeInt(draws.size());
            for (Draw draw : draws) {
                for (int i = 0; i < parameters.size() + state.size(); i++) {
                    out.writeDouble(draw.values[i]);
                }
                writeBytes(draw.events, out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void writeBytes(byte[] bytes, DataOutput out) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    public static FittedDraws fromBytes(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        List<String> parameters = readNames(in);
        List<String> state = readNames(in);
        String events = readNames(in).get(0);
        Map<String, Double> inherited = new LinkedHashMap<>();
        readNames(in).forEach(name -> inherited.put(name, in.getDouble()));
        double time = in.getDouble();
        List<Draw> draws = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            double[] values = new double[parameters.size() + state.size()];
            Arrays.setAll(values, i -> in.getDouble());
            draws.add(new Draw(values, readBytes(in)));
        }
        return new FittedDraws(parameters, state, draws, time, events, inherited);
    }

    private static List<String> readNames(ByteBuffer in) {
        List<String> names = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            names.add(new String(readBytes(in), UTF_8));
        }
        return names;
    }

    private static byte[] readBytes(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return bytes;
    }
}
