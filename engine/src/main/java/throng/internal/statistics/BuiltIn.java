package throng.internal.statistics;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import throng.Statistic;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;

/** A statistic that a flag asks for. */
public interface BuiltIn<A extends BuiltIn.State<A>> extends Statistic<A> {
    /** Returns what it may need of memory. */
    MemoryEstimate memory();

    @Override
    default long bytes() {
        return (long) memory().perAccumulator();
    }

    /** An accumulator that is saved in the format of {@link StateWriter}. Each says what it writes. */
    interface State<A> extends Statistic.Accumulator<A> {
        void write(StateWriter out) throws IOException;

        void read(StateReader in) throws IOException;

        @Override
        default void save(DataOutput out) throws IOException {
            StateWriter writer = new StateWriter(out);
            write(writer);
            writer.flush();
        }

        @Override
        default void load(DataInput in) throws IOException {
            StateReader reader = new StateReader(in);
            read(reader);
            reader.finish();
        }
    }
}
