package throng.internal.codegen;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program whose stages share their code: one generated loop for each {@link Shape}, called once for each stage
 * of that shape. HotSpot's work then grows with the kinds of reaction in a model, and not with their number. It costs a
 * call for each stage and a register for each row, so programs without families are better off with {@link Emitter}.
 */
final class Schedule implements CompiledStep {
    private static final int MOST_REMEMBERED = 1024;

    /** Code that HotSpot has compiled for one model serves any other with a stage of that shape. */
    private static final Map<List<Object>, SharedStage> RECENT = new LinkedHashMap<>(MOST_REMEMBERED, 1, true);

    /** A stage; or with no shape, a call on the trays. */
    private static final class Entry {
        int shape = -1;

        double[] constants = {};

        /** Where the rows start in each phase. */
        int[] rows = {};

        int[] swappedRows = {};

        /** The start of the row that queued draws go to, or -1 to settle them. */
        int queue = -1;

        /** If a loop starts here, the entry after its last; otherwise 0. */
        int loopEnd;
    }

    /** A program's stages and their shapes, which are the same at any width. */
    static final class Outline {
        final int realRows;
        final int wordRows;

        /** See {@link Program.Compiled#reuse}. */
        final double reuse;

        private final Entry[] entries;
        private final List<Shape> shapes = new ArrayList<>();
        private final IntArrayList oneOfEachShape = new IntArrayList();
        private final CountTrays.@Nullable Rows drawRows;

        Outline(Stages stages, CountTrays.@Nullable Rows drawRows) {
            this.drawRows = drawRows;
            realRows = stages.realRows();
            wordRows = stages.wordRows();
            entries = new Entry[stages.count()];
            Map<Shape, Integer> numbers = new HashMap<>();
            List<List<Shape.Use>> uses = new ArrayList<>();
            double distinct = drawRows == null ? 1 : CountPrograms.SIZE;
            double executed = distinct;
            for (int stage = 0; stage < entries.length; stage++) {
                Entry entry = new Entry();
                entries[stage] = entry;
                entry.loopEnd = stages.loopEnd(stage);
                Node first = stages.node(stages.members(stage)[0]);
                if (first.op() == Op.QUEUE) {
                    entry.queue = Row.decode(first.detail()).start();
                } else if (first.op() != Op.SETTLE) {
                    Shape.Use use = Shape.of(stages, stage);
                    entry.constants = use.constants().toDoubleArray();
                    entry.rows = starts(use.rows(), Row.Side.AFTER);
                    entry.swappedRows = starts(use.rows(), Row.Side.BEFORE);
                    entry.shape = numbers.computeIfAbsent(use.shape(), shape -> uses.size());
                    if (entry.shape == uses.size()) {
                        uses.add(new ArrayList<>());
                        oneOfEachShape.add(stage);
                        distinct += use.shape().nodes().size();
                    }
                    uses.get(entry.shape).add(use);
                    executed += use.shape().nodes().size();
                }
            }
            uses.forEach(alike -> shapes.add(alike.get(0).shape().fixedFor(alike)));
            reuse = executed / distinct;
        }
    }

    private final Entry[] entries;
    private final SharedStage[] codes;
    private final int[] oneOfEachShape;
    private final CountTrays.@Nullable Code trayCode;

    Schedule(Outline outline, int lanesPerVector, Boxing boxing) {
        entries = outline.entries;
        codes = outline.shapes.stream()
                .map(shape -> codeOf(shape, lanesPerVector, boxing))
                .toArray(SharedStage[]::new);
        oneOfEachShape = outline.oneOfEachShape.toIntArray();
        trayCode = outline.drawRows == null ? null : new CountTrays.Code(outline.drawRows, lanesPerVector);
    }

    private static int[] starts(List<Row> rows, Row.Side inSecondCopy) {
        int[] starts = new int[rows.size()];
        for (int i = 0; i < starts.length; i++) {
            starts[i] = rows.get(i).start() + (rows.get(i).side() == inSecondCopy ? Row.LANES : 0);
        }
        return starts;
    }

    private static synchronized SharedStage codeOf(Shape shape, int lanesPerVector, Boxing boxing) {
        SharedStage code = RECENT.computeIfAbsent(
                List.of(shape, lanesPerVector), key -> Emitter.emit(shape, lanesPerVector, boxing));
        if (RECENT.size() > MOST_REMEMBERED) {
            RECENT.remove(RECENT.keySet().iterator().next());
        }
        return code;
    }

    @Override
    public long run(Memory memory, int phase, int lanes) {
        CountTrays trays = trayCode == null ? null : memory.trays(trayCode);
        if (lanes == 0) {
            callIdly(memory, trays);
            return 0;
        }
        long flags = 0;
        long latest = 0;
        for (int at = 0; at < entries.length; at++) {
            Entry entry = entries[at];
            if (entry.queue >= 0) {
                Objects.requireNonNull(trays).queue(latest & -1L >>> (Row.LANES - lanes), entry.queue);
                latest = 0;
                continue;
            }
            flags |= latest;
            latest = 0;
            if (entry.loopEnd > 0) {
                loop(at, memory, phase, lanes);
                at = entry.loopEnd - 1;
            } else if (entry.shape < 0) {
                Objects.requireNonNull(trays).settle();
            } else {
                latest = call(entry, memory, phase, lanes);
            }
        }
        return flags | latest;
    }

    private void loop(int first, Memory memory, int phase, int lanes) {
        long unfinished;
        do {
            unfinished = 0;
            for (int at = first; at < entries[first].loopEnd; at++) {
                unfinished |= call(entries[at], memory, phase, lanes);
            }
        } while (ScalarOperations.anyOfFirst(unfinished, lanes));
    }

    /** A call over no lanes serves only to make code hot, for which once a shape is enough. */
    private void callIdly(Memory memory, @Nullable CountTrays trays) {
        for (int at : oneOfEachShape) {
            call(entries[at], memory, 0, 0);
        }
        if (trays != null) {
            trays.callIdly();
        }
    }

    private long call(Entry entry, Memory memory, int phase, int lanes) {
        int[] rows = phase == 0 ? entry.rows : entry.swappedRows;
        return codes[entry.shape].run(memory.reals(), memory.words(), entry.constants, memory.scratch(), rows, lanes);
    }
}
