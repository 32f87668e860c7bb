package throng.internal.methods;

import java.util.Optional;
import throng.internal.lanes.LaneProgram;
import throng.internal.network.Network;
import throng.internal.replicate.Stepper;
import throng.internal.setup.Setup;

/**
 * A way to advance a replicate. Sampling, events, conditions and time in a law are handled outside it. To add one,
 * implement this and list it in the catalogue of methods.
 */
public interface Method {
    /** Returns its name on the command line. */
    String name();

    /**
     * Returns whether it fires one reaction at a time with the exact law of the process. An exact method is never given
     * a law that depends on time: it gets an upper bound over a window instead, and its proposals are thinned.
     */
    boolean exact();

    /** Returns why it cannot simulate a model with its settings, in words for the user. */
    default Optional<String> refusal(Setup setup) {
        return Optional.empty();
    }

    /**
     * Does the work that all threads share.
     *
     * @param network the laws to simulate, which may be bounds on the model's own
     */
    Stepper.Factory prepare(Network network, Setup setup);

    /** Returns its step for vector lanes, if it has one. That replaces the stepper for any model small enough, except in the steps that a leap leaves to it. */
    default Optional<LaneProgram> laneProgram(Setup setup) {
        return Optional.empty();
    }
}
