package throng.internal.codegen;

/** A compiled {@link Program}. Stateless, so threads share it. */
public interface CompiledStep {
    /**
     * Runs the program on the first {@code lanes} lanes; vector code also runs it on the rest of the last vector.
     *
     * @param phase 0 or {@link Row#LANES}: which copy of the doubled rows holds the state before
     * @return a bit for each lane flagged
     */
    long run(Memory memory, int phase, int lanes);
}
