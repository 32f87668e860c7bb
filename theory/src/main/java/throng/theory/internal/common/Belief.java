package throng.theory.internal.common;

import org.apache.commons.rng.UniformRandomProvider;

/** What a filter knows of the state at one row of data. It is valid only during the call that shows it. */
public interface Belief {
    /** One state. */
    final class Sample {
        /** The values of the network's slots, the time included. */
        public final double[] values;

        /** See {@code PausedEvents}; empty unless it was asked for, and the filter follows single paths. */
        public final byte[] events;

        public Sample(double[] values, byte[] events) {
            this.values = values;
            this.events = events;
        }
    }

    Sample draw(UniformRandomProvider random, boolean withEvents);

    /** Describes one of the setup's variables, with its quantiles at some rising levels. */
    VariableSummary summarise(int variable, double[] levels);
}
