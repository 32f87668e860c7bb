package throng.theory.internal.master;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import throng.internal.formula.Formula;
import throng.internal.setup.PathFunction;
import throng.internal.setup.Setup;
import throng.theory.internal.common.PredictedTables;
import throng.theory.internal.common.Stage;

/** The mean of each {@code integral} at each sample, which is the integral of its formula's mean. */
final class MeanIntegrals {
    static final MeanIntegrals NONE = new MeanIntegrals(new double[0]);

    private final double[] times;
    private final Map<Integer, DoubleArrayList> bySlot = new HashMap<>();

    private MeanIntegrals(double[] times) {
        this.times = times;
    }

    /** Solves the master equation once for each. */
    static MeanIntegrals of(
            Setup setup, StateSpace space, Truncation.Allowance allowance, List<Stage> stages, PredictedTables layout) {
        MeanIntegrals all = new MeanIntegrals(setup.grid().times());
        for (PathFunction function : setup.path().of(PathFunction.Kind.INTEGRAL)) {
            Formula formula = setup.network().compile(function.formula());
            Arrivals mean = new Arrivals(IntStream.range(0, space.states()).toArray());
            DoubleArrayList samples = new DoubleArrayList();
            Evolution.Observer observer = new Evolution.Observer() {
                @Override
                public void begin(Stage stage) {
                    Jumps.Cursor cursor = space.cursor(stage);
                    mean.weigh(IntStream.range(0, space.states())
                            .mapToDouble(state -> formula.evaluate(cursor.moveTo(space.index(), state)))
                            .toArray());
                }

                @Override
                public void sample(Stage stage, double time, double[] probabilities) {
                    samples.add(mean.integral());
                }
            };
            new Evolution(space, allowance, mean, observer).run(stages, setup.grid(), layout);
            all.bySlot.put(setup.network().slot(function.name()), samples);
        }
        return all;
    }

    /** Puts the means at a sample time in their slots. */
    void fill(double time, double[] values) {
        bySlot.forEach((slot, samples) -> values[slot] = samples.getDouble(Arrays.binarySearch(times, time)));
    }
}
