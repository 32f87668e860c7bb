package throng.internal.graph;

import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import throng.internal.formula.Arithmetic;
import throng.internal.network.Intervals;
import throng.model.Expr;
import throng.model.Operator;
import throng.model.Rule;

/** Writes the class of a {@link FormulaShape}. Its code has no jumps, and gives the same bits as the interpreter. */
final class FormulaShapeWriter {
    private static final String NAME = "throng/generated/FormulaShape";
    private static final String OBJECT = Type.getInternalName(Object.class);
    private static final String OPERATIONS = Type.getInternalName(ShapeOperations.class);

    /** The local variables that hold the arguments of both methods. */
    private static final int NUMBERS = 1;

    private static final int OPERANDS = 2;
    private static final int AT = 3;
    private static final int RESULT = 4;
    private static final int TO = 5;

    private final MethodVisitor code;
    private final Map<String, Integer> locals = new HashMap<>();

    private FormulaShapeWriter(ClassWriter writer, String method) {
        for (Method declared : FormulaShape.class.getMethods()) {
            if (declared.getName().equals(method)) {
                code = writer.visitMethod(Opcodes.ACC_PUBLIC, method, Type.getMethodDescriptor(declared), null, null);
                return;
            }
        }
        throw new IllegalArgumentException(method);
    }

    static Expr highEnd(String operand) {
        return Expr.symbol(operand + " high");
    }

    /** Takes the operands' names by position, and the shared {@code parts} that the range's formulas name. */
    static FormulaShape write(List<String> operands, Expr formula, List<Rule> parts, Intervals.Range range) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        String[] interfaces = {Type.getInternalName(FormulaShape.class)};
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, NAME, null, OBJECT, interfaces);
        MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
        end(constructor, Opcodes.RETURN);
        new FormulaShapeWriter(writer, "value").writeValue(operands, formula);
        new FormulaShapeWriter(writer, "bound").writeBound(operands, parts, range);
        try {
            return (FormulaShape) new ShapeLoader()
                    .define(writer.toByteArray())
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The code for " + formula + " cannot be loaded.", e);
        }
    }

    private void writeValue(List<String> operands, Expr formula) {
        for (int position = 0; position < operands.size(); position++) {
            pushSlot(position);
            code.visitInsn(Opcodes.DALOAD);
            store(operands.get(position));
        }
        push(formula);
        end(code, Opcodes.DRETURN);
    }

    private void writeBound(List<String> operands, List<Rule> parts, Intervals.Range range) {
        for (int position = 0; position < operands.size(); position++) {
            for (int end = 0; end < 2; end++) {
                pushSlot(position);
                code.visitInsn(Opcodes.DUP);
                code.visitInsn(Opcodes.IADD);
                add(end);
                code.visitInsn(Opcodes.DALOAD);
                store(operands.get(position) + (end == 0 ? "" : " high"));
            }
        }
        for (Rule part : parts) {
            push(part.formula());
            store(part.name());
        }
        for (int end = 0; end < 2; end++) {
            code.visitVarInsn(Opcodes.ALOAD, RESULT);
            code.visitVarInsn(Opcodes.ILOAD, TO);
            add(end);
            push(end == 0 ? range.low() : range.high());
            code.visitInsn(Opcodes.DASTORE);
        }
        end(code, Opcodes.RETURN);
    }

    /** Pushes the array of numbers and an operand's slot. */
    private void pushSlot(int position) {
        code.visitVarInsn(Opcodes.ALOAD, NUMBERS);
        code.visitVarInsn(Opcodes.ALOAD, OPERANDS);
        code.visitVarInsn(Opcodes.ILOAD, AT);
        add(position);
        code.visitInsn(Opcodes.IALOAD);
    }

    private void add(int number) {
        code.visitIntInsn(Opcodes.BIPUSH, number);
        code.visitInsn(Opcodes.IADD);
    }

    private void store(String name) {
        int local = TO + 1 + 2 * locals.size();
        locals.put(name, local);
        code.visitVarInsn(Opcodes.DSTORE, local);
    }

    private void push(Expr expr) {
        if (expr instanceof Expr.Constant constant) {
            code.visitLdcInsn(constant.value());
        } else if (expr instanceof Expr.Symbol symbol) {
            code.visitVarInsn(Opcodes.DLOAD, Objects.requireNonNull(locals.get(symbol.name())));
        } else if (expr instanceof Expr.Call call && call.operator() == Operator.PIECEWISE) {
            // Every piecewise here has a last value.
            call.arguments().forEach(this::push);
            for (int i = 0; i < call.arguments().size() / 2; i++) {
                invoke(OPERATIONS, "select", "(DDD)D");
            }
        } else if (expr instanceof Expr.Call call) {
            push(call.arguments().get(0));
            if (call.arguments().size() == 1) {
                applyToOne(call.operator());
            }
            for (Expr next : call.arguments().subList(1, call.arguments().size())) {
                push(next);
                applyToTwo(call.operator());
            }
        }
    }

    private void applyToOne(Operator operator) {
        switch (operator) {
            case NEGATE -> code.visitInsn(Opcodes.DNEG);
            case ABS, FLOOR, CEIL, SQRT -> invoke("java/lang/Math", lowerCase(operator), "(D)D");
            case NOT -> invoke(OPERATIONS, "not", "(D)D");
            default -> {
                String type = Type.getDescriptor(Operator.class);
                code.visitFieldInsn(Opcodes.GETSTATIC, Type.getInternalName(Operator.class), operator.name(), type);
                // The operator goes below its argument.
                code.visitInsn(Opcodes.DUP_X2);
                code.visitInsn(Opcodes.POP);
                invoke(Type.getInternalName(Arithmetic.class), "apply", "(" + type + "D)D");
            }
        }
    }

    private void applyToTwo(Operator operator) {
        switch (operator) {
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            case REMAINDER -> code.visitInsn(Opcodes.DREM);
            case MIN, MAX -> invoke("java/lang/Math", lowerCase(operator), "(DD)D");
            case POWER -> invoke(Type.getInternalName(Arithmetic.class), "power", "(DD)D");
            default -> invoke(OPERATIONS, lowerCase(operator).replace("_e", "E"), "(DD)D");
        }
    }

    private static String lowerCase(Operator operator) {
        return operator.name().toLowerCase(Locale.ROOT);
    }

    private void invoke(String owner, String method, String descriptor) {
        code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, method, descriptor, false);
    }

    private static void end(MethodVisitor method, int opcode) {
        method.visitInsn(opcode);
        method.visitMaxs(0, 0);
        method.visitEnd();
    }

    /** Each class has a loader of its own, so that it can be collected. */
    private static final class ShapeLoader extends ClassLoader {
        ShapeLoader() {
            super(FormulaShape.class.getClassLoader());
        }

        Class<?> define(byte[] bytes) {
            return defineClass(NAME.replace('/', '.'), bytes, 0, bytes.length);
        }
    }
}
