package throng.internal.ensemble;

import java.util.Optional;
import throng.internal.catalogue.Methods;
import throng.internal.settings.RunSettings;
import throng.internal.setup.Setup;
import throng.internal.twins.Legs;
import throng.internal.twins.Variants;

/**
 * How the variants of each replicate are run: coupled reaction by reaction if the experiment and method allow it, and
 * otherwise apart, with a notice.
 */
record Coupling(Legs legs, Methods.Choice method, Optional<String> notice) {
    /** Takes the method that would run the experiment without variants. */
    static Coupling of(Variants variants, Setup setup, Methods.Choice alone) {
        Optional<String> obstacle = obstacle(setup, alone);
        if (obstacle.isEmpty()) {
            Legs coupled = Legs.coupled(variants);
            Methods.Choice choice =
                    setup.settings().uses(RunSettings.METHOD) ? alone : Methods.automatic(coupled.simulated());
            if (choice.method().refusal(coupled.simulated()).isEmpty()) {
                return new Coupling(coupled, choice, Optional.empty());
            }
        }
        Legs apart = Legs.apart(variants);
        return new Coupling(apart, alone, Optional.of(apart.uncoupledNotice(obstacle.orElse(under(alone)))));
    }

    private static Optional<String> obstacle(Setup setup, Methods.Choice alone) {
        if (!setup.ownModel().rateRules().isEmpty()) {
            return Optional.of("in a model with rate rules");
        }
        if (setup.network().firstWaiting().isPresent()
                || setup.network().firstBursting().isPresent()) {
            return Optional.of("in a model with after() or bursts");
        }
        // A leap's step would depend on the twin, and so change the replicate's own bias.
        if (!alone.method().exact()) {
            return Optional.of(under(alone));
        }
        // Each would apply to the two variants as one.
        if (setup.stopWhen().isPresent()) {
            return Optional.of("with --stop-when");
        }
        return setup.settings().uses(RunSettings.KEEP_EVENTS) ? Optional.of("with --keep-events") : Optional.empty();
    }

    private static String under(Methods.Choice choice) {
        return "under --method " + choice.method().name();
    }
}
