package throng.internal.methods.approximate;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import throng.internal.lanes.LaneProgram;
import throng.internal.lanes.Leap;
import throng.internal.methods.Method;
import throng.internal.network.Network;
import throng.internal.replicate.Stepper;
import throng.internal.setup.Setup;

/**
 * The chemical Langevin equation (Gillespie, 2000, doi:10.1063/1.481811), in the Itô sense, with one normal variate for
 * each reaction and step. It holds where every reaction fires many times before any law changes, so it needs large
 * counts.
 *
 * <p>Steps are stochastic midpoint steps: the noise takes its size from the expected middle of the step, and the drift
 * is taken at the middle that this noise leads to. Euler's scheme would pump up any weakly damped oscillation.
 *
 * <p>The state is real, and everything outside sees it rounded to whole counts. At zero, a reaction advances only as
 * far as its reactants allow, and goes back only as far as its products do, which keeps conservation laws.
 */
public final class Langevin implements Method {
    public static final String NAME = "langevin";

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
        return new Stepper.Factory() {
            @Override
            public Stepper create(double[] values, UniformRandomProvider random) {
                return new LangevinStepper(shared, values, random);
            }

            @Override
            public int keptValues() {
                return LangevinStepper.keptValues(network);
            }
        };
    }

    @Override
    public Optional<LaneProgram> laneProgram(Setup setup) {
        return Optional.of(step ->
                new LangevinStep(new Leap(step), new StepControl.Limits(step.network(), setup.settings())).write());
    }
}
