package throng.testing;

import java.util.ArrayList;
import java.util.List;
import throng.Experiment;
import throng.Kernel;
import throng.internal.access.Experiments;
import throng.internal.catalogue.Methods;
import throng.internal.methods.Method;
import throng.internal.methods.approximate.BinomialChain;
import throng.internal.setup.Setup;

/** The one list of methods and kernels that conformance tests run over: a new method inherits them all. */
public record Configuration(String method, Kernel kernel, boolean exact) {
    /** For {@code @MethodSource}. */
    public static final String EXACT = "throng.testing.Configuration#exactOnes";

    public static final String ALL = "throng.testing.Configuration#all";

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

    public Experiment apply(Experiment experiment) {
        Experiment applied = experiment.method(method).kernel(kernel);
        return isBinomial() ? applied.step(BINOMIAL_STEP) : applied;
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
