package throng.internal.replicate;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A simulator that gets its replicates through a source of its own, which stands in front of the one that it is given. */
public final class WrappedSimulator implements Simulator {
    private final Simulator simulator;
    private final UnaryOperator<ReplicateSource> wrapper;
    private @Nullable ReplicateSource given;
    private @Nullable ReplicateSource wrapped;

    public WrappedSimulator(Simulator simulator, UnaryOperator<ReplicateSource> wrapper) {
        this.simulator = simulator;
        this.wrapper = wrapper;
    }

    @Override
    public void run(ReplicateSource source) {
        if (wrapped == null || !source.equals(given)) {
            given = source;
            wrapped = wrapper.apply(source);
        }
        simulator.run(wrapped);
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
