package throng.internal.kernel;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import throng.internal.codegen.Memory;
import throng.internal.codegen.Row;
import throng.internal.network.FormulaSet;
import throng.internal.network.Network;
import throng.internal.replicate.Protocol;
import throng.internal.replicate.Simulator;
import throng.internal.setup.Setup;
import throng.model.Expr;
import throng.model.Operator;
import throng.model.Rule;

/** The direct method generated for one experiment: what all its threads share. */
public final class DirectKernel implements Supplier<Simulator> {
    /** Past these sizes the code takes too long to compile, and a step that skips nothing is too slow anyway. */
    private static final int MOST_REACTIONS = 1024;

    private static final int MOST_SPECIES = 1024;
    private static final int MOST_TERMS = 30_000;

    /** These are written out as long series, and so count for several terms. */
    private static final Set<Operator> SERIES =
            EnumSet.of(Operator.POWER, Operator.EXP, Operator.LOG, Operator.SIN, Operator.COS);

    private static final int TERMS_PER_SERIES = 8;

    /** A stint has about this many operations for each lane: under a millisecond once the code is compiled. */
    private static final int OPERATIONS_PER_STINT = 300_000;

    private static final int FEWEST_SWEEPS_PER_STINT = 8;

    /** The sampled paths of all lanes of all threads may take one part in this of the heap. */
    private static final int HEAP_SHARE_OF_PATHS = 8;

    private final Protocol protocol;
    private final DirectStep step;
    private final Code scalar;
    private final @Nullable Code vector;
    private final boolean insisted;
    private final double[] table;
    private final FormulaSet coefficients;

    /**
     * Generates the code.
     *
     * @param lanesPerVector 1 for scalar code only
     * @param insisted whether to use vector code even while it is slow
     */
    public DirectKernel(Protocol protocol, int lanesPerVector, boolean insisted) {
        this.protocol = protocol;
        this.insisted = insisted;
        step = new DirectStep(protocol, 1, StepPart.WHOLE_STEP);
        scalar = Code.of(step.program(), 1);
        vector = lanesPerVector == 1
                ? null
                : Code.of(StepPart.WHOLE_STEP.program(protocol, lanesPerVector), lanesPerVector);
        table = step.layout().selection().table();
        coefficients = protocol.network()
                .compile(List.copyOf(step.layout().coefficients.keySet()));
    }

    /** Returns whether a model is small enough. Nothing but the model may count, since paths depend on the answer. */
    public static boolean suits(Network network) {
        if (network.reactions() > MOST_REACTIONS || network.species() > MOST_SPECIES) {
            return false;
        }
        List<Expr> formulas = new ArrayList<>();
        network.model().reactions().forEach(reaction -> formulas.add(reaction.propensity()));
        network.model().rules().stream().map(Rule::formula).forEach(formulas::add);
        int terms = 0;
        for (; !formulas.isEmpty() && terms <= MOST_TERMS; terms++) {
            if (formulas.remove(formulas.size() - 1) instanceof Expr.Call call) {
                formulas.addAll(call.arguments());
                terms += SERIES.contains(call.operator()) ? TERMS_PER_SERIES - 1 : 0;
            }
        }
        return terms <= MOST_TERMS;
    }

    @Override
    public Simulator get() {
        Setup setup = protocol.setup();
        double perThread = (double) setup.points().size() * (double) setup.settings().replicates / setup.threads();
        double pathBytes = (double) Double.BYTES
                * setup.grid().samples()
                * setup.variables().size();
        double fitting = (double) Runtime.getRuntime().maxMemory() / HEAP_SHARE_OF_PATHS / setup.threads() / pathBytes;
        int capacity = (int) Math.max(1, Math.min(Row.LANES, Math.min(Math.ceil(perThread), fitting)));
        Memory memory = vector == null
                ? new Memory(table, false, scalar.compiled())
                : new Memory(table, true, scalar.compiled(), vector.compiled());
        int stint = Math.max(
                FEWEST_SWEEPS_PER_STINT, OPERATIONS_PER_STINT / step.program().size());
        Lanes lanes = new Lanes(protocol, step, coefficients, memory);
        return new Tile(protocol, lanes, new Pacer(lanes, scalar, vector, insisted, perThread, stint), capacity, stint);
    }
}
