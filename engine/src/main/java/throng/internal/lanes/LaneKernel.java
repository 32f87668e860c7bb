package throng.internal.lanes;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import throng.internal.codegen.Memory;
import throng.internal.codegen.Row;
import throng.internal.formula.FormulaSet;
import throng.internal.network.Network;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.SerialSteps;
import throng.internal.replicate.Simulator;
import throng.internal.replicate.Stepper;
import throng.internal.settings.RunSettings;
import throng.internal.setup.Setup;
import throng.model.Expr;
import throng.model.Operator;
import throng.model.Rule;

/** A {@link LaneProgram} compiled for one experiment: what all its threads share. */
public final class LaneKernel implements Supplier<Simulator> {
    /** Past these sizes the code takes too long to compile, and a step that skips nothing is too slow anyway. */
    private static final int MOST_REACTIONS = 1024;

    private static final int MOST_SPECIES = 1024;
    private static final int MOST_TERMS = 60_000;

    /** A leap evaluates every law wherever it runs, so only the memory for its rows and its program limits it. */
    private static final int LARGER_FOR_LEAPS = 4;

    /** These are written out as long series, and so count for several terms. */
    private static final Set<Operator> SERIES =
            EnumSet.of(Operator.POWER, Operator.EXP, Operator.LOG, Operator.SIN, Operator.COS);

    private static final int TERMS_PER_SERIES = 8;

    /** A batch has about this many operations for each lane: under a millisecond once the code is compiled. */
    private static final int OPERATIONS_PER_BATCH = 300_000;

    private static final int FEWEST_STEPS_PER_BATCH = 8;

    /** The sampled paths of all lanes of all threads may take one part in this of the heap. */
    private static final int HEAP_SHARE_OF_PATHS = 8;

    private final CompiledExperiment experiment;
    private final WrittenStep step;
    private final JitProbe probe;
    private final RunawayCheck runawayCheck;
    private final KernelCode scalar;
    private final @Nullable KernelCode vector;
    private final boolean insisted;
    private final double[] table;
    private final FormulaSet coefficients;
    private final PathWriter.Code paths;
    private final @Nullable Supplier<SerialSteps> serialSteps;
    private final int keptValues;

    /**
     * Generates the code.
     *
     * @param fallback for a {@link Leap}, the stepper that takes the steps which it leaves
     * @param lanesPerVector 1 for scalar code only
     * @param insisted whether to use vector code even while it is slow
     */
    public LaneKernel(
            LaneProgram program,
            Stepper.@Nullable Factory fallback,
            CompiledExperiment experiment,
            int lanesPerVector,
            boolean insisted,
            JitProbe probe) {
        serialSteps = fallback == null ? null : SerialSteps.factory(experiment, fallback);
        keptValues = fallback == null ? 0 : fallback.keptValues();
        this.experiment = experiment;
        this.insisted = insisted;
        this.probe = probe;
        runawayCheck = new RunawayCheck(experiment.setup().settings().get(RunSettings.MAX_EVENTS));
        step = StepBuilder.build(program, experiment, 1);
        scalar = KernelCode.of(step.program(), 1);
        if (lanesPerVector == 1) {
            vector = null;
        } else {
            WrittenStep wide = step.dependsOnWidth() ? StepBuilder.build(program, experiment, lanesPerVector) : step;
            vector = KernelCode.of(wide.program(), lanesPerVector);
        }
        table = step.table();
        paths = new PathWriter.Code(experiment);
        coefficients = experiment.network().compile(List.copyOf(step.layout.coefficients.keySet()));
    }

    /** Returns whether a model is small enough. Nothing but the model may count, since paths depend on the answer. */
    public static boolean suits(Network network, boolean exact) {
        int scale = exact ? 1 : LARGER_FOR_LEAPS;
        if (network.reactions() > scale * MOST_REACTIONS
                || network.species() - network.counters() > scale * MOST_SPECIES) {
            return false;
        }
        List<Expr> formulas = new ArrayList<>();
        network.model().reactions().forEach(reaction -> formulas.add(reaction.propensity()));
        network.model().rules().stream()
                .map(Rule::formula)
                .filter(rule -> !rule.contains(
                        part -> part instanceof Expr.Symbol symbol && network.isPathValue(network.slot(symbol.name()))))
                .forEach(formulas::add);
        int terms = 0;
        for (; !formulas.isEmpty() && terms <= scale * MOST_TERMS; terms++) {
            if (formulas.remove(formulas.size() - 1) instanceof Expr.Call call) {
                formulas.addAll(call.arguments());
                terms += SERIES.contains(call.operator()) ? TERMS_PER_SERIES - 1 : 0;
            }
        }
        return terms <= scale * MOST_TERMS;
    }

    @Override
    public Simulator get() {
        return newTile(Row.LANES);
    }

    Tile newTile(int mostLanes) {
        Setup setup = experiment.setup();
        double perThread = (double) setup.points().size() * (double) setup.replicates() / setup.threads();
        double pathBytes = (double) Double.BYTES
                * setup.grid().samples()
                * experiment.recorded().size();
        double fitting = (double) Runtime.getRuntime().maxMemory() / HEAP_SHARE_OF_PATHS / setup.threads() / pathBytes;
        int capacity = (int) Math.max(1, Math.min(mostLanes, Math.min(Math.ceil(perThread), fitting)));
        Memory memory = vector == null
                ? new Memory(table, false, scalar.compiled())
                : new Memory(table, true, scalar.compiled(), vector.compiled());
        int batch = Math.max(
                FEWEST_STEPS_PER_BATCH, OPERATIONS_PER_BATCH / step.program().size());
        Lanes lanes = new Lanes(experiment, step, coefficients, paths, memory);
        KernelSelector selector = new KernelSelector(probe, lanes, scalar, vector, insisted, perThread, batch);
        return new Tile(this, lanes, selector, capacity, batch);
    }

    /** Returns whether nothing happens to a replicate but single firings, so that a {@link PlainTile} can run it. */
    public boolean isPlain() {
        return step.scatter == null && PlainTile.suits(experiment);
    }

    /** Takes an experiment that {@linkplain #isPlain() is plain}. */
    public PlainTile newPlainTile() {
        Memory memory = vector == null
                ? new Memory(table, false, scalar.compiled())
                : new Memory(table, true, scalar.compiled(), vector.compiled());
        int batch = Math.max(
                FEWEST_STEPS_PER_BATCH, OPERATIONS_PER_BATCH / step.program().size());
        Lanes lanes = new Lanes(experiment, step, coefficients, paths, memory);
        KernelSelector selector = new KernelSelector(
                probe,
                lanes,
                scalar,
                vector,
                insisted,
                (double) experiment.setup().replicates(),
                batch);
        return new PlainTile(this, step, coefficients, memory, selector);
    }

    /** Returns how many numbers the method keeps beside a replicate's values. */
    public int keptValues() {
        return keptValues;
    }

    SerialSteps newSerialSteps() {
        return Objects.requireNonNull(serialSteps).get();
    }

    CompiledExperiment experiment() {
        return experiment;
    }

    RunawayCheck runawayCheck() {
        return runawayCheck;
    }
}
