package throng.internal.laws;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import throng.internal.formula.Formula;
import throng.internal.network.Intervals;
import throng.internal.network.Network;
import throng.internal.structures.Adjacency;
import throng.model.Expr;
import throng.model.Origin;
import throng.model.Rule;

/**
 * Formulas for the least and greatest value of each general law while every count, and the clock, stays in an interval.
 * They are evaluated over a <i>box</i>: the network's slots, followed by the ends of those intervals. Immutable.
 */
public final class LawBounds {
    /** Each law has three formulas: its least value, its greatest, and whether it is defined throughout. */
    private static final int PARTS = 3;

    public final RuleGraph rules;

    /** For each slot of a box, the reactions whose bounds name it. */
    public final Adjacency readers;

    private final Network network;
    private final Formula[] formulas;
    private final int slots;

    public LawBounds(ReactionTable table) {
        network = table.network;
        List<Rule> ends = new ArrayList<>();
        for (int end = 0; table.general.length > 0 && end < 2 * (network.species() + 1); end++) {
            ends.add(new Rule(end(end).name(), Expr.of(0), Origin.CODE));
        }
        Network withEnds = ends.isEmpty() ? network : network.with(ends, List.of());
        Intervals intervals = new Intervals(withEnds, this::range);
        List<Expr> laws = Arrays.stream(table.general).mapToObj(network::law).toList();
        Domains domains = new Domains(network, intervals, laws);
        List<Expr> parts = new ArrayList<>();
        for (Expr law : laws) {
            Intervals.Range range = intervals.of(law);
            parts.addAll(List.of(range.low(), range.high(), domains.of(law)));
        }
        Network boxed = ends.isEmpty() ? network : withEnds.with(intervals.rules(), List.of());
        slots = boxed.slots();
        rules = new RuleGraph(boxed, parts, slot -> slot >= network.slots() && slot < withEnds.slots());
        formulas = parts.stream().map(boxed::compileOverSlots).toArray(Formula[]::new);
        IntArrayList pairs = new IntArrayList();
        for (int part = 0; part < parts.size(); part++) {
            RuleGraph.addInputs(boxed, parts.get(part), table.general[part / PARTS], pairs);
        }
        readers = new Adjacency(slots, pairs);
    }

    private Intervals.@Nullable Range range(Expr leaf) {
        int index = network.species();
        if (leaf instanceof Expr.Symbol symbol) {
            index = network.slot(symbol.name());
            if (!network.isCount(index)) {
                return null;
            }
        }
        return new Intervals.Range(end(2 * index), end(2 * index + 1));
    }

    private static Expr.Symbol end(int index) {
        return new Expr.Symbol("\0end " + index);
    }

    public double[] newBox() {
        return new double[slots];
    }

    /** Copies the parameters into a box. */
    public void load(double[] state, double[] box) {
        System.arraycopy(state, 0, box, 0, network.firstRuleSlot());
    }

    /** Returns the slot of the low end of a species' interval. The high end follows it. */
    public int lowSlot(int species) {
        return network.slots() + 2 * species;
    }

    public void setCount(double[] box, int species, double low, double high) {
        box[lowSlot(species)] = low;
        box[lowSlot(species) + 1] = high;
    }

    public void setClock(double[] box, double from, double to) {
        setCount(box, network.species(), from, to);
    }

    /** Brings a box up to date after its counts or clock were set. */
    public void evaluateAll(double[] box) {
        rules.evaluateAll(box);
    }

    /** Takes a law's index among the general ones, and a box whose {@link #rules} are up to date. */
    public double low(int law, double[] box) {
        return formulas[PARTS * law].evaluate(box);
    }

    public double high(int law, double[] box) {
        return formulas[PARTS * law + 1].evaluate(box);
    }

    public boolean isDefined(int law, double[] box) {
        return formulas[PARTS * law + 2].holds(box);
    }
}
