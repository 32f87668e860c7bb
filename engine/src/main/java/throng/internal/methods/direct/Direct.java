package throng.internal.methods.direct;

import java.util.Optional;
import throng.internal.lanes.LaneProgram;
import throng.internal.laws.Propensities;
import throng.internal.laws.ReactionTable;
import throng.internal.methods.Method;
import throng.internal.network.Network;
import throng.internal.replicate.Stepper;
import throng.internal.setup.Setup;

/**
 * Gillespie's direct method (1977, doi:10.1021/j100540a008). It wins on small networks, which run as generated code
 * (see {@link DirectStep}); {@link DirectStepper} serves those too large for that.
 */
public final class Direct implements Method {
    public static final String NAME = "direct";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean exact() {
        return true;
    }

    @Override
    public Stepper.Factory prepare(Network network, Setup setup) {
        ReactionTable table = new ReactionTable(network);
        if (FewLawsStepper.suits(network)) {
            return FewLawsStepper.factory(table);
        }
        return (values, random) -> new DirectStepper(table, new Propensities(table, values), random);
    }

    @Override
    public Optional<LaneProgram> laneProgram(Setup setup) {
        return Optional.of(step -> new DirectStep(step).write());
    }
}
