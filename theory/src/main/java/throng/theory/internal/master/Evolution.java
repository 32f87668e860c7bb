package throng.theory.internal.master;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import throng.internal.setup.Grid;
import throng.theory.internal.common.Formulas;
import throng.theory.internal.common.PredictedTables;
import throng.theory.internal.common.Stage;

/** Carries the probabilities from the initial state through every stage of a run. */
final class Evolution {
    /** Hears of each sample and each move, in order of time. */
    @FunctionalInterface
    interface Observer {
        /** The array is reused. */
        void sample(Stage stage, double time, double[] probabilities);

        default void moved(Propagator.Leg leg) {}

        default void begin(Stage stage) {}
    }

    private final StateSpace space;
    private final Truncation.Allowance allowance;
    private final Arrivals arrivals;
    private final Observer observer;
    private final double[] probabilities;

    Evolution(StateSpace space, Truncation.Allowance allowance, Arrivals arrivals, Observer observer) {
        this.space = space;
        this.allowance = allowance;
        this.arrivals = arrivals;
        this.observer = observer;
        probabilities = space.initialProbabilities();
    }

    /** Returns the probabilities at the end. */
    double[] run(List<Stage> stages, Grid grid, PredictedTables layout) {
        for (int i = 0; i < stages.size(); i++) {
            Stage stage = stages.get(i);
            if (!stage.resets().isEmpty()) {
                reset(space.cursor(stage));
            }
            observer.begin(stage);
            Generator generator = new Generator(space, stage);
            Propagator propagator = space.jumps().anyDrifts()
                    ? new DriftingRates(generator, Formulas.longestStep(grid))
                    : new Uniformisation(generator, stage.end());
            double time = stage.start();
            for (double sample : layout.samplesIn(stage, i + 1 == stages.size())) {
                advance(generator, propagator, time, sample);
                if (sample == grid.times()[0]) {
                    clearIncidences(stage);
                }
                observer.sample(stage, sample, probabilities);
                if (sample < grid.until()) {
                    clearIncidences(stage);
                }
                time = sample;
            }
            advance(generator, propagator, time, stage.end());
        }
        return probabilities;
    }

    private void advance(Generator generator, Propagator propagator, double from, double to) {
        for (double time = from; time < to; ) {
            time = propagator.advance(probabilities, time, to, arrivals);
            generator.requireSound(state -> probabilities[state] > Propagator.OCCUPIED);
            observer.moved(propagator.lastLeg());
            allowance.check(space.losses(probabilities));
        }
    }

    private void clearIncidences(Stage stage) {
        if (space.jumps().hasIncidences()) {
            Jumps.Cursor cursor = space.cursor(stage);
            move(state -> {
                cursor.moveTo(space.index(), state);
                return space.locate(cursor.afterSample());
            });
        }
    }

    private void reset(Jumps.Cursor cursor) {
        move(state -> {
            cursor.moveTo(space.index(), state);
            int image = cursor.isHeld()
                    ? state
                    : cursor.afterResets().map(space::locate).orElse(-1);
            if (image < 0 && probabilities[state] > Propagator.OCCUPIED) {
                throw cursor.badReset();
            }
            return image < 0 ? state : image;
        });
    }

    /** Moves each state's probability to its image, all at once. */
    private void move(IntUnaryOperator imageOf) {
        int[] images = IntStream.range(0, space.states()).map(imageOf).toArray();
        double[] before = probabilities.clone();
        Arrays.fill(probabilities, 0, space.states(), 0);
        for (int state = 0; state < images.length; state++) {
            probabilities[images[state]] += before[state];
        }
        allowance.check(space.losses(probabilities));
        observer.moved(chances -> {
            double[] after = chances.clone();
            for (int state = 0; state < images.length; state++) {
                chances[state] = after[images[state]];
            }
        });
    }
}
