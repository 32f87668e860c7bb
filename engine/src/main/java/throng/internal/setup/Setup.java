package throng.internal.setup;

import static throng.internal.syntax.FormulaPrinter.number;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.Kernel;
import throng.Points;
import throng.internal.design.Design;
import throng.internal.network.Network;
import throng.internal.network.UndefinedLaws;
import throng.internal.notes.ReaderNotes;
import throng.internal.notes.Series;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Setting;
import throng.internal.settings.Settings;
import throng.internal.settings.Topic;
import throng.internal.syntax.Names;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Operator;
import throng.model.RateRule;

/** What simulation and theory both start from: a model and settings, checked against each other. Immutable. */
public final class Setup {
    /** The parameter that holds when {@code --stop-when} stopped a replicate, if a solved rate rule needs to know. */
    public static final String STOP_TIME = "stop time";

    public static final String HYBRID = "hybrid";
    public static final double DEFAULT_TOLERANCE = 1e-8;

    private static final int MOST_VARIABLES_WITH_COVARIANCE = 32;
    private static final long DEFAULT_CEILING = 1_000_000;

    private final Settings settings;
    private final Network network;
    private final Grid grid;
    private final InitialValues initialValues;
    private final List<Variable> variables;
    private final List<String> variableNames;
    private final @Nullable Expr given;
    private final @Nullable Expr stopWhen;
    private final List<Expr> passages;

    private final List<String> passageNames = new ArrayList<>();
    private final Model ownModel;
    private final PathFunctions path;
    private final boolean hybrid;

    public Setup(Model model, Settings settings) {
        this(model, settings, PathFunctions.Use.SIMULATION);
    }

    private Setup(Model model, Settings asked, PathFunctions.Use use) {
        asked.check();
        ownModel = model;
        grid = Grid.of(asked);
        boolean blocks = asked.uses(RunSettings.BELOW_ZERO);
        Network own = Network.of(model, blocks);
        ClosedForms forms = new ClosedForms(own);
        hybrid = asked.get(RunSettings.METHOD).equals(HYBRID) || !forms.solvesAll();
        settings = completed(asked);
        requireWindow();
        series().forEach(this::requireBegun);
        RunFormulas formulas = new RunFormulas(own, use);
        path = formulas.path;
        UnaryOperator<Expr> present = use == PathFunctions.Use.SIMULATION ? forms::present : formula -> formula;
        variables = new RecordedVariables(own, formulas)
                .choose(settings).stream()
                        .map(each -> new Variable(each.name(), present.apply(each.formula()), each.countSlot()))
                        .toList();
        variableNames = variables.stream().map(Variable::name).toList();
        given = settings.find(RunSettings.GIVEN)
                .map(text -> condition(formulas, "--given", text))
                .map(present)
                .orElse(null);
        stopWhen = settings.find(RunSettings.STOP_WHEN)
                .map(text -> watched("--stop-when", condition(formulas, "--stop-when", text)))
                .map(present)
                .orElse(null);
        passages = readPassages(formulas).stream().map(present).toList();
        if (use == PathFunctions.Use.SIMULATION) {
            requireStepwisePaths(own);
        }
        Model simulated = use == PathFunctions.Use.SIMULATION ? SimulatedModel.of(own, forms, stopWhen != null) : model;
        Network plain = !path.isEmpty()
                ? path.addTo(simulated, blocks)
                : simulated.equals(model) ? own : Network.of(simulated, blocks);
        initialValues =
                new InitialValues(plain, settings.get(RunSettings.SET), settings.get(RunSettings.POINTS), grid.start());
        network = UndefinedLaws.guard(plain, initialValues::signs);
    }

    /** Like this experiment, on a model that has all of this one's names and further ones. */
    private Setup(
            Setup own,
            Model larger,
            Settings settings,
            PathFunctions path,
            List<Variable> variables,
            UnaryOperator<Network> rewriting) {
        this.settings = settings;
        this.path = path;
        this.variables = List.copyOf(variables);
        variableNames = variables.stream().map(Variable::name).toList();
        ownModel = larger;
        hybrid = own.hybrid;
        grid = own.grid;
        given = own.given;
        stopWhen = own.stopWhen;
        passages = own.passages;
        passageNames.addAll(own.passageNames);
        Network plain = path.addTo(larger, settings.uses(RunSettings.BELOW_ZERO));
        initialValues =
                new InitialValues(plain, settings.get(RunSettings.SET), settings.get(RunSettings.POINTS), grid.start());
        network = rewriting.apply(UndefinedLaws.guard(plain, initialValues::signs));
    }

    /** Returns the same experiment, with its path functions in the form that a solver needs, and no rate rule solved. */
    public Setup forUse(PathFunctions.Use use) {
        return path.isEmpty() && ownModel.rateRules().isEmpty() ? this : new Setup(ownModel, settings, use);
    }

    /** Peaks and integrals are brought up to date at firings and events only. */
    private void requireStepwisePaths(Network own) {
        Predicate<Expr> moves = own.readsAny(
                ownModel.rateRules().stream().map(RateRule::variable).toList());
        for (PathFunction function : path.all()) {
            if (!function.kind().countsFirings() && moves.test(function.formula())) {
                throw new InputException(
                        function.name() + " reads a variable with a rate rule, which changes between firings."
                                + " Record the variable on a fine grid. For an integral, add a rate rule, as in \"area' = x\".");
            }
        }
    }

    /** Returns whether the method integrates: because it was asked to, or because a rate rule has no closed form. */
    public boolean isHybrid() {
        return hybrid;
    }

    /**
     * Returns this experiment on a larger model, which has no rate rules, waiting times or bursts.
     *
     * @param rewriting changes the reactions of its finished network
     */
    public Setup on(
            Model larger,
            Settings otherValues,
            PathFunctions otherPath,
            List<Variable> otherVariables,
            UnaryOperator<Network> rewriting) {
        return new Setup(this, larger, otherValues, otherPath, otherVariables, rewriting);
    }

    private Settings completed(Settings asked) {
        Settings all = Design.applyTo(asked, ownModel)
                .withDefault(RunSettings.UNTIL, grid.until())
                .withDefault(RunSettings.BURN_IN, grid.burnIn());
        all = hybrid ? all.withDefault(RunSettings.TOLERANCE, DEFAULT_TOLERANCE) : all;
        return all.uses(RunSettings.PRECISION) ? all.withDefault(RunSettings.REPLICATES, DEFAULT_CEILING) : all;
    }

    private void requireWindow() {
        for (Setting<?> setting : settings.used()) {
            if (setting.needsEvenTimes() && !grid.isEven()) {
                throw new InputException(setting.flag()
                        + " needs evenly spaced samples, and those of --times are not. Use --every, or leave "
                        + setting.flag() + " out.");
            }
        }
        if (usesWindow() && grid.windowSamples() < 2) {
            throw new InputException("The window from --burn-in " + number(grid.burnIn()) + " to --until "
                    + number(grid.until()) + " holds fewer than 2 evenly spaced samples. Lower --burn-in or --every.");
        }
    }

    private void requireBegun(Series series) {
        if (series.time(0) > grid.start()) {
            throw new InputException("The series " + series.name() + " begins at time " + number(series.time(0))
                    + ", after the clock starts at " + number(grid.start())
                    + ". Add an earlier row, or begin later with --start.");
        }
    }

    private static Expr condition(RunFormulas formulas, String flag, String text) {
        List<RunFormulas.Member> members = formulas.read(flag, text, List.of());
        if (members.size() != 1 || !members.get(0).labels().isEmpty()) {
            throw new InputException(
                    flag + " '" + text + "' is one condition for each value of an index. For any of them write"
                            + " sum(index, condition) > 0, and for all sum(index, !(condition)) == 0.");
        }
        return members.get(0).formula();
    }

    /** A condition that is tested at every firing can read only what a firing changes. */
    private Expr watched(String flag, Expr condition) {
        path.firstIn(condition, kind -> kind != PathFunction.Kind.FIRED).ifPresent(function -> {
            throw new InputException(flag + " cannot use " + function.name()
                    + ", which is known only at samples. Use fired() or the counts themselves.");
        });
        return condition;
    }

    private List<Expr> readPassages(RunFormulas formulas) {
        List<Expr> conditions = new ArrayList<>();
        for (String text : settings.get(RunSettings.PASSAGE)) {
            for (RunFormulas.Member member : formulas.read("--passage", text, List.of())) {
                conditions.add(watched("--passage", member.formula()));
                passageNames.add(text
                        + member.labels().entrySet().stream()
                                .map(label -> ", " + label.getKey() + " = " + label.getValue())
                                .collect(Collectors.joining()));
            }
        }
        if (Set.copyOf(passageNames).size() < passageNames.size()) {
            throw new InputException("--passage gives the same condition twice. Remove one.");
        }
        ownModel.constraints().forEach(constraint -> conditions.add(Expr.call(Operator.NOT, constraint.condition())));
        return List.copyOf(conditions);
    }

    public PathFunctions path() {
        return path;
    }

    public List<Series> series() {
        return ReaderNotes.of(ownModel).data().series();
    }

    public Settings settings() {
        return settings;
    }

    /** Returns the model, with the species and parameters that {@link #path()} needs. */
    public Model model() {
        return network.model();
    }

    /** Returns the model as it was given. */
    public Model ownModel() {
        return ownModel;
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
        return passages.subList(0, passageNames.size());
    }

    /** Returns what the tables call the {@link #askedPassages()}. */
    public List<String> passageNames() {
        return Collections.unmodifiableList(passageNames);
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
        return Stream.of(model().notices(), initialValues.notices(), EventRounding.notices(network), seriesNotices())
                .flatMap(List::stream)
                .toList();
    }

    private List<String> seriesNotices() {
        List<String> ended = series().stream()
                .filter(series -> series.lastTime() < grid.until())
                .map(series -> series.name() + " (time " + number(series.lastTime()) + ")")
                .toList();
        return ended.isEmpty()
                ? List.of()
                : List.of("A series ends before --until, and holds its last value from then on: " + Names.some(ended)
                        + ".");
    }
}
