package throng.theory.internal.numeric;

import java.util.function.Consumer;
import java.util.function.DoubleFunction;

/** A system of ordinary differential equations, for one thread. */
public interface Flow {
    /** Hears of the state after each step that is kept, and throws if the equations mean nothing there. */
    default void check(double time, double[] state) {}

    void derivative(double time, double[] state, double[] rate);

    /** Gives, for each component, the size against which its error is measured. None may be zero. */
    void scales(double[] state, double[] scales);

    /** A flow that can be stepped implicitly where it is stiff. */
    interface Linearisable extends Flow {
        /** Estimates the largest modulus of an eigenvalue of the Jacobian. */
        double fastestRate(double time, double[] state);

        /** Estimates how many explicit steps cost as much as an implicit one. */
        double implicitCost();

        /** Returns, for any step h, a way to replace b by (1 − h J)⁻¹ b. J may be any fair likeness of the Jacobian. */
        DoubleFunction<Consumer<double[]>> linearise(double time, double[] state);
    }
}
