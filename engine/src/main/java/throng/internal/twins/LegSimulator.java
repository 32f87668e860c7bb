package throng.internal.twins;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.ReplicateSource;
import throng.internal.replicate.Simulator;

/** Runs replicates that have variants, on a simulator of their {@link Legs}. */
public final class LegSimulator implements Simulator {
    private final Legs legs;
    private final CompiledExperiment experiment;
    private final Simulator simulator;
    private @Nullable LegSource legSource;

    private LegSimulator(Legs legs, CompiledExperiment experiment, Simulator simulator) {
        this.legs = legs;
        this.experiment = experiment;
        this.simulator = simulator;
    }

    /** Takes the simulators of {@link Legs#simulated()}. */
    public static Supplier<Simulator> factory(Legs legs, Supplier<Simulator> simulators) {
        CompiledExperiment experiment = CompiledExperiment.openEnded(legs.variants.setup, false);
        return () -> new LegSimulator(legs, experiment, simulators.get());
    }

    @Override
    public void run(ReplicateSource source) {
        if (legSource == null || !legSource.draws(source)) {
            legSource = new LegSource(legs, experiment, source);
        }
        simulator.run(legSource);
    }

    @Override
    public boolean awaitsCompiler() {
        return simulator.awaitsCompiler();
    }

    @Override
    public boolean runsSideBySide() {
        return simulator.runsSideBySide();
    }

    @Override
    public double vectorShare() {
        return simulator.vectorShare();
    }
}
