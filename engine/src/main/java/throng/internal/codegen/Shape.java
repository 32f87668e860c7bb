package throng.internal.codegen;

import static throng.internal.codegen.Node.NONE;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * What a stage does, whatever it does it to. Rows are numbered in order of use, and each use of a real constant is an
 * {@link Op#ARGUMENT}. The stages of a family's members thus have one shape, though the model was written out flat.
 */
record Shape(List<Node> nodes) {
    /** A row's place is that of one of the stage's rows, plus a distance. This many bits are the first's number. */
    private static final int ANCHOR_BITS = 16;

    /** A stage, as a shape and what to apply it to. */
    record Use(Shape shape, List<Row> rows, DoubleArrayList constants) {}

    static Use of(Stages stages, int stage) {
        return new Reader(stages).read(stage);
    }

    /** Returns which of a use's rows a node finds its own from. */
    static int anchor(Node node) {
        return (int) node.detail() & (1 << ANCHOR_BITS) - 1;
    }

    /** Returns how many rows past its {@link #anchor} a node's own row lies. */
    static int distance(Node node) {
        return (int) (node.detail() >> ANCHOR_BITS);
    }

    /** Returns this shape with what all its uses agree on written into it: constants, and distances between rows. Each saves a register. */
    Shape fixedFor(List<Use> uses) {
        List<Node> fixed = new ArrayList<>(nodes);
        IntArrayList anchors = new IntArrayList();
        for (int id = 0; id < fixed.size(); id++) {
            Node node = nodes.get(id);
            if (node.op().hasRow()) {
                fixed.set(id, new Node(node.op(), node.a(), NONE, NONE, place(anchor(node), anchors, uses)));
            } else if (nodes.get(id).op() == Op.ARGUMENT) {
                int argument = (int) nodes.get(id).detail();
                long bits = Double.doubleToLongBits(uses.get(0).constants.getDouble(argument));
                if (uses.stream().allMatch(use -> Double.doubleToLongBits(use.constants.getDouble(argument)) == bits)) {
                    fixed.set(id, new Node(Op.REAL_CONSTANT, NONE, NONE, NONE, bits));
                }
            }
        }
        return new Shape(fixed);
    }

    private static long place(int row, IntArrayList anchors, List<Use> uses) {
        for (int anchor : anchors.toIntArray()) {
            int distance = uses.get(0).rows.get(row).number()
                    - uses.get(0).rows.get(anchor).number();
            if (uses.stream()
                    .allMatch(use -> use.rows
                            .get(row)
                            .equals(new Row(
                                    use.rows.get(anchor).number() + distance,
                                    use.rows.get(anchor).side())))) {
                return (long) distance << ANCHOR_BITS | anchor;
            }
        }
        anchors.add(row);
        return row;
    }

    // A record's own methods are linked through method handles on first use, which costs start-up time.
    @Override
    public boolean equals(Object other) {
        return other instanceof Shape shape && nodes.equals(shape.nodes);
    }

    @Override
    public int hashCode() {
        return nodes.hashCode();
    }

    /** Spells out the loads and stores by which a stage takes values from earlier ones and passes its own on. */
    private static final class Reader {
        private final Stages stages;
        private final List<Node> nodes = new ArrayList<>();
        private final List<Row> rows = new ArrayList<>();
        private final DoubleArrayList constants = new DoubleArrayList();
        private final Int2IntOpenHashMap places = new Int2IntOpenHashMap();

        Reader(Stages stages) {
            this.stages = stages;
        }

        Use read(int stage) {
            for (int id : stages.members(stage)) {
                int place = copy(id);
                if (stages.isPassedOn(id)) {
                    Op.Type type = stages.node(id).op().type();
                    int value = type == Op.Type.MASK ? add(Op.SELECT, place, real(1), real(0), 0) : place;
                    add(type == Op.Type.BITS ? Op.STORE_WORD : Op.STORE, value, NONE, NONE, row(stages.spareRow(id)));
                }
            }
            return new Use(new Shape(nodes), rows, constants);
        }

        private int copy(int id) {
            Node node = stages.node(id);
            int a = operand(node.a());
            int b = operand(node.b());
            int c = operand(node.c());
            return copy(id, a, b, c);
        }

        private int copy(int id, int a, int b, int c) {
            Node node = stages.node(id);
            int place = add(node.op(), a, b, c, node.op().hasRow() ? row(Row.decode(node.detail())) : node.detail());
            places.put(id, place);
            return place;
        }

        private int operand(int id) {
            if (id == NONE || places.containsKey(id)) {
                return places.getOrDefault(id, NONE);
            }
            Node node = stages.node(id);
            if (node.op() == Op.REAL_CONSTANT) {
                constants.add(Double.longBitsToDouble(node.detail()));
                return add(Op.ARGUMENT, NONE, NONE, NONE, constants.size() - 1);
            }
            if (node.op().isLeaf()) {
                return copy(id, NONE, NONE, NONE);
            }
            Op.Type type = node.op().type();
            int value = add(type == Op.Type.BITS ? Op.LOAD_WORD : Op.LOAD, NONE, NONE, NONE, row(stages.spareRow(id)));
            int place = type == Op.Type.MASK ? add(Op.EQUAL, value, real(1), NONE, 0) : value;
            places.put(id, place);
            return place;
        }

        private int real(double value) {
            return add(Op.REAL_CONSTANT, NONE, NONE, NONE, Double.doubleToLongBits(value));
        }

        private int row(Row row) {
            rows.add(row);
            return rows.size() - 1;
        }

        private int add(Op op, int a, int b, int c, long detail) {
            nodes.add(new Node(op, a, b, c, detail));
            return nodes.size() - 1;
        }
    }
}
