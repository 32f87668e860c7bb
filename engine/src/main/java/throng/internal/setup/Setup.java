package throng.internal.setup;

import static throng.internal.syntax.FormulaPrinter.number;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.Kernel;
import throng.Points;
import throng.internal.network.Network;
import throng.internal.network.UndefinedLaws;
import throng.internal.notes.ReaderNotes;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.settings.Topic;
import throng.internal.syntax.BuiltIns;
import throng.internal.syntax.Names;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Operator;

/** What simulation and theory both start from: a model and settings, checked against each other. Immutable. */
public final class Setup {
    private static final int MOST_VARIABLES_WITH_COVARIANCE = 32;

    private final Settings settings;
    private final Network network;
    private final Grid grid;
    private final InitialValues initialValues;
    private final List<Variable> variables;
    private final List<String> variableNames;
    private final @Nullable Expr given;
    private final @Nullable Expr stopWhen;
    private final List<Expr> passages;

    public Setup(Model model, Settings settings) {
        this.settings = settings;
        settings.check();
        grid = new Grid(
                settings.find(RunSettings.UNTIL).orElse(Double.NaN),
                settings.find(RunSettings.EVERY).orElse(null),
                settings.get(RunSettings.BURN_IN));
        if (usesWindow() && grid.windowSamples() < 2) {
            throw new InputException("The window from --burn-in " + number(settings.get(RunSettings.BURN_IN))
                    + " to --until " + number(grid.until())
                    + " holds fewer than 2 evenly spaced samples. Lower --burn-in or --every.");
        }
        Network plain = Network.of(model, settings.uses(RunSettings.BELOW_ZERO));
        initialValues = new InitialValues(plain, settings.get(RunSettings.SET), settings.get(RunSettings.POINTS));
        network = UndefinedLaws.guard(plain, initialValues::signs);
        variables = chooseVariables(network, settings);
        variableNames = variables.stream().map(Variable::name).toList();
        given = settings.find(RunSettings.GIVEN)
                .map(text -> condition("--given", text))
                .orElse(null);
        stopWhen = settings.find(RunSettings.STOP_WHEN)
                .map(text -> condition("--stop-when", text))
                .orElse(null);
        List<String> asked = settings.get(RunSettings.PASSAGE);
        passages = Stream.concat(
                        asked.stream().map(text -> condition("--passage", text)),
                        model.constraints().stream().map(constraint -> Expr.call(Operator.NOT, constraint.condition())))
                .toList();
        if (Set.copyOf(asked).size() < asked.size()) {
            throw new InputException("--passage gives the same condition twice. Remove one.");
        }
    }

    /** The model's names come in model order, whatever order they were asked in; observed formulas follow. */
    private static List<Variable> chooseVariables(Network network, Settings settings) {
        Model model = network.model();
        List<String> defaults = model.recordedByDefault();
        List<String> names = new ArrayList<>(
                settings.get(RunSettings.RECORD).isEmpty()
                        ? defaults
                        : new LinkedHashSet<>(settings.get(RunSettings.RECORD)));
        names.removeAll(settings.get(RunSettings.OBSERVE).keySet().stream()
                .filter(name -> network.slot(name) < 0)
                .toList());
        for (String name : names) {
            if (network.slot(network.id(name)) < 0) {
                throw new InputException("--record: the model has nothing named '" + name + "'."
                        + Names.suggest(name, knownNames(model), " To record a formula, use --observe."));
            }
        }
        if (!settings.get(RunSettings.RECORD).isEmpty()) {
            names.sort(Comparator.comparingInt(name -> network.slot(network.id(name))));
        }
        List<Variable> variables = new ArrayList<>();
        for (String name : names) {
            int slot = network.slot(network.id(name));
            variables.add(new Variable(name, Expr.symbol(network.name(slot)), network.isCount(slot) ? slot : -1));
        }
        settings.get(RunSettings.OBSERVE).forEach((name, text) -> {
            if (name.isBlank() || network.slot(name) >= 0) {
                throw new InputException("--observe needs a name that the model does not use, not '" + name
                        + "'. To record one of the model's names, use --record.");
            }
            int earlier = variables.size() - names.size();
            variables.add(new Variable(name, formula(network, settings, "--observe", text, earlier), -1));
        });
        if (variables.isEmpty()) {
            throw new InputException("The model has no species, so there is nothing to record. Add a reaction.");
        }
        return List.copyOf(variables);
    }

    private static List<String> knownNames(Model model) {
        List<String> known = new ArrayList<>(model.evaluationOrder());
        known.addAll(ReaderNotes.of(model).displayNames().values());
        return known;
    }

    private Expr condition(String flag, String text) {
        return formula(
                network, settings, flag, text, settings.get(RunSettings.OBSERVE).size());
    }

    /** Reads a formula that may use the names of the first {@code visible} observed formulas. */
    private static Expr formula(Network network, Settings settings, String flag, String text, int visible) {
        try {
            Expr byId = withObserved(Expr.parse(text), settings, visible)
                    .substitute(symbol -> BuiltIns.constant(symbol.name()).isPresent()
                            ? symbol
                            : Expr.symbol(network.id(symbol.name())));
            return network.model().resolve(byId);
        } catch (InputException e) {
            throw new InputException(flag + " '" + text + "': " + e.getMessage(), e);
        }
    }

    private static Expr withObserved(Expr expr, Settings settings, int visible) {
        List<String> observed =
                List.copyOf(settings.get(RunSettings.OBSERVE).keySet()).subList(0, visible);
        return expr.substitute(symbol -> {
            int position = observed.indexOf(symbol.name());
            String text = settings.get(RunSettings.OBSERVE).get(symbol.name());
            return position < 0 || text == null ? symbol : withObserved(Expr.parse(text), settings, position);
        });
    }

    public Settings settings() {
        return settings;
    }

    public Model model() {
        return network.model();
    }

    public Network network() {
        return network;
    }

    public Grid grid() {
        return grid;
    }

    public Points points() {
        return settings.get(RunSettings.POINTS);
    }

    public InitialValues initialValues() {
        return initialValues;
    }

    public List<Variable> variables() {
        return variables;
    }

    public List<String> variableNames() {
        return variableNames;
    }

    /** Returns a recorded variable's position, for a flag that names it. */
    public int variable(String flag, String name) {
        List<String> names = variableNames();
        if (!names.contains(name)) {
            throw new InputException(flag + ": '" + name + "' is not a recorded variable."
                    + Names.suggest(name, names, " Add it with --record or --observe."));
        }
        return names.indexOf(name);
    }

    public Optional<Expr> given() {
        return Optional.ofNullable(given);
    }

    public Optional<Expr> stopWhen() {
        return Optional.ofNullable(stopWhen);
    }

    /**
     * Returns the conditions whose first times are measured: those of {@code --passage} in order, then for each of the
     * model's constraints that it is broken.
     */
    public List<Expr> passages() {
        return passages;
    }

    /** Returns those of the {@link #passages()} that {@code --passage} gives. */
    public List<Expr> askedPassages() {
        return passages.subList(0, settings.get(RunSettings.PASSAGE).size());
    }

    public boolean wantsCovariance() {
        return settings.find(RunSettings.COVARIANCE).orElse(variables.size() <= MOST_VARIABLES_WITH_COVARIANCE);
    }

    public int threads() {
        return settings.find(RunSettings.THREADS)
                .map(Long::intValue)
                .orElse(Runtime.getRuntime().availableProcessors());
    }

    public Kernel kernel() {
        return Kernel.valueOf(settings.get(RunSettings.KERNEL).toUpperCase(Locale.ROOT));
    }

    /** Returns the number of replicates at each point. */
    public long replicates() {
        return settings.get(RunSettings.REPLICATES);
    }

    /** Returns whether any statistic over the window is asked for. */
    public boolean usesWindow() {
        return settings.used().stream()
                .anyMatch(setting -> setting.topic() == Topic.WINDOW && !setting.equals(RunSettings.BURN_IN));
    }

    /** Returns the notices about the model and its initial values. */
    public List<String> notices() {
        return Stream.of(model().notices(), initialValues.notices(), EventRounding.notices(network))
                .flatMap(List::stream)
                .toList();
    }
}
