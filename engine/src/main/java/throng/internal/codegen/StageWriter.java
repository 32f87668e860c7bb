package throng.internal.codegen;

import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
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

    final MethodVisitor method;
    private final Stages stages;
    private final int[] members;
    private final int stride;
    private final Int2IntOpenHashMap locals = new Int2IntOpenHashMap();
    private int nextLocal = FIRST_VALUE;

    /** In a shared stage, the local that holds the start of each row; otherwise empty. */
    private final Int2IntOpenHashMap rowStarts = new Int2IntOpenHashMap();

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
            int number = node.op().hasRow() ? Row.decode(node.detail()).number() : -1;
            if (number >= 0 && !rowStarts.containsKey(number)) {
                method.visitVarInsn(ALOAD, PHASE);
                method.visitLdcInsn(number);
                method.visitInsn(IALOAD);
                method.visitVarInsn(ISTORE, nextLocal);
                rowStarts.put(number, nextLocal++);
            }
        }
        method.visitInsn(ICONST_0);
        method.visitVarInsn(ISTORE, PHASE);
        write();
    }

    /** Pushes the number that an {@link Op#ARGUMENT} stands for. */
    final void pushArgument(Node node) {
        method.visitVarInsn(ALOAD, TABLE);
        method.visitLdcInsn((int) node.detail());
        method.visitInsn(DALOAD);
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
            case LOAD, RELOAD -> loadRow(Row.decode(node.detail()), Op.Type.REAL);
            case LOAD_WORD -> loadRow(Row.decode(node.detail()), Op.Type.BITS);
            case STORE -> storeRow(Row.decode(node.detail()), node.a(), Op.Type.REAL);
            case STORE_WORD -> storeRow(Row.decode(node.detail()), node.a(), Op.Type.BITS);
            default -> operation(node);
        }
        if (node.op().type() != Op.Type.NONE) {
            keep(id);
        }
        if (stages.isPassedOn(id)) {
            storeRow(stages.spareRow(id), id, node.op().type());
        }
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
        if (rowStarts.containsKey(row.number())) {
            method.visitVarInsn(ILOAD, rowStarts.get(row.number()));
        } else {
            method.visitLdcInsn(row.start());
        }
        method.visitInsn(IADD);
    }

    final void pushLane() {
        method.visitVarInsn(ILOAD, LANE);
        method.visitLdcInsn(Row.LANES - 1);
        method.visitInsn(IAND);
    }
}
