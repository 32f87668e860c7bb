package throng.internal.catalogue;

import java.util.List;
import java.util.stream.Stream;
import throng.InputException;
import throng.internal.lanes.LaneKernel;
import throng.internal.methods.Method;
import throng.internal.methods.approximate.BinomialChain;
import throng.internal.methods.approximate.Langevin;
import throng.internal.methods.approximate.StepControl;
import throng.internal.methods.approximate.TauLeap;
import throng.internal.methods.direct.Direct;
import throng.internal.methods.exact.CompositionRejection;
import throng.internal.methods.exact.FirstReaction;
import throng.internal.methods.exact.NextReaction;
import throng.internal.methods.exact.PartialPropensity;
import throng.internal.methods.exact.Rssa;
import throng.internal.methods.exact.RssaCr;
import throng.internal.methods.exact.SortingDirect;
import throng.internal.methods.hybrid.Hybrid;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
import throng.internal.syntax.Names;

/** The list of all methods, and the choice among them. */
public final class Methods {
    public static final String AUTO = "auto";

    public static final List<Method> ALL = List.of(
            new Direct(),
            new SortingDirect(),
            new NextReaction(),
            new RssaCr(),
            new FirstReaction(),
            new CompositionRejection(),
            new Rssa(),
            new PartialPropensity(),
            new TauLeap(),
            new Langevin(),
            new BinomialChain());

    /** It is for rate rules, and so is not among those that are compared on any model. */
    private static final Method HYBRID = new Hybrid();

    private static final List<String> THEORY_METHODS = List.of("lna", "ode", "master");

    private Methods() {}

    /** A method, and a sentence that says why it was taken. */
    public record Choice(Method method, String reason) {}

    /** Returns the method that the settings name, or picks an exact one from the model alone. */
    public static Choice choose(Setup setup) {
        Settings settings = setup.settings();
        Choice choice = settings.get(RunSettings.METHOD).equals(AUTO)
                ? automatic(setup)
                : new Choice(named(settings.get(RunSettings.METHOD)), "It was asked for.");
        MethodLimits.refusal(choice.method(), setup)
                .or(() -> choice.method().refusal(setup))
                .ifPresent(reason -> {
                    throw new InputException(reason);
                });
        if (!choice.method().exact()) {
            StepControl.check(settings);
        } else if (settings.has(RunSettings.EPSILON) || settings.has(RunSettings.STEP)) {
            throw new InputException((!settings.has(RunSettings.STEP) ? "--epsilon" : "--step")
                    + " applies only to the approximate methods, and " + settings.get(RunSettings.METHOD) + " is exact."
                    + " Remove it, or add --method tau-leap, langevin or binomial.");
        }
        return choice;
    }

    /** Returns what {@code auto} picks. Threads, kernel, JVM and timings play no part, so results do not vary. */
    public static Choice automatic(Setup setup) {
        if (setup.isHybrid() && !setup.network().rateRules(false).isEmpty()) {
            return new Choice(HYBRID, "A rate rule has no closed form, so it is integrated along with the jumps.");
        }
        int reactions = setup.network().reactions();
        String size = "The model has " + reactions + (reactions == 1 ? " reaction" : " reactions");
        CostModel costs = CostModel.of(setup.network());
        if (costs.direct() <= costs.rejection() && LaneKernel.suits(setup.network(), true)) {
            return new Choice(named(Direct.NAME), size + ", so evaluating every law at each firing is fastest.");
        }
        return LowCountCosts.of(setup.network())
                .flatMap(low -> low.betterThanRejection(setup.network()))
                .map(name -> new Choice(named(name), size + " and low counts, where this method is fastest."))
                .orElseGet(() -> new Choice(
                        named(RssaCr.NAME),
                        size + ", with too much in their laws to evaluate them all at each firing."));
    }

    /** Returns the names of the exact methods, or of the others, for a sentence. */
    public static String names(boolean exact) {
        return String.join(
                ", ",
                ALL.stream()
                        .filter(method -> method.exact() == exact)
                        .map(Method::name)
                        .toList());
    }

    /** Returns the built-in methods that suit any model, and then the user's own on the class path. */
    public static List<Method> available() {
        return ClassPathMethods.addedTo(
                ALL,
                Stream.concat(THEORY_METHODS.stream(), Stream.of(HYBRID.name())).toList());
    }

    public static Method named(String name) {
        boolean builtIn = name.equals(HYBRID.name())
                || ALL.stream().anyMatch(method -> method.name().equals(name));
        // Searching the class path takes time, which an ordinary run need not spend.
        List<Method> methods = Stream.concat((builtIn ? ALL : available()).stream(), Stream.of(HYBRID))
                .toList();
        List<String> names = methods.stream().map(Method::name).toList();
        if (THEORY_METHODS.contains(name)) {
            throw new InputException("--method: '" + name + "' predicts without simulating. It belongs to"
                    + " 'throng theory'. The methods of simulation are auto, " + String.join(", ", names) + ".");
        }
        if (!names.contains(name)) {
            throw new InputException("--method: there is no method '" + name + "'." + Names.suggest(name, names, "")
                    + " The methods are auto, " + String.join(", ", names) + ". For one of your own, put its jar in"
                    + " THRONG_CLASSPATH, or in spark.jars.");
        }
        return methods.get(names.indexOf(name));
    }
}
