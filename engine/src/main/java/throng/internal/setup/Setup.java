package throng.internal.setup;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.Points;
import throng.internal.network.Network;
import throng.internal.syntax.Names;
import throng.model.Expr;
import throng.model.Model;

/** What simulation and theory both start from: a model and settings, checked against each other. Immutable. */
public final class Setup {
    private static final int MOST_VARIABLES_WITH_COVARIANCE = 32;

    private final Settings settings;
    private final Network network;
    private final Grid grid;
    private final InitialValues initialValues;
    private final List<Variable> variables;
    private final @Nullable Expr given;
    private final @Nullable Expr stopWhen;
    private final List<Expr> passages;

    public Setup(Model model, Settings settings) {
        this.settings = settings.copy();
        requireAtLeast("-n", settings.replicates, 1);
        requireAtLeast("--threads", threads(), 1);
        requireAtLeast("--keep", settings.keep, 0);
        requireAtLeast("--keep-events", settings.keepEvents, 0);
        requireAtLeast("--max-events", settings.maxEvents, 1);
        grid = new Grid(settings.until, settings.every, settings.burnIn);
        network = Network.of(model, settings.blockBelowZero);
        initialValues = new InitialValues(network, settings.set, settings.points);
        variables = chooseVariables(network, settings);
        given = settings.given == null ? null : condition(model, "--given", settings.given);
        stopWhen = settings.stopWhen == null ? null : condition(model, "--stop-when", settings.stopWhen);
        passages = settings.passage.stream()
                .map(text -> condition(model, "--passage", text))
                .toList();
        if (Set.copyOf(settings.passage).size() < passages.size()) {
            throw new InputException("--passage gives the same condition twice. Remove one.");
        }
    }

    private static void requireAtLeast(String flag, long value, long least) {
        if (value < least) {
            throw new InputException(flag + " must be at least " + least + ", not " + value + ".");
        }
    }

    /** The model's names come in model order, whatever order they were asked in; observed formulas follow. */
    private static List<Variable> chooseVariables(Network network, Settings settings) {
        Model model = network.model();
        List<String> defaults = model.recordedByDefault();
        List<String> names =
                new ArrayList<>(settings.record.isEmpty() ? defaults : new LinkedHashSet<>(settings.record));
        names.removeAll(settings.observe.keySet().stream()
                .filter(name -> network.slot(name) < 0)
                .toList());
        for (String name : names) {
            if (network.slot(name) < 0) {
                throw new InputException("--record: the model has nothing named '" + name + "'."
                        + Names.suggest(name, model.evaluationOrder(), " To record a formula, use --observe."));
            }
        }
        if (!settings.record.isEmpty()) {
            names.sort(Comparator.comparingInt(network::slot));
        }
        List<Variable> variables = new ArrayList<>();
        for (String name : names) {
            int slot = network.slot(name);
            variables.add(new Variable(name, Expr.symbol(name), network.isCount(slot) ? slot : -1));
        }
        settings.observe.forEach((name, text) -> {
            if (name.isBlank() || network.slot(name) >= 0) {
                throw new InputException("--observe needs a name that the model does not use, not '" + name
                        + "'. To record one of the model's names, use --record.");
            }
            int earlier = variables.size() - names.size();
            variables.add(new Variable(name, formula(model, settings, "--observe", text, earlier), -1));
        });
        if (variables.isEmpty()) {
            throw new InputException("The model has no species, so there is nothing to record. Add a reaction.");
        }
        return List.copyOf(variables);
    }

    private Expr condition(Model model, String flag, String text) {
        return formula(model, settings, flag, text, settings.observe.size());
    }

    /** Reads a formula that may use the names of the first {@code visible} observed formulas. */
    private static Expr formula(Model model, Settings settings, String flag, String text, int visible) {
        try {
            return model.resolve(withObserved(Expr.parse(text), settings, visible));
        } catch (InputException e) {
            throw new InputException(flag + " '" + text + "': " + e.getMessage(), e);
        }
    }

    private static Expr withObserved(Expr expr, Settings settings, int visible) {
        List<String> observed = List.copyOf(settings.observe.keySet()).subList(0, visible);
        return expr.substitute(symbol -> {
            int position = observed.indexOf(symbol.name());
            String text = settings.observe.get(symbol.name());
            return position < 0 || text == null ? symbol : withObserved(Expr.parse(text), settings, position);
        });
    }

    /** Returns the settings as given. They are shared: do not change them. */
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
        return settings.points;
    }

    public InitialValues initialValues() {
        return initialValues;
    }

    public List<Variable> variables() {
        return variables;
    }

    public List<String> variableNames() {
        return variables.stream().map(Variable::name).toList();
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

    /** Returns the passage conditions, in the order of their texts in the settings. */
    public List<Expr> passages() {
        return passages;
    }

    public boolean wantsCovariance() {
        return settings.covariance == null ? variables.size() <= MOST_VARIABLES_WITH_COVARIANCE : settings.covariance;
    }

    public int threads() {
        return settings.threads == null ? Runtime.getRuntime().availableProcessors() : settings.threads;
    }

    /** Returns the notices about the model and its initial values. */
    public List<String> notices() {
        return Stream.of(model().notices(), initialValues.notices(), EventRounding.notices(network))
                .flatMap(List::stream)
                .toList();
    }
}
