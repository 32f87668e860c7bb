package throng.internal.replicate;

import java.util.function.Supplier;
import throng.SimulationException;

/** Runs one replicate after another with any {@link Stepper}. */
public final class SerialSimulator implements Simulator {
    private static final int STEPS_PER_CHECK_IN = 1 << 12;

    private final Replicate replicate;
    private final SerialSteps steps;
    private int stepsToCheckIn = STEPS_PER_CHECK_IN;

    /** Returns a maker of simulators that share what is compiled. */
    public static Supplier<Simulator> factory(CompiledExperiment experiment, Stepper.Factory steppers) {
        Supplier<SerialSteps> steps = SerialSteps.factory(experiment, steppers);
        Supplier<FormulaWatch> watches =
                experiment.hasConditions() && !experiment.isHybrid() ? FormulaWatch.ofConditions(experiment) : null;
        Supplier<FormulaWatch> pathWatches = experiment.tracked().isEmpty() ? null : FormulaWatch.ofTracked(experiment);
        return () -> {
            FormulaWatch watch = watches == null ? null : watches.get();
            SerialSteps loop = steps.get();
            if (watch != null) {
                loop.watch(watch::reads);
            }
            FormulaWatch pathWatch = pathWatches == null ? null : pathWatches.get();
            if (pathWatch != null) {
                loop.watch(pathWatch::reads);
            }
            return new SerialSimulator(new Replicate(experiment, steppers.keptValues(), watch, pathWatch), loop);
        };
    }

    private SerialSimulator(Replicate replicate, SerialSteps steps) {
        this.replicate = replicate;
        this.steps = steps;
    }

    @Override
    public void run(ReplicateSource source) {
        while (source.next(replicate)) {
            try {
                if (!simulate(source)) {
                    return;
                }
            } catch (SimulationException fault) {
                source.failed(replicate, fault);
            }
        }
    }

    /** Returns false if the source said to stop. */
    private boolean simulate(ReplicateSource source) {
        try {
            steps.start(replicate);
            do {
                if (--stepsToCheckIn <= 0) {
                    stepsToCheckIn = STEPS_PER_CHECK_IN;
                    if (!source.checkIn(steps.events())) {
                        return false;
                    }
                    if (source.dropIfUseless(replicate)) {
                        return true;
                    }
                }
                stepsToCheckIn -= steps.advance(replicate, stepsToCheckIn);
            } while (!replicate.isFinished());
        } finally {
            steps.release(replicate);
        }
        source.finished(replicate, steps.events());
        return true;
    }
}
