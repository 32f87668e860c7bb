package throng.internal.statistics;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import throng.Report;
import throng.SamplePath;
import throng.Statistic;

/** One accumulator of each statistic of an experiment, used as one. */
public final class Accumulators implements Statistic.Accumulator<Accumulators> {
    private final Statistic.Accumulator<?>[] accumulators;
    private final boolean[] conditioned;

    public Accumulators(List<Statistic<?>> statistics) {
        accumulators = new Statistic.Accumulator<?>[statistics.size()];
        conditioned = new boolean[statistics.size()];
        for (int i = 0; i < accumulators.length; i++) {
            accumulators[i] = statistics.get(i).newAccumulator();
            conditioned[i] = statistics.get(i).conditioned();
        }
    }

    @Override
    public void accept(SamplePath path) {
        for (int i = 0; i < accumulators.length; i++) {
            if (path.meetsCondition() || !conditioned[i]) {
                accumulators[i].accept(path);
            }
        }
    }

    @Override
    @SuppressWarnings("unchecked") // Twins come from the same list of statistics.
    public void merge(Accumulators twin) {
        for (int i = 0; i < accumulators.length; i++) {
            ((Statistic.Accumulator<Object>) accumulators[i]).merge(twin.accumulators[i]);
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (Statistic.Accumulator<?> accumulator : accumulators) {
            accumulator.save(out);
        }
    }

    @Override
    public void load(DataInput in) throws IOException {
        for (Statistic.Accumulator<?> accumulator : accumulators) {
            accumulator.load(in);
        }
    }

    @Override
    public void report(Report report) {
        for (Statistic.Accumulator<?> accumulator : accumulators) {
            accumulator.report(report);
        }
    }

    /** Returns the first accumulator of a type, of which there must be one. */
    public <A> A first(Class<A> type) {
        for (Statistic.Accumulator<?> accumulator : accumulators) {
            if (type.isInstance(accumulator)) {
                return type.cast(accumulator);
            }
        }
        throw new IllegalArgumentException("There is no accumulator of " + type);
    }
}
