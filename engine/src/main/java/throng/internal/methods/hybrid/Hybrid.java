package throng.internal.methods.hybrid;

import static throng.internal.syntax.FormulaPrinter.number;

import java.util.Optional;
import throng.internal.methods.Method;
import throng.internal.network.Network;
import throng.internal.replicate.Stepper;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;

/**
 * Jumps coupled to rate rules: a piecewise-deterministic Markov process (Davis, 1984,
 * doi:10.1111/j.2517-6161.1984.tb01308.x). The rules are integrated together with the cumulative hazard, and a reaction fires
 * when that reaches an exponential draw (Salis and Kaznessis, 2005, doi:10.1063/1.1835951). Its only error is the integrator's.
 *
 * <p>It is the only method for a rule without a closed form. Every firing evaluates every law and restarts the integrator, so
 * on any other model an exact method is quicker.
 */
public final class Hybrid implements Method {
    private static final double TIGHTEST = 1e-13;
    private static final double LOOSEST = 1e-2;

    /** Returns what a result should say about its accuracy. */
    public static String notice(Setup setup) {
        return "The method hybrid runs on the scalar kernel. It locates firings and triggers by integration, with a relative error of "
                + number(setup.settings().get(RunSettings.TOLERANCE))
                + " in each step. To check that this is enough, compare with a smaller --tolerance.";
    }

    @Override
    public String name() {
        return Setup.HYBRID;
    }

    @Override
    public boolean exact() {
        return false;
    }

    @Override
    public Optional<String> refusal(Setup setup) {
        Settings settings = setup.settings();
        if (settings.has(RunSettings.EPSILON) || settings.has(RunSettings.STEP)) {
            return Optional.of("The method hybrid chooses its own steps. Replace "
                    + (settings.has(RunSettings.STEP) ? "--step" : "--epsilon") + " by --tolerance.");
        }
        double tolerance = settings.get(RunSettings.TOLERANCE);
        return tolerance >= TIGHTEST && tolerance <= LOOSEST
                ? Optional.empty()
                : Optional.of("--tolerance must be from " + number(TIGHTEST) + " to " + number(LOOSEST) + ", not "
                        + number(tolerance) + ". The default is " + number(Setup.DEFAULT_TOLERANCE) + ".");
    }

    @Override
    public Stepper.Factory prepare(Network network, Setup setup) {
        HybridSystem system = new HybridSystem(network, setup);
        double tolerance = setup.settings().get(RunSettings.TOLERANCE);
        return (values, random) -> new HybridStepper(system, tolerance, values, random);
    }
}
