package throng.stepping;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import throng.InputException;
import throng.internal.network.Network;
import throng.internal.replicate.ReplicateState;
import throng.internal.setup.Setup;
import throng.model.Event;
import throng.model.Expr;

/**
 * A population as bytes. This is a released format, in the big-endian notation of {@link DataOutputStream}: the magic
 * number; a checksum of the model's outline; the seed, advances and firings as longs; the size; each {@link
 * ReplicateState}; and the CRC-32C of all that.
 */
final class SavedPopulation {
    /** "THRONGP1": population, first format. */
    private static final long MAGIC = 0x5448524f4e475031L;

    private SavedPopulation() {}

    static void write(Population population, OutputStream stream) throws IOException {
        CRC32C checksum = new CRC32C();
        DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(new CheckedOutputStream(stream, checksum)));
        out.writeLong(MAGIC);
        out.writeInt(outline(population.model));
        out.writeLong(population.seed);
        out.writeLong(population.pieces);
        out.writeLong(population.events());
        out.writeInt(population.size());
        for (ReplicateState state : population.states) {
            state.write(out);
        }
        out.flush();
        out.writeInt((int) checksum.getValue());
        out.flush();
    }

    static Population read(CompiledModel model, InputStream stream) throws IOException {
        CRC32C checksum = new CRC32C();
        DataInputStream in = new DataInputStream(new CheckedInputStream(stream, checksum));
        try {
            if (in.readLong() != MAGIC) {
                throw new InputException("This is not a saved population, or it is from a later release of Throng.");
            }
            if (in.readInt() != outline(model)) {
                throw new InputException(
                        "The population was saved with other names, events, fixed values or another method. Compile the model as it was then.");
            }
            long seed = in.readLong();
            long pieces = in.readLong();
            long events = in.readLong();
            // The list grows as it is read, so that a damaged size cannot ask for all the memory.
            List<ReplicateState> states = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                ReplicateState state = model.newState();
                if (!state.read(in, model.experiment)) {
                    throw damaged();
                }
                states.add(state);
            }
            if ((int) checksum.getValue() != in.readInt() || states.isEmpty()) {
                throw damaged();
            }
            return new Population(model, states.toArray(ReplicateState[]::new), seed, pieces, events);
        } catch (EOFException e) {
            throw new InputException("The saved population is cut short. Restore it from a copy.", e);
        }
    }

    private static InputException damaged() {
        return new InputException("The saved population is damaged. Restore it from a copy.");
    }

    /** Sums up all that gives a state's numbers their meaning. */
    private static int outline(CompiledModel model) {
        Setup setup = model.experiment.setup();
        Network network = setup.network();
        StringBuilder text = new StringBuilder(model.method());
        for (int slot = 0; slot < network.timeSlot(); slot++) {
            text.append('\0').append(network.name(slot)).append('\0');
            if (!model.experiment.varies(Expr.symbol(network.name(slot)))) {
                text.append(Double.doubleToLongBits(setup.initialValues().fixedValue(slot)));
            }
        }
        for (Event event : setup.model().events()) {
            text.append('\0').append(event.name()).append(event.valuesFromTriggerTime());
            event.assignments().forEach(assignment -> text.append('\0').append(assignment.target()));
        }
        CRC32C checksum = new CRC32C();
        checksum.update(text.toString().getBytes(StandardCharsets.UTF_8));
        return (int) checksum.getValue();
    }
}
