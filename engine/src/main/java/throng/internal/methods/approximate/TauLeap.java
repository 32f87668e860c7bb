package throng.internal.methods.approximate;

import java.util.Optional;
import throng.internal.lanes.LaneProgram;
import throng.internal.lanes.Leap;
import throng.internal.methods.Method;
import throng.internal.network.Network;
import throng.internal.replicate.Stepper;
import throng.internal.setup.Setup;

/**
 * Explicit tau-leaping (Cao, Gillespie and Petzold, 2006, doi:10.1063/1.2159468): each reaction fires a Poisson number
 * of times in a step. A reaction within ten firings of using up a reactant fires singly, and where a leap would hold
 * few firings the method is exact. It wins when counts are in the thousands or more, and gains nothing on stiff
 * networks.
 *
 * <p>Departures from the paper: the limits added by {@link StepControl}, and laws taken at the expected middle of the
 * step, in counts and in time, which makes the error of the mean fall with the square of the step.
 */
public final class TauLeap implements Method {
    public static final String NAME = "tau-leap";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean exact() {
        return false;
    }

    @Override
    public Stepper.Factory prepare(Network network, Setup setup) {
        StepControl.Shared shared = new StepControl.Shared(network, setup.settings());
        return (values, random) -> new LeapStepper(shared, values, random);
    }

    @Override
    public Optional<LaneProgram> laneProgram(Setup setup) {
        return Optional.of(step ->
                new TauLeapStep(new Leap(step), new StepControl.Limits(step.network(), setup.settings())).write());
    }
}
