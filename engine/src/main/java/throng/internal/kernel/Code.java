package throng.internal.kernel;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import throng.internal.codegen.Program;

/** A compiled step, and how far HotSpot has got with it. Experiments that share a program share this. */
final class Code {
    private static final int MOST_REMEMBERED = 32;
    private static final Map<List<Object>, Code> RECENT = new LinkedHashMap<>(MOST_REMEMBERED, 1, true);

    private final Program.Compiled compiled;
    private volatile boolean warm;

    private Code(Program.Compiled compiled) {
        this.compiled = compiled;
    }

    static synchronized Code of(Program program, int lanesPerVector) {
        Code code = RECENT.computeIfAbsent(
                List.of(program, lanesPerVector), key -> new Code(program.compile(lanesPerVector)));
        if (RECENT.size() > MOST_REMEMBERED) {
            RECENT.remove(RECENT.keySet().iterator().next());
        }
        return code;
    }

    Program.Compiled compiled() {
        return compiled;
    }

    /** Returns whether this vector code has been seen to beat the scalar code. */
    boolean isWarm() {
        return warm;
    }

    void markWarm() {
        warm = true;
    }
}
