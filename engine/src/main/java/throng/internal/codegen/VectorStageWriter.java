package throng.internal.codegen;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SWAP;

import java.util.List;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes a stage that takes a vector of lanes at a time, through {@code jdk.incubator.vector}. It uses only what JDK 17
 * turns into vector instructions, and no vector outlives one turn of the loop, where HotSpot might box it.
 */
final class VectorStageWriter extends StageWriter {
    private static final String PACKAGE = "jdk/incubator/vector/";
    private static final String DOUBLES = PACKAGE + "DoubleVector";
    private static final String LONGS = PACKAGE + "LongVector";
    private static final String MASK = PACKAGE + "VectorMask";
    private static final String OPERATORS = PACKAGE + "VectorOperators";
    private static final String A_VECTOR = "L" + PACKAGE + "Vector;";
    private static final String A_SPECIES = "L" + PACKAGE + "VectorSpecies;";
    private static final String A_MASK = "L" + MASK + ";";
    private static final String SOME_DOUBLES = "L" + DOUBLES + ";";
    private static final String SOME_LONGS = "L" + LONGS + ";";

    private static final String BYTE_ORDER = "java/nio/ByteOrder";

    private static final String A_CLASS = "Ljava/lang/Class;";

    private final String className;
    private final String species;
    private final Boxing boxing;
    private int reinterpretations;

    VectorStageWriter(
            String className, Stages stages, int[] members, MethodVisitor method, int lanesPerVector, Boxing boxing) {
        super(stages, members, method, lanesPerVector);
        this.boxing = boxing;
        this.className = className;
        species = species(lanesPerVector);
    }

    @Override
    void operation(Node node) {
        switch (node.op()) {
            case REAL_CONSTANT -> broadcast(Double.longBitsToDouble(node.detail()));
            case ARGUMENT -> {
                pushSpecies(DOUBLES);
                pushArgument(node);
                broadcastReal();
            }
            case BITS_CONSTANT -> broadcast(node.detail());
            case MASK_CONSTANT -> {
                broadcast((double) node.detail());
                isOne();
            }
            case FLAG_UNLESS -> gatherFlags(node.a());
            case SELECT -> {
                push(node.c());
                push(node.b());
                blend(node.a());
            }
            case ADD -> lanewise(node, "ADD", "Associative");
            case SUBTRACT -> lanewise(node, "SUB", "Binary");
            case MULTIPLY -> lanewise(node, "MUL", "Associative");
            case DIVIDE -> lanewise(node, "DIV", "Binary");
            case MIN -> lanewise(node, "MIN", "Associative");
            case MAX -> lanewise(node, "MAX", "Associative");
            case NEGATE -> lanewise(node, "NEG", "Unary");
            case ABS -> lanewise(node, "ABS", "Unary");
            case SQRT -> lanewise(node, "SQRT", "Unary");
            case PLUS -> lanewise(node, "ADD", "Associative");
            case AND -> lanewise(node, "AND", "Associative");
            case OR -> lanewise(node, "OR", "Associative");
            case XOR -> lanewise(node, "XOR", "Associative");
            case SPREAD_SIGN -> shift(node, "ASHR");
            case SHIFT_LEFT -> shift(node, "LSHL");
            case SHIFT_RIGHT -> shift(node, "LSHR");
            case LESS -> compare(node, "LT");
            case LESS_EQUAL -> compare(node, "LE");
            case EQUAL -> compare(node, "EQ");
            case AS_REAL, AS_BITS -> {
                push(node.a());
                reinterpretAs(node.op().type());
            }
            case BOTH -> apply(node, MASK, "and", "(" + A_MASK + ")" + A_MASK);
            case EITHER -> apply(node, MASK, "or", "(" + A_MASK + ")" + A_MASK);
            case NOT -> apply(node, MASK, "not", "()" + A_MASK);
            default -> throw new IllegalArgumentException(node.op() + " has no vector form");
        }
    }

    /** See {@link Boxing} for the detour through memory. */
    private void reinterpretAs(Op.Type type) {
        String from = type == Op.Type.BITS ? DOUBLES : LONGS;
        String to = type == Op.Type.BITS ? LONGS : DOUBLES;
        if (boxing != Boxing.CASTS_AND_DETOURS) {
            call(from, type == Op.Type.BITS ? "reinterpretAsLongs" : "reinterpretAsDoubles", "()L" + to + ";");
            return;
        }
        int offset = Memory.scratchOffset(reinterpretations++);
        String place = "[BIL" + BYTE_ORDER + ";)";
        pushScratch(offset);
        call(from, "intoByteArray", "(" + place + "V");
        pushSpecies(to);
        pushScratch(offset);
        invoke(INVOKESTATIC, to, "fromByteArray", "(" + A_SPECIES + place + "L" + to + ";");
    }

    private void pushScratch(int offset) {
        method.visitVarInsn(ALOAD, SCRATCH);
        method.visitLdcInsn(offset);
        method.visitMethodInsn(INVOKESTATIC, BYTE_ORDER, "nativeOrder", "()L" + BYTE_ORDER + ";", false);
    }

    private void apply(Node node, String owner, String name, String signature) {
        pushOperands(node);
        call(owner, name, signature);
    }

    private void lanewise(Node node, String operator, String kind) {
        push(node.a());
        pushOperator(operator, kind);
        if (node.b() == Node.NONE) {
            call(DOUBLES, "lanewise", "(" + operatorType("Unary") + ")" + SOME_DOUBLES);
        } else {
            push(node.b());
            callBinary(node.op().type() == Op.Type.BITS ? LONGS : DOUBLES);
        }
    }

    private void callBinary(String owner) {
        call(owner, "lanewise", "(" + operatorType("Binary") + A_VECTOR + ")L" + owner + ";");
    }

    private void shift(Node node, String operator) {
        push(node.a());
        pushOperator(operator, "Binary");
        method.visitLdcInsn(node.detail());
        call(LONGS, "lanewise", "(" + operatorType("Binary") + "J)" + SOME_LONGS);
    }

    private void compare(Node node, String operator) {
        push(node.a());
        pushOperator(operator, "Comparison");
        push(node.b());
        call(DOUBLES, "compare", "(" + operatorType("Comparison") + A_VECTOR + ")" + A_MASK);
    }

    private void isOne() {
        broadcast(1.0);
        call(DOUBLES, "eq", "(" + A_VECTOR + ")" + A_MASK);
    }

    private void blend(int mask) {
        push(mask);
        call(DOUBLES, "blend", "(" + A_VECTOR + A_MASK + ")" + SOME_DOUBLES);
    }

    /** JDK 17 has no quick way from a mask to bits, so each flagged lane's own bit is collected in one vector. */
    private void gatherFlags(int mask) {
        pushSpecies(LONGS);
        method.visitVarInsn(ALOAD, WORDS);
        pushLane();
        method.visitLdcInsn(Row.start(Program.LANE_BITS_ROW));
        method.visitInsn(IADD);
        fromArray(LONGS, "[J");
        reinterpretAs(Op.Type.REAL);
        broadcast(0.0);
        blend(mask);
        reinterpretAs(Op.Type.BITS);
        pushOperator("OR", "Associative");
        loadFlags();
        callBinary(LONGS);
        storeFlags();
    }

    @Override
    void pushFlags() {
        loadFlags();
        pushOperator("OR", "Associative");
        call(LONGS, "reduceLanes", "(" + operatorType("Associative") + ")J");
        broadcast(0L);
        storeFlags();
    }

    private void loadFlags() {
        pushSpecies(LONGS);
        pushFlagsPlace();
        fromArray(LONGS, "[J");
    }

    private void storeFlags() {
        pushFlagsPlace();
        call(LONGS, "intoArray", "([JI)V");
    }

    private void pushFlagsPlace() {
        method.visitVarInsn(ALOAD, WORDS);
        method.visitLdcInsn(Row.start(Program.FLAGS_ROW));
    }

    @Override
    int loadOpcode(Op.Type type) {
        return ALOAD;
    }

    @Override
    void loadRow(Row row, Op.Type type) {
        String owner = type == Op.Type.BITS ? LONGS : DOUBLES;
        pushSpecies(owner);
        pushPlace(row, type);
        fromArray(owner, type == Op.Type.BITS ? "[J" : "[D");
        if (type == Op.Type.MASK) {
            isOne();
        }
    }

    @Override
    void storeRow(Row row, int value, Op.Type type) {
        if (type == Op.Type.MASK) {
            broadcast(0.0);
            broadcast(1.0);
            blend(value);
        } else {
            push(value);
        }
        pushPlace(row, type);
        call(type == Op.Type.BITS ? LONGS : DOUBLES, "intoArray", type == Op.Type.BITS ? "([JI)V" : "([DI)V");
    }

    private void fromArray(String owner, String array) {
        invoke(INVOKESTATIC, owner, "fromArray", "(" + A_SPECIES + array + "I)L" + owner + ";");
    }

    private void broadcast(double value) {
        pushSpecies(DOUBLES);
        method.visitLdcInsn(value);
        broadcastReal();
    }

    private void broadcastReal() {
        invoke(INVOKESTATIC, DOUBLES, "broadcast", "(" + A_SPECIES + "D)" + SOME_DOUBLES);
    }

    private void broadcast(long value) {
        pushSpecies(LONGS);
        method.visitLdcInsn(value);
        invoke(INVOKESTATIC, LONGS, "broadcast", "(" + A_SPECIES + "J)" + SOME_LONGS);
    }

    private void pushSpecies(String owner) {
        method.visitFieldInsn(GETSTATIC, owner, species, A_SPECIES);
    }

    private void pushOperator(String name, String kind) {
        method.visitFieldInsn(GETSTATIC, OPERATORS, name, operatorType(kind));
    }

    private static String operatorType(String kind) {
        return "L" + OPERATORS + "$" + kind + ";";
    }

    private void call(String owner, String name, String signature) {
        invoke(INVOKEVIRTUAL, owner, name, signature);
    }

    /**
     * Casts each result to its exact class. C2 would otherwise guess that from profiles, and box the vector wherever
     * failed guesses elsewhere in the JVM have made it cautious.
     */
    private void invoke(int opcode, String owner, String name, String signature) {
        method.visitMethodInsn(opcode, owner, name, signature, false);
        Type result = Type.getReturnType(signature);
        if (boxing != Boxing.RISKED && result.getSort() == Type.OBJECT) {
            // C2 also boxes an operand that it cannot prove to be there.
            method.visitInsn(DUP);
            method.visitMethodInsn(INVOKEVIRTUAL, "java/lang/Object", "getClass", "()" + A_CLASS, false);
            method.visitInsn(POP);
            method.visitFieldInsn(GETSTATIC, className, exactClassField(result.getInternalName()), A_CLASS);
            method.visitInsn(SWAP);
            method.visitMethodInsn(
                    INVOKEVIRTUAL, "java/lang/Class", "cast", "(Ljava/lang/Object;)Ljava/lang/Object;", false);
            method.visitTypeInsn(CHECKCAST, result.getInternalName());
        }
    }

    /** Gives a class the constants that its stages read. The classes are not public, so only a species can name them. */
    static void writeExactClasses(ClassVisitor writer, String className, int lanesPerVector) {
        MethodVisitor method = writer.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
        method.visitCode();
        for (String kind : List.of(DOUBLES, LONGS, MASK)) {
            writer.visitField(ACC_STATIC | ACC_FINAL, exactClassField(kind), A_CLASS, null, null)
                    .visitEnd();
            method.visitFieldInsn(GETSTATIC, kind.equals(LONGS) ? LONGS : DOUBLES, species(lanesPerVector), A_SPECIES);
            method.visitMethodInsn(
                    INVOKEINTERFACE,
                    PACKAGE + "VectorSpecies",
                    kind.equals(MASK) ? "maskType" : "vectorType",
                    "()" + A_CLASS,
                    true);
            method.visitFieldInsn(PUTSTATIC, className, exactClassField(kind), A_CLASS);
        }
        method.visitInsn(RETURN);
        method.visitMaxs(0, 0);
        method.visitEnd();
    }

    private static String exactClassField(String kind) {
        return kind.substring(PACKAGE.length());
    }

    private static String species(int lanesPerVector) {
        return "SPECIES_" + lanesPerVector * Double.SIZE;
    }
}
