package throng.internal.codegen;

/** The code of one {@link Shape}. Stateless, so threads and programs share it. It is no interface, since a call through one is slower. */
public abstract class SharedStage {
    /**
     * Runs on the first {@code lanes} lanes, and returns a bit for each that it flags.
     *
     * @param constants the values of the shape's arguments
     * @param rows where each of the shape's rows starts
     */
    public abstract long run(double[] reals, long[] words, double[] constants, byte[] scratch, int[] rows, int lanes);
}
