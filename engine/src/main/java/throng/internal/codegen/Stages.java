package throng.internal.codegen;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A program cut into stages, each to become one small method that loops over the lanes. HotSpot keeps vectors in
 * registers only while it can inline a whole method, and never compiles one of more than 8,000 bytes. A value that a
 * later stage needs waits in a spare row.
 */
final class Stages {
    /** Each value takes up to 40 bytes of vector code. */
    private static final int MOST_VECTOR_VALUES = 160;

    private final List<Node> nodes;
    private final List<IntList> stages = new ArrayList<>();

    /** For the first stage of each loop, the stage after its last. */
    private final Int2IntOpenHashMap loopEnds = new Int2IntOpenHashMap();

    private final int[] spareRow;
    private final Spares reals;
    private final Spares words;
    private int mostValues = Integer.MAX_VALUE;

    /** For {@code vector} code, cuts are honoured, and each call is a stage of its own. */
    Stages(List<Node> nodes, int realRows, int wordRows, int size, boolean vector) {
        this(nodes, realRows, wordRows);
        mostValues = vector ? MOST_VECTOR_VALUES : mostValues;
        divide(liveNodes(), size, vector);
        assignSpareRows();
    }

    /** Returns the stages for a {@link Schedule}, which are the same at any width. */
    static Stages shared(List<Node> nodes, int realRows, int wordRows, int size) {
        return new Stages(nodes, realRows, wordRows, size, true);
    }

    /** Returns one stage of all the nodes, as they stand. */
    static Stages whole(List<Node> nodes) {
        Stages whole = new Stages(nodes, 0, 0);
        whole.stages.add(IntArrayList.toList(IntStream.range(0, nodes.size())));
        return whole;
    }

    private Stages(List<Node> nodes, int realRows, int wordRows) {
        this.nodes = nodes;
        reals = new Spares(realRows);
        words = new Spares(wordRows);
        spareRow = new int[nodes.size()];
        Arrays.fill(spareRow, -1);
    }

    private boolean[] liveNodes() {
        boolean[] live = new boolean[nodes.size()];
        for (int id = nodes.size() - 1; id >= 0; id--) {
            live[id] |= nodes.get(id).op().type() == Op.Type.NONE;
            for (int operand : nodes.get(id).operands()) {
                live[operand] |= live[id];
            }
        }
        return live;
    }

    private void divide(boolean[] live, int size, boolean vector) {
        IntList section = new IntArrayList();
        int loopStart = -1;
        for (int id = 0; id < nodes.size(); id++) {
            Op op = nodes.get(id).op();
            if (!live[id] || op.isLeaf()) {
                continue;
            }
            boolean alone = op == Op.QUEUE || op == Op.SETTLE || (vector && op == Op.CALL);
            if (alone || op == Op.LOOP_START || op == Op.LOOP_END || (vector && op == Op.CUT)) {
                addEvenly(section, size);
                section.clear();
            }
            if (op == Op.LOOP_START) {
                if (loopStart >= 0) {
                    throw new IllegalArgumentException("Loops cannot be nested");
                }
                loopStart = stages.size();
            } else if (op == Op.LOOP_END) {
                loopEnds.put(loopStart, stages.size());
                loopStart = -1;
            } else if (alone) {
                addEvenly(IntList.of(id), size);
            } else if (op != Op.CUT) {
                section.add(id);
            }
        }
        addEvenly(section, size);
    }

    private void addEvenly(IntList section, int size) {
        int parts = (section.size() + size - 1) / size;
        for (long part = 0; part < parts; part++) {
            IntList stage = new IntArrayList(section.subList(
                    (int) (part * section.size() / parts), (int) ((part + 1) * section.size() / parts)));
            if (values(stage) > mostValues) {
                addEvenly(stage, (stage.size() + 1) / 2);
            } else {
                stages.add(stage);
            }
        }
    }

    /** Counts a stage's operations, and the values that it loads for them. */
    private int values(IntList stage) {
        IntSet values = new IntOpenHashSet(stage);
        for (int id : stage.toIntArray()) {
            values.addAll(IntList.of(nodes.get(id).operands()));
        }
        return values.size();
    }

    private void assignSpareRows() {
        int[] lastUse = new int[nodes.size()];
        for (int stage = 0; stage < stages.size(); stage++) {
            for (int id : stages.get(stage).toIntArray()) {
                for (int operand : nodes.get(id).operands()) {
                    lastUse[operand] = stage;
                }
            }
        }
        keepThroughLoops(lastUse);
        List<IntList> freedAfter = new ArrayList<>();
        stages.forEach(stage -> freedAfter.add(new IntArrayList()));
        for (int stage = 0; stage < stages.size(); stage++) {
            for (int id : stages.get(stage).toIntArray()) {
                if (lastUse[id] > stage) {
                    spareRow[id] = sparesFor(id).take();
                    freedAfter.get(lastUse[id]).add(id);
                }
            }
            for (int id : freedAfter.get(stage).toIntArray()) {
                sparesFor(id).free.add(spareRow[id]);
            }
        }
    }

    /** A value made before a loop and used in it is needed again in the next turn. */
    private void keepThroughLoops(int[] lastUse) {
        for (int start : loopEnds.keySet().toIntArray()) {
            int end = loopEnds.get(start);
            for (int stage = 0; stage < start; stage++) {
                for (int id : members(stage)) {
                    lastUse[id] = lastUse[id] >= start ? Math.max(lastUse[id], end - 1) : lastUse[id];
                }
            }
        }
    }

    /** Returns the stage after the last of the loop that starts at a stage, or 0 if none does. */
    int loopEnd(int stage) {
        return loopEnds.get(stage);
    }

    private Spares sparesFor(int id) {
        return nodes.get(id).op().type() == Op.Type.BITS ? words : reals;
    }

    int count() {
        return stages.size();
    }

    int[] members(int stage) {
        return stages.get(stage).toIntArray();
    }

    Node node(int id) {
        return nodes.get(id);
    }

    /** Returns whether a value is left in a spare row for later stages. */
    boolean isPassedOn(int id) {
        return spareRow[id] >= 0;
    }

    Row spareRow(int id) {
        return new Row(spareRow[id], Row.Side.FIXED);
    }

    int realRows() {
        return reals.rows;
    }

    int wordRows() {
        return words.rows;
    }

    private static final class Spares {
        final IntArrayList free = new IntArrayList();
        int rows;

        Spares(int rows) {
            this.rows = rows;
        }

        int take() {
            return free.isEmpty() ? rows++ : free.popInt();
        }
    }
}
