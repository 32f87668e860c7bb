package throng.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import throng.Experiment;
import throng.Kernel;
import throng.internal.access.Experiments;
import throng.internal.catalogue.Methods;
import throng.internal.methods.Method;
import throng.internal.methods.approximate.BinomialChain;
import throng.internal.methods.exact.PartialPropensity;
import throng.internal.network.Network;
import throng.internal.setup.Setup;
import throng.model.Model;

/** The one list of methods and kernels that conformance tests run over: a new method inherits them all. */
public record Configuration(String method, Kernel kernel, boolean exact) {
    /** For {@code @MethodSource}. */
    public static final String EXACT = "throng.testing.Configuration#exactOnes";

    public static final String ALL = "throng.testing.Configuration#all";

    /** For a long test of what happens around a method: its ordinary form takes these, and its slow form the rest. */
    public static final String TYPICAL_EXACT = "throng.testing.Configuration#typicalExactOnes";

    public static final String OTHER_EXACT = "throng.testing.Configuration#otherExactOnes";

    /** Each meets samples, events and thinning as {@code direct}'s stepper or {@code rssa-cr} does. */
    private static final Set<String> LIKE_OTHERS =
            Set.of("sorting", "first-reaction", "composition-rejection", "rssa", "partial-propensity");

    private static final double BINOMIAL_STEP = 1.0 / 128;

    public static List<Configuration> all() {
        List<Configuration> all = new ArrayList<>();
        Setup any =
                Experiments.setup(Experiment.of(SampleModels.school().build()).until(1));
        for (Method method : Methods.ALL) {
            all.add(new Configuration(method.name(), Kernel.SCALAR, method.exact()));
            if (method.laneProgram(any).isPresent()) {
                all.add(new Configuration(method.name(), Kernel.SIMD, method.exact()));
            }
        }
        return all;
    }

    public static List<Configuration> exactOnes() {
        return all().stream().filter(Configuration::exact).toList();
    }

    public static List<Configuration> typicalExactOnes() {
        return exactOnes().stream().filter(Configuration::isTypical).toList();
    }

    public static List<Configuration> otherExactOnes() {
        return exactOnes().stream().filter(method -> !method.isTypical()).toList();
    }

    public boolean isTypical() {
        return !LIKE_OTHERS.contains(method);
    }

    /** Skips the test under {@code partial-propensity} if that refuses the model. */
    public Experiment apply(Experiment experiment) {
        assumeTrue(accepts(experiment.model()), method + " cannot factor these laws");
        Experiment applied = experiment.method(method).kernel(kernel);
        return isBinomial() ? applied.step(BINOMIAL_STEP) : applied;
    }

    /** Returns false only where {@code partial-propensity} refuses a model's laws. */
    public boolean accepts(Model model) {
        return !needsMassAction()
                || PartialPropensity.refusal(Network.of(model, false)).isEmpty();
    }

    public boolean needsMassAction() {
        return method.equals(PartialPropensity.NAME);
    }

    /** That method needs a step, and refuses a reaction that uses up two individuals. */
    public boolean isBinomial() {
        return method.equals(BinomialChain.NAME);
    }

    @Override
    public String toString() {
        return method + " " + kernel;
    }
}
