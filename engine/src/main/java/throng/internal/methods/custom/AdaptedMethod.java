package throng.internal.methods.custom;

import java.util.Objects;
import java.util.Optional;
import throng.SimulationException;
import throng.internal.laws.ReactionTable;
import throng.internal.methods.Method;
import throng.internal.network.Network;
import throng.internal.replicate.Stepper;
import throng.internal.setup.Setup;
import throng.method.CustomMethod;
import throng.method.FiringSampler;

/** A user's method. What it answers is checked, and its faults are reported as its own, not as the model's. */
public record AdaptedMethod(String name, CustomMethod custom) implements Method {
    @Override
    public boolean exact() {
        return true;
    }

    @Override
    public Optional<String> refusal(Setup setup) {
        try {
            return custom.refusal(setup.ownModel()).map(reason -> "--method " + name + " refuses the model: " + reason);
        } catch (RuntimeException | LinkageError e) {
            throw blame(e);
        }
    }

    @Override
    public Stepper.Factory prepare(Network network, Setup setup) {
        ReactionTable table = new ReactionTable(network);
        return (values, random) -> new CustomStepper(network, new CustomSystem(table, values, random));
    }

    /** Returns what to throw in place of something that came out of the user's code. */
    private RuntimeException blame(Throwable thrown) {
        if (thrown instanceof Stepper.BadPropensity bad) {
            return bad;
        }
        String place = "";
        for (StackTraceElement frame : thrown.getStackTrace()) {
            if (frame.getModuleName() == null && !frame.getClassName().startsWith("throng.internal.")) {
                place = " at " + frame;
                break;
            }
        }
        return new SimulationException(fault("threw " + thrown + place), thrown);
    }

    private String fault(String deed) {
        return "The method " + name + " " + deed + ". Correct "
                + custom.getClass().getName() + ", or use another method.";
    }

    private final class CustomStepper implements Stepper {
        private final Network network;
        private final CustomSystem system;
        private final FiringSampler sampler;
        private int chosen;

        CustomStepper(Network network, CustomSystem system) {
            this.network = network;
            this.system = system;
            try {
                sampler = Objects.requireNonNull(custom.newSampler(system), "newSampler returned null");
            } catch (BadPropensity e) {
                throw new SimulationException(fault("asked for a propensity before its first restart"), e);
            } catch (RuntimeException | LinkageError e) {
                throw blame(e);
            }
        }

        @Override
        public void restart(double time) {
            system.load();
            try {
                sampler.restart();
            } catch (RuntimeException | LinkageError e) {
                throw blame(e);
            }
        }

        @Override
        public double propose(double time, double limit) {
            double wait;
            try {
                wait = sampler.nextWait();
                if (wait == Double.POSITIVE_INFINITY) {
                    return wait;
                }
                chosen = sampler.nextReaction();
            } catch (RuntimeException | LinkageError e) {
                throw blame(e);
            }
            if (!(wait >= 0)) {
                throw new SimulationException(fault("gave the wait " + wait));
            }
            if (chosen < 0 || chosen >= system.reactions()) {
                throw new SimulationException(fault("chose reaction " + chosen + " of " + system.reactions()));
            }
            if (!system.canFire(chosen)) {
                String reaction = network.model().reactions().get(chosen).name();
                throw new SimulationException(fault("chose reaction '" + reaction + "', whose propensity is 0"));
            }
            return time + wait;
        }

        @Override
        public int reaction() {
            return chosen;
        }

        @Override
        public long commit() {
            system.fire(chosen);
            try {
                sampler.fired(chosen);
            } catch (RuntimeException | LinkageError e) {
                throw blame(e);
            }
            return 1;
        }

        @Override
        public void reject() {
            try {
                sampler.thinned();
            } catch (RuntimeException | LinkageError e) {
                throw blame(e);
            }
        }
    }
}
