package throng.internal.lanes;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import throng.internal.codegen.Graph;
import throng.internal.codegen.Lowering;
import throng.internal.codegen.Memory;
import throng.internal.codegen.Program;
import throng.internal.codegen.Row;
import throng.internal.formula.FormulaSet;
import throng.internal.network.Network;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.Replicate;
import throng.internal.setup.Variable;
import throng.model.Expr;

/**
 * Writes a {@link LaneSampler}'s notes into a replicate's paths. Formulas are evaluated by generated code, with a sample
 * in each lane, and to the same bits as by the interpreter, which takes the samples around events.
 */
final class PathWriter {
    /** Unused elements at each end of the arrays, which keep other objects out of their cache lines. */
    private static final int PADDING = 32;

    /** What all threads share. */
    static final class Code {
        /** The counts and tracked values that a note holds. */
        final int[] slots;

        /** For each variable, its slot if it is one of those, and otherwise -1. */
        final int[] variableSlots;

        private final Network network;
        private final Graph g = new Graph();
        private final Row time = g.newRow();
        private final Int2IntLinkedOpenHashMap placesInNote = new Int2IntLinkedOpenHashMap();

        /** For each variable, its place in a note if it is one of those, and otherwise the start of its row. */
        private final int[] sources;

        private final boolean[] isCopied;

        /** The row of each count that a formula reads, by its place in a note. */
        private final Map<Integer, Row> countRows = new LinkedHashMap<>();

        private final int[] inputPlaces;
        private final int[] inputStarts;

        /** The parts of formulas that stand still between events, with their places in the table. */
        private final Map<Expr, Integer> places = new LinkedHashMap<>();

        private final FormulaSet coefficients;
        private final Program.@Nullable Compiled formulas;

        Code(CompiledExperiment experiment) {
            network = experiment.network();
            List<Variable> variables = experiment.recorded();
            sources = new int[variables.size()];
            isCopied = new boolean[variables.size()];
            variableSlots = variables.stream()
                    .mapToInt(variable -> notedSlot(variable.formula()))
                    .toArray();
            Lowering lowering = Lowering.faithful(g, network, this::input);
            for (int i = 0; i < sources.length; i++) {
                int slot = variableSlots[i];
                isCopied[i] = slot >= 0;
                if (isCopied[i]) {
                    sources[i] = placeInNote(slot);
                } else {
                    Row row = g.newRow();
                    g.store(row, lowering.real(variables.get(i).formula()));
                    sources[i] = row.start();
                }
            }
            slots = placesInNote.keySet().toIntArray();
            inputPlaces = countRows.keySet().stream().mapToInt(place -> place).toArray();
            inputStarts = countRows.values().stream().mapToInt(Row::start).toArray();
            coefficients = network.compile(new ArrayList<>(places.keySet()));
            formulas = Arrays.stream(variableSlots).allMatch(slot -> slot >= 0)
                    ? null
                    : KernelCode.of(g.build(), 1).compiled();
        }

        /** Returns the slot of a count or a tracked value, which a step keeps in a row; otherwise -1. */
        private int notedSlot(Expr expr) {
            int slot = expr instanceof Expr.Symbol symbol ? network.slot(symbol.name()) : -1;
            return network.isCount(slot) || network.isPathValue(slot) ? slot : -1;
        }

        private int placeInNote(int slot) {
            placesInNote.putIfAbsent(slot, placesInNote.size());
            return placesInNote.get(slot);
        }

        private int input(Expr expr) {
            if (expr instanceof Expr.Time) {
                return g.load(time);
            }
            if (notedSlot(expr) >= 0) {
                return g.load(countRows.computeIfAbsent(placeInNote(notedSlot(expr)), place -> g.newRow()));
            }
            return g.lookUp(g.bits(0), PADDING + places.computeIfAbsent(expr, unused -> places.size()));
        }
    }

    private final Code code;
    private final double[] times;
    private final @Nullable Memory memory;

    /** For each sample being written, where its counts are among the notes. */
    private final int[] noteOf;

    private int first;
    private int length;

    PathWriter(Code code, double[] times) {
        this.code = code;
        this.times = times;
        noteOf = new int[times.length + 2 * PADDING];
        memory = code.formulas == null
                ? null
                : new Memory(new double[code.coefficients.size() + 2 * PADDING], false, code.formulas);
    }

    /** Takes the first sample of each of some notes, the sample after their last, and the distance between notes. A note may serve no sample. There is no branch to guess. */
    void spread(int[] firstSamples, int from, int notes, int end, int stride) {
        first = firstSamples[from];
        length = end - first;
        Arrays.fill(noteOf, PADDING, PADDING + length, 0);
        for (int note = 1; note < notes; note++) {
            noteOf[PADDING + firstSamples[from + note] - first] = note * stride;
        }
        int place = 0;
        for (int i = PADDING; i < PADDING + length; i++) {
            place = Math.max(place, noteOf[i]);
            noteOf[i] = place;
        }
    }

    /** Writes the samples last {@linkplain #spread spread}, from notes that begin at a place in an array and have counts some distance apart. */
    void write(double[] noted, int from, int apart, Replicate replicate) {
        for (int variable = 0; variable < code.sources.length; variable++) {
            if (code.isCopied[variable]) {
                gather(
                        noted,
                        from + apart * code.sources[variable],
                        0,
                        length,
                        replicate.recording().values(variable),
                        first);
            }
        }
        if (memory != null && code.formulas != null) {
            writeFormulas(noted, from, apart, replicate, memory, code.formulas);
        }
    }

    private void gather(double[] noted, int from, int skipped, int count, double[] target, int to) {
        for (int i = 0; i < count; i++) {
            target[to + i] = noted[from + noteOf[PADDING + skipped + i]];
        }
    }

    private void writeFormulas(
            double[] noted, int from, int apart, Replicate replicate, Memory rows, Program.Compiled formulas) {
        code.coefficients.refreshRules(replicate.values());
        for (int i = 0; i < code.coefficients.size(); i++) {
            rows.table()[PADDING + i] = code.coefficients.evaluate(i, replicate.values());
        }
        for (int done = 0; done < length; done += Row.LANES) {
            int count = Math.min(Row.LANES, length - done);
            System.arraycopy(times, first + done, rows.reals(), code.time.start(), count);
            for (int i = 0; i < code.inputPlaces.length; i++) {
                gather(noted, from + apart * code.inputPlaces[i], done, count, rows.reals(), code.inputStarts[i]);
            }
            rows.run(formulas.step(), 0, count);
            for (int variable = 0; variable < code.sources.length; variable++) {
                if (!code.isCopied[variable]) {
                    double[] path = replicate.recording().values(variable);
                    System.arraycopy(rows.reals(), code.sources[variable], path, first + done, count);
                }
            }
        }
    }
}
