package throng.internal.codegen;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.D2I;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.I2D;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.IXOR;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LASTORE;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LSHR;
import static org.objectweb.asm.Opcodes.LSTORE;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.LXOR;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import throng.internal.formula.Arithmetic;
import throng.model.Operator;

/** Writes a stage that takes one lane at a time. Lanes are independent, so the processor overlaps them. */
final class ScalarStageWriter extends StageWriter {
    private static final String SCALARS = Type.getInternalName(ScalarOperations.class);
    private static final String MATH = "java/lang/Math";
    private static final String DOUBLE = "java/lang/Double";

    ScalarStageWriter(Stages stages, int[] members, MethodVisitor method) {
        super(stages, members, method, 1);
    }

    @Override
    void operation(Node node) {
        if (node.op() == Op.CALL) {
            callInterpreter(node);
            return;
        }
        if (node.op() == Op.LOOK_UP) {
            method.visitVarInsn(ALOAD, TABLE);
        }
        pushOperands(node);
        switch (node.op()) {
            case REAL_CONSTANT -> method.visitLdcInsn(Double.longBitsToDouble(node.detail()));
            case ARGUMENT -> pushArgument(node);
            case BITS_CONSTANT -> method.visitLdcInsn(node.detail());
            case MASK_CONSTANT -> method.visitLdcInsn((int) node.detail());
            case LOOK_UP -> {
                method.visitInsn(L2I);
                withDetail(node, IADD);
                method.visitInsn(DALOAD);
            }
            case FLAG_UNLESS -> {
                method.visitVarInsn(ILOAD, LANE);
                method.visitVarInsn(LLOAD, FLAGS);
                call(SCALARS, "flagUnless", "(ZIJ)J");
                method.visitVarInsn(LSTORE, FLAGS);
            }
            case ADD -> method.visitInsn(DADD);
            case SUBTRACT -> method.visitInsn(DSUB);
            case MULTIPLY -> method.visitInsn(DMUL);
            case DIVIDE -> method.visitInsn(DDIV);
            case NEGATE -> method.visitInsn(DNEG);
            case MIN -> call(MATH, "min", "(DD)D");
            case MAX -> call(MATH, "max", "(DD)D");
            case ABS -> call(MATH, "abs", "(D)D");
            case SQRT -> call(MATH, "sqrt", "(D)D");
            case SELECT -> call(SCALARS, "select", "(ZDD)D");
            case AS_REAL -> call(DOUBLE, "longBitsToDouble", "(J)D");
            case AS_BITS -> call(DOUBLE, "doubleToRawLongBits", "(D)J");
            case LESS -> call(SCALARS, "less", "(DD)Z");
            case LESS_EQUAL -> call(SCALARS, "lessOrEqual", "(DD)Z");
            case EQUAL -> call(SCALARS, "equal", "(DD)Z");
            case BOTH -> method.visitInsn(IAND);
            case EITHER -> method.visitInsn(IOR);
            case NOT -> {
                method.visitInsn(ICONST_1);
                method.visitInsn(IXOR);
            }
            case PLUS -> method.visitInsn(LADD);
            case AND -> method.visitInsn(LAND);
            case OR -> method.visitInsn(LOR);
            case XOR -> method.visitInsn(LXOR);
            case SPREAD_SIGN -> withDetail(node, LSHR);
            case SHIFT_LEFT -> withDetail(node, LSHL);
            case SHIFT_RIGHT -> withDetail(node, LUSHR);
            default -> throw new IllegalArgumentException(node.op() + " has no scalar form");
        }
    }

    private void withDetail(Node node, int opcode) {
        method.visitLdcInsn((int) node.detail());
        method.visitInsn(opcode);
    }

    @SuppressWarnings("EnumOrdinal") // Written by Graph.call.
    private void callInterpreter(Node node) {
        String operator = Type.getDescriptor(Operator.class);
        String name = Operator.values()[(int) node.detail()].name();
        method.visitFieldInsn(GETSTATIC, Type.getInternalName(Operator.class), name, operator);
        pushOperands(node);
        call(
                Type.getInternalName(Arithmetic.class),
                "apply",
                "(" + operator + (node.b() == Node.NONE ? "D)D" : "DD)D"));
    }

    @Override
    int loadOpcode(Op.Type type) {
        return switch (type) {
            case REAL -> DLOAD;
            case BITS -> LLOAD;
            default -> ILOAD;
        };
    }

    @Override
    void loadRow(Row row, Op.Type type) {
        pushPlace(row, type);
        method.visitInsn(type == Op.Type.BITS ? LALOAD : DALOAD);
        if (type == Op.Type.MASK) {
            method.visitInsn(D2I);
        }
    }

    @Override
    void storeRow(Row row, int value, Op.Type type) {
        pushPlace(row, type);
        push(value);
        if (type == Op.Type.MASK) {
            method.visitInsn(I2D);
        }
        method.visitInsn(type == Op.Type.BITS ? LASTORE : DASTORE);
    }

    @Override
    void pushFlags() {
        method.visitVarInsn(LLOAD, FLAGS);
    }

    private void call(String owner, String name, String signature) {
        method.visitMethodInsn(INVOKESTATIC, owner, name, signature, false);
    }
}
