package throng.internal.formula;

import throng.internal.network.Network;

/** A formula ready to evaluate over a {@link Network}'s slots. Stateless, so threads share it. */
@FunctionalInterface
public interface Formula {
    double evaluate(double[] values);

    default boolean holds(double[] values) {
        return evaluate(values) != 0;
    }
}
