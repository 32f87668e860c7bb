package throng.internal.catalogue;

import java.util.Optional;
import throng.internal.methods.Method;
import throng.internal.methods.hybrid.Hybrid;
import throng.internal.network.Network;
import throng.internal.settings.RunSettings;
import throng.internal.setup.Setup;
import throng.model.RateRule;

/** Says which methods cannot do waiting times, bursts or rate rules, and why. */
final class MethodLimits {
    private MethodLimits() {}

    static Optional<String> refusal(Method method, Setup setup) {
        if (method instanceof Hybrid) {
            return Optional.empty();
        }
        Network network = setup.network();
        String lead = "--method " + method.name() + " cannot ";
        if (setup.isHybrid()) {
            RateRule rule = network.rateRules(false).get(0);
            return Optional.of(rule.origin()
                    .locate(lead + "follow the rate rule for '" + rule.variable()
                            + "', which has no closed form. Use --method hybrid, or auto."));
        }
        if (setup.settings().has(RunSettings.TOLERANCE)) {
            return Optional.of("--tolerance applies only to --method hybrid, and this run uses " + method.name()
                    + ". Remove it, or add --method hybrid.");
        }
        if (method.exact()) {
            return Optional.empty();
        }
        return network.firstWaiting()
                .map(reaction -> reaction.origin()
                        .locate(lead + "leap over after() in reaction '" + reaction.name()
                                + "'. Use an exact method, or write the wait as a chain of stages."))
                .or(() -> network.firstBursting()
                        .map(reaction -> reaction.origin()
                                .locate(lead + "leap over the drawn stoichiometry in reaction '" + reaction.name()
                                        + "'. Use an exact method, or a fixed number.")));
    }
}
