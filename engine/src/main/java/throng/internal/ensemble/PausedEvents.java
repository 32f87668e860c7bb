package throng.internal.ensemble;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import throng.InputException;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.ReplicateState;

/**
 * The part of a {@link ReplicateState} that is not values: the conditions' clock, the triggers, the waiting events and
 * the times of {@code after()} reactions.
 * Unlike the values, it means the same in any experiment on a model with the same events.
 */
public final class PausedEvents {
    private PausedEvents() {}

    public static byte[] of(ReplicateState state, CompiledExperiment experiment) {
        byte[] whole = bytes(state);
        int values = valuesEnd(state, experiment);
        return ByteBuffer.allocate(Double.BYTES + whole.length - values)
                .put(whole, Double.BYTES, Double.BYTES)
                .put(whole, values, whole.length - values)
                .array();
    }

    /** Takes a state that has just been assigned, and so has no waiting events. */
    static void restore(byte[] paused, ReplicateState state, CompiledExperiment experiment) {
        int values = valuesEnd(state, experiment);
        byte[] whole = Arrays.copyOf(bytes(state), values + paused.length - Double.BYTES);
        System.arraycopy(paused, 0, whole, Double.BYTES, Double.BYTES);
        System.arraycopy(paused, Double.BYTES, whole, values, paused.length - Double.BYTES);
        try {
            if (!state.read(new DataInputStream(new ByteArrayInputStream(whole)), experiment)) {
                throw new IOException("unknown event");
            }
        } catch (IOException e) {
            throw new InputException("The fit's states do not suit this model. Give the model that was fitted.", e);
        }
    }

    /** A written state begins with the time, the clock, the values and what the method keeps. */
    private static int valuesEnd(ReplicateState state, CompiledExperiment experiment) {
        return Double.BYTES * (2 + experiment.network().timeSlot() + state.methodValues().length);
    }

    private static byte[] bytes(ReplicateState state) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            state.write(new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
