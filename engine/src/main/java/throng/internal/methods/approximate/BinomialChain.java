package throng.internal.methods.approximate;

import java.util.Optional;
import throng.internal.lanes.LaneProgram;
import throng.internal.lanes.Leap;
import throng.internal.laws.ReactionTable;
import throng.internal.methods.Method;
import throng.internal.network.Network;
import throng.internal.replicate.Stepper;
import throng.internal.settings.RunSettings;
import throng.internal.setup.Setup;

/**
 * The Euler-multinomial scheme (Bretó, He, Ionides and King, 2009, doi:10.1214/08-AOAS201), in which models for odin and
 * pomp are written. In each fixed step Binomial(n, 1 − exp(−step × hazard)) of a species' n individuals leave, and are
 * shared out among the reactions that use them up. Reactions that use up nothing fire a Poisson number of times.
 *
 * <p>It wins on compartment models with large counts, and no count can go negative. Rates are those at the start of the
 * step and nobody moves twice in one, so the error is in proportion to the step.
 */
public final class BinomialChain implements Method {
    public static final String NAME = "binomial";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean exact() {
        return false;
    }

    @Override
    public Optional<String> refusal(Setup setup) {
        if (setup.settings().has(RunSettings.EPSILON)) {
            return Optional.of(
                    "--method binomial takes fixed steps. Replace --epsilon with --step, as in --step 0.25.");
        }
        if (!setup.settings().has(RunSettings.STEP)) {
            return Optional.of("--method binomial needs --step, the length of its steps, as in --step 0.25.");
        }
        return Exits.refusal(setup.network());
    }

    @Override
    public Stepper.Factory prepare(Network network, Setup setup) {
        ReactionTable table = new ReactionTable(network);
        Exits exits = new Exits(network);
        double step = setup.settings().get(RunSettings.STEP);
        boolean followsTime = network.laws().stream().anyMatch(network::dependsOnTime);
        return (values, random) -> new BinomialStepper(table, exits, step, followsTime, values, random);
    }

    @Override
    public Optional<LaneProgram> laneProgram(Setup setup) {
        return Optional.of(
                step -> new BinomialStep(new Leap(step)).write(setup.settings().get(RunSettings.STEP)));
    }
}
