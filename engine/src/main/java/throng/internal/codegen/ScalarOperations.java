package throng.internal.codegen;

/** The operations of generated scalar code that have no bytecode of their own. HotSpot inlines them. */
public final class ScalarOperations {
    private ScalarOperations() {}

    public static boolean less(double a, double b) {
        return a < b;
    }

    public static boolean lessOrEqual(double a, double b) {
        return a <= b;
    }

    public static boolean equal(double a, double b) {
        return a == b;
    }

    public static double select(boolean mask, double ifTrue, double ifFalse) {
        return mask ? ifTrue : ifFalse;
    }

    public static boolean anyOfFirst(long flags, int lanes) {
        return Long.numberOfTrailingZeros(flags) < lanes;
    }

    public static long flagUnless(boolean mask, int lane, long flags) {
        return mask ? flags : flags | 1L << lane;
    }
}
