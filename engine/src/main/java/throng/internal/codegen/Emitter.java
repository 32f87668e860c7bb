package throng.internal.codegen;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LRETURN;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes stages as a class that implements {@link CompiledStep}. No name or other text of the model enters it: only
 * numbers and rows do.
 */
final class Emitter {
    private static final String SIGNATURE = "([D[J[D[BII)J";

    /** Stages are called through methods of this many calls each, to keep those compilable too. */
    private static final int CALLS_PER_METHOD = 256;

    /** HotSpot inlines hot methods of up to 325 bytes, which would put the stages back together. */
    private static final int PADDING_AGAINST_INLINING = 326;

    private final Stages stages;
    private final int lanesPerVector;
    private final Boxing boxing;
    private final String className;
    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);

    /** Numbers the classes, so that a profiler can tell them apart. */
    private static final AtomicInteger CLASSES = new AtomicInteger();

    private Emitter(Stages stages, int lanesPerVector, Boxing boxing) {
        this.stages = stages;
        this.boxing = boxing;
        this.lanesPerVector = lanesPerVector;
        className = name(
                lanesPerVector == 1 ? "throng/generated/Scalar" : "throng/generated/Vector", CLASSES.getAndIncrement());
    }

    /** Returns scalar code if {@code lanesPerVector} is 1. */
    static CompiledStep emit(Stages stages, int lanesPerVector, Boxing boxing) {
        return new Emitter(stages, lanesPerVector, boxing).load();
    }

    private StageWriter writerFor(int stage, MethodVisitor method) {
        int[] members = stages.members(stage);
        return lanesPerVector == 1
                        || Arrays.stream(members).anyMatch(id -> stages.node(id).op() == Op.CALL)
                ? new ScalarStageWriter(stages, members, method)
                : new VectorStageWriter(className, stages, members, method, lanesPerVector, boxing);
    }

    private CompiledStep load() {
        String[] interfaces = {Type.getInternalName(CompiledStep.class)};
        writer.visit(V17, ACC_PUBLIC | ACC_FINAL, className, null, "java/lang/Object", interfaces);
        writeConstructor("java/lang/Object");
        for (int stage = 0; stage < stages.count(); stage++) {
            MethodVisitor method = writer.visitMethod(ACC_STATIC, name("stage", stage), SIGNATURE, null, null);
            method.visitCode();
            pad(method);
            writerFor(stage, method).write();
            end(method, LRETURN);
        }
        List<String> parts = new ArrayList<>();
        for (int stage = 0; stage < stages.count(); stage = Math.max(stage + 1, stages.loopEnd(stage))) {
            parts.add(stages.loopEnd(stage) == 0 ? name("stage", stage) : writeLoop(stage, stages.loopEnd(stage)));
        }
        List<String> groups = new ArrayList<>();
        for (int first = 0; first < parts.size(); first += CALLS_PER_METHOD) {
            String group = name("group", groups.size());
            groups.add(group);
            writeCaller(group, parts.subList(first, Math.min(parts.size(), first + CALLS_PER_METHOD)));
        }
        writeEntry(groups);
        return instance(writer, className, CompiledStep.class);
    }

    /** Returns the code of one shape of stage, in a class of its own. */
    static SharedStage emit(Shape shape, int lanesPerVector, Boxing boxing) {
        Stages single = Stages.whole(shape.nodes());
        Emitter emitter = new Emitter(single, lanesPerVector, boxing);
        String parent = Type.getInternalName(SharedStage.class);
        emitter.writer.visit(V17, ACC_PUBLIC | ACC_FINAL, emitter.className, null, parent, null);
        emitter.writeConstructor(parent);
        MethodVisitor method = emitter.writer.visitMethod(ACC_PUBLIC, "run", "([D[J[D[B[II)J", null, null);
        method.visitCode();
        // The writers expect the arguments where a static method has them.
        for (int argument = 0; argument <= StageWriter.LANES; argument++) {
            method.visitVarInsn(argument < StageWriter.LANES ? ALOAD : ILOAD, argument + 1);
            method.visitVarInsn(argument < StageWriter.LANES ? ASTORE : ISTORE, argument);
        }
        pad(method);
        emitter.writerFor(0, method).writeShared();
        end(method, LRETURN);
        return instance(emitter.writer, emitter.className, SharedStage.class);
    }

    private static <T> T instance(ClassWriter writer, String className, Class<T> kind) {
        writer.visitEnd();
        try {
            Class<?> type = new Loader().define(className.replace('/', '.'), writer.toByteArray());
            return type.asSubclass(kind).getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("A generated kernel could not be loaded", e);
        }
    }

    private void writeConstructor(String parent) {
        if (lanesPerVector > 1 && boxing != Boxing.RISKED) {
            VectorStageWriter.writeExactClasses(writer, className, lanesPerVector);
        }
        MethodVisitor method = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        method.visitCode();
        method.visitVarInsn(ALOAD, 0);
        method.visitMethodInsn(INVOKESPECIAL, parent, "<init>", "()V", false);
        end(method, RETURN);
    }

    private static void pad(MethodVisitor method) {
        Label start = new Label();
        method.visitVarInsn(ILOAD, StageWriter.LANES);
        method.visitJumpInsn(IFGE, start);
        for (int i = 0; i < PADDING_AGAINST_INLINING; i++) {
            method.visitInsn(NOP);
        }
        method.visitLabel(start);
    }

    private static String name(String kind, int number) {
        return kind + number;
    }

    private void writeEntry(List<String> called) {
        String memory = Type.getInternalName(Memory.class);
        MethodVisitor method = writer.visitMethod(ACC_PUBLIC, "run", "(L" + memory + ";II)J", null, null);
        method.visitCode();
        int first = 4;
        String[][] arrays = {{"reals", "()[D"}, {"words", "()[J"}, {"table", "()[D"}, {"scratch", "()[B"}};
        for (int i = 0; i < arrays.length; i++) {
            method.visitVarInsn(ALOAD, 1);
            method.visitMethodInsn(INVOKEVIRTUAL, memory, arrays[i][0], arrays[i][1], false);
            method.visitVarInsn(ASTORE, first + i);
        }
        method.visitVarInsn(ILOAD, 2);
        method.visitVarInsn(ISTORE, first + StageWriter.PHASE);
        method.visitVarInsn(ILOAD, 3);
        method.visitVarInsn(ISTORE, first + StageWriter.LANES);
        writeCalls(method, first, called);
        end(method, LRETURN);
    }

    private void writeCaller(String name, List<String> called) {
        MethodVisitor method = writer.visitMethod(ACC_STATIC, name, SIGNATURE, null, null);
        method.visitCode();
        writeCalls(method, 0, called);
        end(method, LRETURN);
    }

    /** Returns the name of a method that repeats some stages until they flag none of the lanes in use. */
    private String writeLoop(int from, int to) {
        MethodVisitor method = writer.visitMethod(ACC_STATIC, name("loop", from), SIGNATURE, null, null);
        method.visitCode();
        Label top = new Label();
        method.visitLabel(top);
        writeCalls(
                method,
                0,
                IntStream.range(from, to)
                        .mapToObj(stage -> name("stage", stage))
                        .toList());
        method.visitVarInsn(ILOAD, StageWriter.LANES);
        method.visitMethodInsn(
                INVOKESTATIC, Type.getInternalName(ScalarOperations.class), "anyOfFirst", "(JI)Z", false);
        method.visitJumpInsn(IFNE, top);
        method.visitInsn(LCONST_0);
        end(method, LRETURN);
        return name("loop", from);
    }

    /** Passes the arguments on to each of some methods, and leaves the union of their flags on the stack. */
    private void writeCalls(MethodVisitor method, int firstArgument, List<String> called) {
        method.visitInsn(LCONST_0);
        for (String name : called) {
            for (int argument = 0; argument <= StageWriter.LANES; argument++) {
                method.visitVarInsn(argument < StageWriter.PHASE ? ALOAD : ILOAD, firstArgument + argument);
            }
            method.visitMethodInsn(INVOKESTATIC, className, name, SIGNATURE, false);
            method.visitInsn(LOR);
        }
    }

    private static void end(MethodVisitor method, int returnOpcode) {
        method.visitInsn(returnOpcode);
        method.visitMaxs(0, 0);
        method.visitEnd();
    }

    /** One for each class, so that a kernel no longer used can be unloaded. */
    private static final class Loader extends ClassLoader {
        Loader() {
            super(CompiledStep.class.getClassLoader());
        }

        Class<?> define(String name, byte[] code) {
            return defineClass(name, code, 0, code.length);
        }
    }
}
