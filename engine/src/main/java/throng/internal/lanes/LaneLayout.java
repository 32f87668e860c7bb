package throng.internal.lanes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import throng.internal.codegen.Graph;
import throng.internal.codegen.Row;
import throng.internal.network.Change;
import throng.internal.network.Network;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.ThinningWindow;
import throng.internal.settings.RunSettings;
import throng.model.Expr;

/** The rows through which a generated step and the {@link Tile} that drives it talk to each other. */
final class LaneLayout {
    /** Values of {@link #alarm} other than 0. */
    static final double NEEDS_ATTENTION = 1;

    static final double BAD_LAW = 2;
    static final double LEFT_TO_STEPPER = 3;

    /** What a condition awaits when it no longer matters: no truth value equals it. */
    static final double NOTHING = -1;

    /** Without unused rows between them, every fourth species would fall into the same few sets of the cache. */
    private static final int SPECIES_BETWEEN_GAPS = 5;

    final Row time;

    /** Steps that end later than this are flagged. */
    final Row horizon;

    final Row alarm;

    /** Where a leap must end. Unlike the horizon, it does not depend on how closely the lane is being followed. */
    final Row limit;

    /** Where the replicate will end or pause. */
    final Row until;

    /** The doubled rows of the numbers that a method keeps beside the counts, by their places among those. */
    final Map<Integer, Row> kept = new LinkedHashMap<>();

    /** The rows of numbers drawn ahead, in order, each with its first value as a function of a uniform number. */
    final Map<Row, FirstDraw> drawnAhead = new LinkedHashMap<>();

    /** False if the step never sets off an alarm, and so does not write that row. */
    boolean hasAlarm;

    /** For each slot of a species, its doubled row. */
    final Row[] counts;

    /** The proposals thinned since the lane was loaded, and how many more the window may have before it is narrowed. */
    final Row thinned;

    final Row rejectionsLeft;

    /** Grows by the number of each reaction that fires. */
    final Row reactionSum;

    /** Whether the step fires through {@link Selection#apply}. */
    boolean selects;

    /** If the step leaves its firing to a {@link Scatter}, the row of its choice. */
    @Nullable
    Row outcome;

    @Nullable
    SumCaps caps;

    @Nullable
    OnePassChoice choice;

    /** For each condition on the counts, the truth value that sets off the alarm. */
    final Row[] awaited;

    /** The parts of formulas that stand still between events, but are not the same for every replicate. */
    final Map<Expr, Row> coefficients = new LinkedHashMap<>();

    final TrackedRows tracked;

    /** The species that a reaction might take below zero. */
    final int[] mayGoNegative;

    private final CompiledExperiment experiment;

    LaneLayout(Graph g, CompiledExperiment experiment) {
        this.experiment = experiment;
        Network network = experiment.network();
        time = g.newDoubledRow();
        horizon = g.newRow();
        alarm = g.newRow();
        limit = g.newRow();
        until = g.newRow();
        counts = new Row[network.species()];
        for (int slot = 0; slot < counts.length; slot++) {
            counts[slot] = g.newDoubledRow();
            if (slot % SPECIES_BETWEEN_GAPS == SPECIES_BETWEEN_GAPS - 1) {
                g.newRow();
            }
        }
        thinned = g.newDoubledRow();
        rejectionsLeft = g.newDoubledRow();
        reactionSum = g.newDoubledRow();
        tracked = new TrackedRows(g, experiment, time);
        awaited = new Row[experiment.countConditions().size()];
        Arrays.setAll(awaited, condition -> g.newRow());
        IntArrayList risky = new IntArrayList();
        for (int reaction = 0; reaction < network.reactions(); reaction++) {
            for (int i = 0; i < network.change(reaction).size(); i++) {
                int slot = network.change(reaction).species(i);
                if (!experiment.setup().settings().uses(RunSettings.BELOW_ZERO)
                        && network.mayGoNegative(reaction, i)
                        && !risky.contains(slot)) {
                    risky.add(slot);
                }
            }
        }
        mayGoNegative = risky.toIntArray();
    }

    /** Returns the slots of the species that reactions may change. */
    int[] countSlots() {
        return IntStream.range(0, counts.length)
                .filter(experiment.network()::isCount)
                .toArray();
    }

    /** Returns where the rows of some counts and tracked values start, for the state before a step at a phase. */
    int[] starts(int[] slots, int phase) {
        return Arrays.stream(slots)
                .map(slot -> {
                    Row row = slot < counts.length ? counts[slot] : Objects.requireNonNull(tracked.rows.get(slot));
                    // A scatter keeps the counts in their first copy.
                    boolean swaps = slot < counts.length ? outcome == null : row.side() != Row.Side.FIXED;
                    return row.start() + (swaps ? phase : 0);
                })
                .toArray();
    }

    /** Returns what each outcome of a step does. Its first rows are those of {@link #countSlots()}. */
    Selection selection() {
        Network network = experiment.network();
        int[] slots = countSlots();
        List<Row> rows = new ArrayList<>();
        Arrays.stream(slots).forEach(slot -> rows.add(counts[slot]));
        if (experiment.isThinned()) {
            rows.addAll(List.of(thinned, rejectionsLeft));
        }
        if (experiment.setup().settings().get(RunSettings.KEEP_EVENTS) > 0) {
            rows.add(reactionSum);
        }
        double[][] amounts =
                new double[Math.max(1, network.reactions() + (experiment.isThinned() ? 1 : 0))][rows.size()];
        for (int reaction = 0; reaction < network.reactions(); reaction++) {
            Change change = network.change(reaction);
            for (int i = 0; i < change.size(); i++) {
                amounts[reaction][Arrays.binarySearch(slots, change.species(i))] = (double) change.amount(i);
            }
            if (experiment.isThinned()) {
                amounts[reaction][slots.length + 1] = ThinningWindow.REJECTIONS_PER_FIRING;
            }
            if (experiment.setup().settings().get(RunSettings.KEEP_EVENTS) > 0) {
                amounts[reaction][rows.size() - 1] = reaction;
            }
        }
        if (experiment.isThinned()) {
            amounts[network.reactions()][slots.length] = 1;
            amounts[network.reactions()][slots.length + 1] = -1;
        }
        return new Selection(rows.toArray(Row[]::new), amounts);
    }
}
