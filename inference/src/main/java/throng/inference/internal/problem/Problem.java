package throng.inference.internal.problem;

import static throng.internal.syntax.FormulaPrinter.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import throng.InputException;
import throng.Points;
import throng.internal.catalogue.Methods;
import throng.internal.codegen.Row;
import throng.internal.network.ModelCopies;
import throng.internal.network.Network;
import throng.internal.notes.ReaderNotes;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Setting;
import throng.internal.settings.Settings;
import throng.internal.setup.PathFunction;
import throng.internal.setup.Setup;
import throng.internal.setup.Variable;
import throng.internal.syntax.Names;
import throng.model.Model;
import throng.theory.internal.Predictor;

/**
 * A model, data, measures and priors, checked against each other. Immutable.
 *
 * <p>The <i>free</i> names are those in which evaluations of the likelihood differ: the estimated ones of a fit, or the
 * swept ones of a likelihood.
 */
public final class Problem {
    private static final long DEFAULT_PARTICLES = 10_000;
    private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\w]*");

    private final Settings settings;
    private final Dataset data;
    private final Model model;
    private final List<String> measureOnly = new ArrayList<>();
    private final List<Prior> priors = new ArrayList<>();
    private final List<Measure> measures = new ArrayList<>();
    private final Setup setup;
    private final Settings measuring;

    /** Throws an {@link InputException} if anything is amiss. */
    public Problem(Model given, Settings asked) {
        asked.check();
        data = asked.get(FitSettings.DATA);
        requireUsable(asked);
        List<LawStatement> statements = asked.get(FitSettings.MEASURE).stream()
                .map(LawStatement::measure)
                .toList();
        List<LawStatement> estimates = asked.get(FitSettings.ESTIMATE).stream()
                .map(LawStatement::estimate)
                .toList();
        model = withMeasureNames(given, asked, statements, estimates);
        Network network = Network.of(model, false);
        estimates.forEach(estimate -> addPrior(estimate, network, asked));
        asked.get(FitSettings.PROFILE).forEach(name -> profiled(name, network));

        double start = asked.get(RunSettings.START);
        if (data.times()[0] < start) {
            throw new InputException("The data begin before the clock starts at " + number(start) + ", in "
                    + data.describe(0) + ". Remove the early rows, or lower --start.");
        }
        double last = data.times()[data.rows() - 1];
        if (last == start) {
            throw new InputException(
                    "The data have no row after the clock starts at " + number(start) + ". Add one, or lower --start.");
        }
        String likelihood = asked.get(FitSettings.LIKELIHOOD);
        Settings complete = asked.with(RunSettings.UNTIL, last)
                .with(RunSettings.REPLICATES, 1L)
                .with(RunSettings.COVARIANCE, false)
                .without(RunSettings.BURN_IN);
        List<Double> times = DoubleStream.concat(DoubleStream.of(start), Arrays.stream(data.times()))
                .map(time -> time + 0.0)
                .distinct()
                .boxed()
                .toList();
        Settings plain = complete.with(RunSettings.TIMES, times);
        plain = usesParticles(asked) ? plain : plain.without(RunSettings.METHOD);
        Settings standingIn = plain;
        for (Prior prior : priors) {
            standingIn = standingIn.plus(RunSettings.SET, prior.name(), prior.quantile(0.5));
        }
        setup = new Setup(model, standingIn);
        String method = usesParticles(asked) ? Methods.choose(setup).method().name() : likelihood;
        complete = complete.with(RunSettings.METHOD, method);
        if (setup.isHybrid()) {
            complete = complete.with(RunSettings.TOLERANCE, setup.settings().get(RunSettings.TOLERANCE));
        }
        settings = usesParticles(asked) && priors.isEmpty() && !asked.has(FitSettings.PARTICLES)
                ? complete.with(FitSettings.PARTICLES, DEFAULT_PARTICLES)
                : complete;
        measuring = withArguments(statements, plain.with(RunSettings.METHOD, method));
        try {
            Setup measured = setupAt(freeValuesOfExample());
            requireUnderstood(measured);
        } catch (InputException e) {
            throw new InputException(String.valueOf(e.getMessage()).replaceFirst("^--observe", "--measure"), e);
        }
    }

    private static boolean usesParticles(Settings settings) {
        return settings.get(FitSettings.LIKELIHOOD).equals("particle");
    }

    private void requireUsable(Settings asked) {
        List<Setting<?>> derived = List.of(RunSettings.UNTIL, RunSettings.COVARIANCE, RunSettings.BURN_IN);
        for (Setting<?> setting : asked.used()) {
            boolean stored = derived.contains(setting)
                    || (setting.equals(RunSettings.REPLICATES) && asked.get(RunSettings.REPLICATES) == 1);
            if (!stored
                    && !FitSettings.SHARED.contains(setting)
                    && !FitSettings.all().contains(setting)) {
                throw new InputException(
                        "A likelihood or fit has no use for the experiment's " + setting.name() + ". Leave that out.");
            }
        }
        if (data.rows() == 0) {
            throw new InputException("There are no data. Name a CSV file, as in --data cases.csv.");
        }
        if (asked.get(FitSettings.MEASURE).isEmpty()) {
            throw new InputException("Say how the data are measured, as in --measure 'cases ~ poisson(I)'.");
        }
        boolean fit = asked.uses(FitSettings.ESTIMATE);
        boolean maximum = asked.uses(FitSettings.GOAL);
        refuse(
                fit
                        && asked.uses(RunSettings.POINTS)
                        && !asked.get(RunSettings.POINTS).names().isEmpty(),
                "A fit cannot be swept. Make one fit for each value, with --set.");
        refuse(!fit && maximum, "--goal needs something to --estimate.");
        refuse(
                asked.uses(FitSettings.PROFILE) && !maximum,
                "--profile needs --goal maximum. Add that, or leave it out: a posterior has its own intervals.");
        refuse(
                (maximum || !fit) && (asked.uses(FitSettings.CHAINS) || asked.uses(FitSettings.MAX_DRAWS)),
                "--chains and --max-draws belong to --goal posterior. Leave them out.");
        String likelihood = asked.get(FitSettings.LIKELIHOOD);
        refuse(
                usesParticles(asked) && List.of("master", "lna").contains(asked.get(RunSettings.METHOD)),
                "--method chooses how particles are simulated. Write --likelihood " + asked.get(RunSettings.METHOD)
                        + ".");
        refuse(
                !usesParticles(asked)
                        && ((asked.uses(RunSettings.METHOD)
                                        && !asked.get(RunSettings.METHOD).equals(likelihood))
                                || asked.has(RunSettings.STEP)
                                || asked.has(RunSettings.EPSILON)),
                "--likelihood " + likelihood
                        + " simulates nothing, so it has no use for --method, --step or --epsilon. Leave them out.");
        refuse(
                likelihood.equals("lna") && asked.uses(RunSettings.BELOW_ZERO),
                "--likelihood lna cannot honour --below-zero block. Use particle or master.");
    }

    private static void refuse(boolean faulty, String message) {
        if (faulty) {
            throw new InputException(message);
        }
    }

    /** Adds a parameter for each name that is given a value, and that only a measure uses. */
    private Model withMeasureNames(
            Model given, Settings asked, List<LawStatement> statements, List<LawStatement> estimates) {
        Set<String> used = new HashSet<>();
        statements.forEach(statement -> statement
                .arguments()
                .forEach(argument -> WORD.matcher(argument).results().forEach(word -> used.add(word.group()))));
        Network network = Network.of(given, false);
        Stream.of(
                        estimates.stream().map(LawStatement::name),
                        asked.get(RunSettings.SET).keySet().stream(),
                        asked.get(RunSettings.POINTS).names().stream())
                .flatMap(names -> names)
                .filter(name -> used.contains(name) && network.slot(network.id(name)) < 0)
                .distinct()
                .sorted()
                .forEach(measureOnly::add);
        if (measureOnly.isEmpty()) {
            return given;
        }
        Model.Builder larger = ModelCopies.withReactions(given, given.reactions());
        measureOnly.forEach(name -> larger.parameter(name, Double.NaN));
        return ReaderNotes.of(given).attachTo(larger.build(), given.notices());
    }

    private void addPrior(LawStatement estimate, Network network, Settings asked) {
        String name = network.id(estimate.name());
        int slot = network.slot(name);
        if (slot < 0) {
            throw estimate.error("neither the model nor a measure has a parameter or species '" + name + "'."
                    + Names.suggest(name, model.evaluationOrder(), " 'throng check' lists them."));
        }
        if (network.isRule(slot)
                || ReaderNotes.of(model).data().seriesParameters().contains(name)) {
            throw estimate.error("'" + name + "' follows a rule or a series. Estimate what that uses instead.");
        }
        if (model.structuralParameters().contains(name)) {
            throw estimate.error(
                    "'" + name
                            + "' shapes the model as it is read, so it cannot be estimated. Make one fit for each value, with --set.");
        }
        if (asked.get(RunSettings.SET).keySet().stream().map(network::id).anyMatch(name::equals)
                || freeNamesOfFit().contains(name)) {
            throw estimate.error("'" + name + "' is also set or estimated by another flag. Remove one.");
        }
        priors.add(new Prior(estimate, name, network.isCount(slot)));
    }

    private List<String> freeNamesOfFit() {
        return priors.stream().map(Prior::name).toList();
    }

    private int profiled(String name, Network network) {
        int position = freeNamesOfFit().indexOf(network.id(name));
        refuse(position < 0, "--profile: '" + name + "' is not estimated. Give it a range with --estimate.");
        return position;
    }

    /** Returns the positions among the priors of the names to profile, each once. */
    public int[] profiled() {
        return settings.get(FitSettings.PROFILE).stream()
                .mapToInt(name -> profiled(name, setup.network()))
                .distinct()
                .toArray();
    }

    /** Each argument of a measure is observed, so that it may use all that {@code --observe} may. */
    private Settings withArguments(List<LawStatement> statements, Settings plain) {
        Map<String, String> observed = new LinkedHashMap<>(plain.get(RunSettings.OBSERVE));
        int variable = setup.variables().size();
        for (LawStatement statement : statements) {
            if (measures.stream().anyMatch(other -> other.column().equals(statement.name()))) {
                throw statement.error(
                        "'" + statement.name() + "' is measured twice, which would count its data twice. Remove one.");
            }
            measures.add(new Measure(statement, data, variable));
            for (String argument : statement.arguments()) {
                observed.put("argument " + variable++, argument);
            }
        }
        return plain.with(RunSettings.OBSERVE, observed);
    }

    private double[] freeValuesOfExample() {
        return isFit()
                ? priors.stream().mapToDouble(prior -> prior.quantile(0.5)).toArray()
                : setup.points().values(0);
    }

    private void requireUnderstood(Setup measured) {
        if (usesParticles()) {
            return;
        }
        String likelihood = settings.get(FitSettings.LIKELIHOOD);
        for (Variable argument : measured.variables()
                .subList(setup.variables().size(), measured.variables().size())) {
            measured.path()
                    .firstIn(
                            argument.formula(),
                            kind -> !kind.countsFirings()
                                    && (kind != PathFunction.Kind.INTEGRAL || likelihood.equals("master")))
                    .ifPresent(function -> refuse(
                            true,
                            "--likelihood " + likelihood + " cannot measure " + function.name()
                                    + ". Use --likelihood particle."));
        }
        try {
            Predictor.of(measured);
        } catch (InputException e) {
            throw new InputException("--likelihood " + likelihood + ": " + reworded(e), e);
        }
    }

    /** Returns one of theory's messages with the remedies that a likelihood has. */
    public static String reworded(RuntimeException fault) {
        return String.valueOf(fault.getMessage())
                .replace("'throng run'", "--likelihood particle")
                .replace("--method", "--likelihood");
    }

    /** Returns the setup with the measures' arguments, at fixed values of the free names. */
    public Setup setupAt(double[] values) {
        return new Setup(model, measuring.with(RunSettings.POINTS, Points.of(freeNames(), List.of(values))));
    }

    /** Returns the setup with the measures' arguments, for any values of the free names. */
    public Setup openSetup(long maxEvents) {
        // The number of replicates only sizes the tiles, and says that vector code will be worth compiling.
        Settings open = measuring
                .with(RunSettings.MAX_EVENTS, maxEvents)
                .with(RunSettings.INDEPENDENT_POINTS, false)
                .with(
                        RunSettings.REPLICATES,
                        Math.max(
                                (long) Row.LANES * setup.threads(),
                                isFit() ? Integer.MAX_VALUE : settings.get(FitSettings.PARTICLES) * data.rows()));
        if (isFit()) {
            // Laws are guarded against 0/0 by what the points allow.
            List<double[]> examples = List.of(
                    freeValuesOfExample(),
                    priors.stream()
                            .mapToDouble(prior -> Math.max(prior.low(), -Double.MAX_VALUE))
                            .toArray(),
                    priors.stream().mapToDouble(prior -> prior.limited(0)).toArray(),
                    priors.stream()
                            .mapToDouble(prior -> Math.min(prior.high(), Double.MAX_VALUE))
                            .toArray());
            open = open.with(RunSettings.POINTS, Points.of(freeNames(), examples));
        }
        return new Setup(model, open);
    }

    /** Returns the setup that the tables describe. In a fit, the priors' medians stand in for the estimated values. */
    public Setup setup() {
        return setup;
    }

    /** Returns the settings that were asked for, with the method and the end filled in. */
    public Settings settings() {
        return settings;
    }

    public boolean isFit() {
        return !priors.isEmpty();
    }

    public boolean usesParticles() {
        return usesParticles(settings);
    }

    public List<String> freeNames() {
        return isFit() ? freeNamesOfFit() : setup.points().names();
    }

    /** Returns the names that the model's own file does not have. */
    public List<String> measureOnlyNames() {
        return Collections.unmodifiableList(measureOnly);
    }

    public Dataset data() {
        return data;
    }

    public List<Measure> measures() {
        return Collections.unmodifiableList(measures);
    }

    public List<Prior> priors() {
        return Collections.unmodifiableList(priors);
    }

    /** Returns words such as "r = 0.002, a = 0.5". */
    public String describe(double[] values) {
        List<String> names = freeNames();
        return IntStream.range(0, values.length)
                .mapToObj(i -> names.get(i) + " = " + brief(values[i]))
                .collect(Collectors.joining(", "));
    }

    /** Returns a number to four digits. */
    public static String brief(double value) {
        return number(
                Double.isFinite(value) && value != Math.rint(value)
                        ? new BigDecimal(value).round(new MathContext(4)).doubleValue()
                        : value);
    }
}
