package throng.internal.ode;

/** The right-hand side of ordinary differential equations. */
@FunctionalInterface
public interface Derivative {
    void evaluate(double time, double[] state, double[] rate);
}
