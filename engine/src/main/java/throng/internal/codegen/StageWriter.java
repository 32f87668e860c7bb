package throng.internal.codegen;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LSTORE;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Writes one stage as a loop over lanes, which leaves the flags on the operand stack. Each value gets a local. */
abstract class StageWriter {
    // The arguments of a stage, then the locals that every stage has.
    static final int REALS = 0;
    static final int WORDS = 1;
    static final int TABLE = 2;
    static final int SCRATCH = 3;
    static final int PHASE = 4;
    static final int LANES = 5;
    static final int LANE = 6;
    static final int FLAGS = 7;
    private static final int BEFORE = 9;
    private static final int AFTER = 10;
    private static final int FIRST_VALUE = 11;

    /** A mask that changes nothing, but tells the compiler that adding a distance cannot overflow. */
    private static final int LARGEST_START = (1 << 29) - 1;

    final MethodVisitor method;
    private final Stages stages;
    private final int[] members;
    private final int stride;
    private final Int2IntOpenHashMap locals = new Int2IntOpenHashMap();
    private int nextLocal = FIRST_VALUE;
    private int anchorInUse;

    /** In a shared stage, the locals that hold the start of each anchor, and each argument; otherwise empty. */
    private final Int2IntOpenHashMap anchors = new Int2IntOpenHashMap();

    private final Int2IntOpenHashMap arguments = new Int2IntOpenHashMap();

    StageWriter(Stages stages, int[] members, MethodVisitor method, int stride) {
        this.stages = stages;
        this.members = members;
        this.method = method;
        this.stride = stride;
    }

    /** Emits an operation, calling {@link #push} for its operands. */
    abstract void operation(Node node);

    /** Returns the opcode that loads a local of a type. */
    abstract int loadOpcode(Op.Type type);

    abstract void loadRow(Row row, Op.Type type);

    abstract void storeRow(Row row, int value, Op.Type type);

    /** Pushes the flags that a stage has gathered. */
    abstract void pushFlags();

    /** Writes a {@link Shape}, whose rows' starts take the place of the phase among the arguments. */
    final void writeShared() {
        for (int id : members) {
            Node node = stages.node(id);
            if (node.op().hasRow() && !anchors.containsKey(Shape.anchor(node))) {
                method.visitVarInsn(ALOAD, PHASE);
                method.visitLdcInsn(Shape.anchor(node));
                method.visitInsn(IALOAD);
                method.visitLdcInsn(LARGEST_START);
                method.visitInsn(IAND);
                method.visitVarInsn(ISTORE, nextLocal);
                anchors.put(Shape.anchor(node), nextLocal++);
            } else if (node.op() == Op.ARGUMENT) {
                method.visitVarInsn(ALOAD, TABLE);
                method.visitLdcInsn((int) node.detail());
                method.visitInsn(DALOAD);
                method.visitVarInsn(DSTORE, nextLocal);
                arguments.put((int) node.detail(), nextLocal);
                nextLocal += 2;
            }
        }
        method.visitInsn(ICONST_0);
        method.visitVarInsn(ISTORE, PHASE);
        write();
    }

    /** Pushes the number that an {@link Op#ARGUMENT} stands for. */
    final void pushArgument(Node node) {
        method.visitVarInsn(DLOAD, arguments.get((int) node.detail()));
    }

    final void write() {
        method.visitInsn(LCONST_0);
        method.visitVarInsn(LSTORE, FLAGS);
        method.visitInsn(ICONST_0);
        method.visitVarInsn(ISTORE, LANE);
        Label top = new Label();
        Label done = new Label();
        method.visitLabel(top);
        method.visitVarInsn(ILOAD, LANE);
        method.visitVarInsn(ILOAD, LANES);
        method.visitJumpInsn(IF_ICMPGE, done);
        locateDoubledRows();
        for (int id : members) {
            writeNode(id);
        }
        method.visitIincInsn(LANE, stride);
        method.visitJumpInsn(GOTO, top);
        method.visitLabel(done);
        if (uses(Op.FLAG_UNLESS)) {
            pushFlags();
        } else {
            method.visitInsn(LCONST_0);
        }
    }

    private boolean uses(Op op) {
        for (int id : members) {
            if (stages.node(id).op() == op) {
                return true;
            }
        }
        return false;
    }

    /** The masks change nothing, but tell the compiler that adding a row's start cannot overflow. */
    private void locateDoubledRows() {
        method.visitVarInsn(ILOAD, LANE);
        method.visitVarInsn(ILOAD, PHASE);
        method.visitInsn(IADD);
        method.visitInsn(DUP);
        method.visitLdcInsn(2 * Row.LANES - 1);
        method.visitInsn(IAND);
        method.visitVarInsn(ISTORE, BEFORE);
        method.visitLdcInsn(Row.LANES);
        method.visitInsn(IADD);
        method.visitLdcInsn(2 * Row.LANES - 1);
        method.visitInsn(IAND);
        method.visitVarInsn(ISTORE, AFTER);
    }

    private void writeNode(int id) {
        Node node = stages.node(id);
        for (int operand : node.operands()) {
            if (!locals.containsKey(operand)) {
                fetch(operand);
            }
        }
        switch (node.op()) {
            case LOAD, RELOAD -> loadRow(rowOf(node), Op.Type.REAL);
            case LOAD_WORD -> loadRow(rowOf(node), Op.Type.BITS);
            case STORE -> storeRow(rowOf(node), node.a(), Op.Type.REAL);
            case STORE_WORD -> storeRow(rowOf(node), node.a(), Op.Type.BITS);
            default -> operation(node);
        }
        if (node.op().type() != Op.Type.NONE) {
            keep(id);
        }
        if (stages.isPassedOn(id)) {
            storeRow(stages.spareRow(id), id, node.op().type());
        }
    }

    /** In a shared stage the row is counted from an anchor, which this notes for {@link #pushPlace}. */
    private Row rowOf(Node node) {
        if (anchors.isEmpty()) {
            return Row.decode(node.detail());
        }
        anchorInUse = anchors.get(Shape.anchor(node));
        return new Row(Shape.distance(node), Row.Side.FIXED);
    }

    private void fetch(int id) {
        if (stages.node(id).op().isLeaf()) {
            writeNode(id);
        } else {
            loadRow(stages.spareRow(id), stages.node(id).op().type());
            keep(id);
        }
    }

    private void keep(int id) {
        locals.put(id, nextLocal);
        method.visitVarInsn(loadOpcode(stages.node(id).op().type()) + (ISTORE - ILOAD), nextLocal);
        nextLocal += 2;
    }

    final void push(int id) {
        method.visitVarInsn(loadOpcode(stages.node(id).op().type()), locals.get(id));
    }

    final void pushOperands(Node node) {
        for (int operand : node.operands()) {
            push(operand);
        }
    }

    /** Pushes the array that holds a type, and the index in it of a row's present lane. */
    final void pushPlace(Row row, Op.Type type) {
        method.visitVarInsn(ALOAD, type == Op.Type.BITS ? WORDS : REALS);
        if (row.side() == Row.Side.FIXED) {
            pushLane();
        } else {
            method.visitVarInsn(ILOAD, row.side() == Row.Side.BEFORE ? BEFORE : AFTER);
        }
        if (anchors.isEmpty()) {
            method.visitLdcInsn(row.start());
        } else {
            method.visitVarInsn(ILOAD, anchorInUse);
            method.visitInsn(IADD);
            method.visitLdcInsn(row.number() * Row.LANES);
        }
        method.visitInsn(IADD);
    }

    final void pushLane() {
        method.visitVarInsn(ILOAD, LANE);
        method.visitLdcInsn(Row.LANES - 1);
        method.visitInsn(IAND);
    }
}
