package throng.theory.internal.numeric;

import throng.internal.ode.StiffFlow;

/** A system of ordinary differential equations, for one thread. */
public interface Flow {
    /** Hears of the state after each step that is kept, and throws if the equations mean nothing there. */
    default void check(double time, double[] state) {}

    void derivative(double time, double[] state, double[] rate);

    /** Gives, for each component, the size against which its error is measured. None may be zero. */
    void scales(double[] state, double[] scales);

    /** A flow that can be stepped implicitly where it is stiff. */
    interface Linearisable extends Flow, StiffFlow {
        /** Estimates the largest modulus of an eigenvalue of the Jacobian. */
        double fastestRate(double time, double[] state);

        /** Estimates how many explicit steps cost as much as an implicit one. */
        double implicitCost();
    }
}
