package throng.internal.methods.custom;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import throng.internal.formula.Formula;
import throng.internal.graph.EagerValues;
import throng.internal.laws.Propensities;
import throng.internal.laws.ReactionTable;
import throng.internal.network.Network;
import throng.internal.random.Ziggurat;
import throng.internal.replicate.Stepper;
import throng.internal.structures.Adjacency;
import throng.internal.structures.IndexSet;
import throng.internal.structures.WorkCounts;
import throng.method.ReactionSystem;
import throng.model.Expr;

/** What a user's sampler sees. Unlike {@link Propensities}, it lists the laws that a firing affects only on demand. */
final class CustomSystem implements ReactionSystem {
    private record InterpretedLaw(Formula formula, IntList inputs) {}

    private final ReactionTable table;
    private final Network network;
    private final double[] values;
    private final UniformRandomProvider random;
    private final double[] state;
    private final EagerValues nodes;
    private final IndexSet changedSlots;
    private final IndexSet affected;
    private final double[] otherState;
    private final @Nullable InterpretedLaw[] interpreted;

    CustomSystem(ReactionTable table, double[] values, UniformRandomProvider random) {
        this.table = table;
        this.values = values;
        this.random = random;
        network = table.network;
        state = table.newState();
        changedSlots = new IndexSet(state.length);
        nodes = new EagerValues(table.dependents, state, changedSlots::add);
        affected = new IndexSet(table.reactions);
        otherState = new double[network.slots()];
        interpreted = new InterpretedLaw[table.reactions];
    }

    /** Takes up the replicate's counts and parameters. */
    void load() {
        System.arraycopy(values, 0, state, 0, network.firstRuleSlot());
        System.arraycopy(values, 0, otherState, 0, network.firstRuleSlot());
        nodes.load();
        changedSlots.clear();
        affected.clear();
    }

    boolean canFire(int reaction) {
        return table.product(reaction, state) != 0;
    }

    void fire(int reaction) {
        changedSlots.clear();
        affected.clear();
        Adjacency changes = table.changes;
        boolean valid = true;
        for (int i = changes.start[reaction]; i < changes.start[reaction + 1]; i++) {
            int species = changes.items[i];
            state[species] += table.amounts[i];
            values[species] = state[species];
            valid &= state[species] >= 0;
            nodes.changed(species);
        }
        if (!valid) {
            throw new Stepper.BelowZero(reaction);
        }
        nodes.settle();
    }

    @Override
    public int reactions() {
        return table.reactions;
    }

    @Override
    public int species() {
        return network.species();
    }

    @Override
    public double count(int species) {
        return state[Objects.checkIndex(species, species())];
    }

    @Override
    public double propensity(int reaction) {
        WorkCounts.addUpdates(1);
        double propensity = table.product(Objects.checkIndex(reaction, table.reactions), state);
        if (!Propensities.isSound(propensity)) {
            throw new Stepper.BadPropensity();
        }
        return propensity;
    }

    @Override
    public double propensityAt(int reaction, double[] counts) {
        WorkCounts.addUpdates(1);
        InterpretedLaw law = interpreted[reaction];
        if (law == null) {
            law = new InterpretedLaw(network.compile(network.law(reaction)), IntList.of(speciesRead(reaction)));
            interpreted[reaction] = law;
        }
        for (int i = 0; i < law.inputs().size(); i++) {
            int species = law.inputs().getInt(i);
            otherState[species] = counts[species];
        }
        return law.formula().evaluate(otherState);
    }

    @Override
    public int affectedCount() {
        while (changedSlots.size() > 0) {
            affected.addAll(table.readers, changedSlots.removeLast());
        }
        return affected.size();
    }

    @Override
    public int affected(int index) {
        return affected.get(Objects.checkIndex(index, affectedCount()));
    }

    @Override
    public int[] speciesRead(int reaction) {
        Expr law = network.law(reaction);
        return Stream.concat(
                        Stream.of(law),
                        IntStream.of(network.rulesUsedBy(List.of(law))).mapToObj(network::rule))
                .flatMap(formula -> formula.symbols().stream())
                .mapToInt(network::slot)
                .filter(network::isCount)
                .distinct()
                .sorted()
                .toArray();
    }

    @Override
    public int[] speciesChanged(int reaction) {
        Adjacency changes = table.changes;
        return Arrays.copyOfRange(changes.items, changes.start[reaction], changes.start[reaction + 1]);
    }

    @Override
    public double uniform() {
        return random.nextDouble();
    }

    @Override
    public double exponential() {
        return Ziggurat.exponential(random);
    }

    @Override
    public void countSearchSteps(int steps) {
        WorkCounts.addSearchSteps(steps);
    }

    @Override
    public void countRejections(int rejections) {
        WorkCounts.addRejections(rejections);
    }
}
