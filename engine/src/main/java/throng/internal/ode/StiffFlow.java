package throng.internal.ode;

import java.util.function.Consumer;
import java.util.function.DoubleFunction;

/** Ordinary differential equations that can be stepped implicitly. For one thread. */
public interface StiffFlow {
    void derivative(double time, double[] state, double[] rate);

    /** Gives, for each component, the size against which its error is measured. None may be zero. */
    void scales(double[] state, double[] scales);

    /** Returns, for any step h, a way to replace b by (1 − h J)⁻¹ b. J may be any fair likeness of the Jacobian. */
    DoubleFunction<Consumer<double[]>> linearise(double time, double[] state);
}
