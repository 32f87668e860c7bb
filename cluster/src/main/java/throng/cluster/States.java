package throng.cluster;

import it.unimi.dsi.fastutil.io.FastByteArrayInputStream;
import it.unimi.dsi.fastutil.io.FastByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import throng.SimulationException;
import throng.internal.ensemble.Block;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.PointState;

/** Points' states as bytes, which any of Spark's serialisers can carry. */
final class States {
    private States() {}

    static byte[] encode(PointState state) {
        FastByteArrayOutputStream bytes = new FastByteArrayOutputStream();
        try {
            state.save(new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Arrays.copyOf(bytes.array, bytes.length);
    }

    static PointState decode(byte[] bytes, Plan plan) {
        try {
            return PointState.load(new DataInputStream(new FastByteArrayInputStream(bytes)), plan.statistics());
        } catch (IOException e) {
            throw new UncheckedIOException("A point's state was damaged on its way. Run the job again.", e);
        }
    }

    /**
     * Joins the slices of each point, which must come one after another, holding two states at a time. Spark keeps one
     * attempt of each task; this does not take that on trust.
     *
     * @throws SimulationException from the iterator, if a slice is missing or repeated
     */
    static Iterator<PointState> merge(Iterator<byte[]> slices, Split split, Plan plan) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return slices.hasNext();
            }

            @Override
            public PointState next() {
                PointState whole = decode(slices.next(), plan);
                for (int slice = 1; slice < split.slices(); slice++) {
                    if (!slices.hasNext()) {
                        throw miscounted(whole.point());
                    }
                    add(whole, decode(slices.next(), plan));
                }
                Block all = new Block(whole.point(), 0, split.replicates());
                boolean complete = plan.precision()
                        .map(rule -> rule.isFinal(whole))
                        .orElse(whole.done().missingFrom(all).isEmpty());
                if (whole.failure().isEmpty() && !complete) {
                    throw miscounted(whole.point());
                }
                return whole;
            }
        };
    }

    private static void add(PointState whole, PointState slice) {
        if (slice.point() != whole.point()) {
            throw miscounted(whole.point());
        }
        try {
            whole.merge(slice);
        } catch (IllegalArgumentException e) {
            throw new SimulationException(miscount(whole.point()), e);
        }
    }

    static SimulationException miscounted(int point) {
        return new SimulationException(miscount(point));
    }

    private static String miscount(int point) {
        return "Spark did not return each replicate of point " + point
                + " exactly once, so no result was written. Run the job again, and please report this.";
    }
}
