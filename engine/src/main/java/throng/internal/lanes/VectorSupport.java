package throng.internal.lanes;

import java.util.Optional;

/** What this JVM can do with vectors. The incubator module is reached by name only, so it may be absent. */
public final class VectorSupport {
    /** Two lanes gain too little over scalar code to repay their compilation. */
    private static final int FEWEST_USEFUL_LANES = 4;

    private static final int MOST_LANES = 8;
    private static final String MODULE = "jdk.incubator.vector";

    private VectorSupport() {}

    /** Returns why vector code cannot run, or unless it is {@code insisted} on, why it would be slow. */
    public static Optional<String> obstacle(boolean insisted) {
        if (!isLoaded()) {
            return Optional.of("the Vector API is not loaded: start Java with --add-modules " + MODULE);
        }
        String mode = System.getProperty("java.vm.info", "");
        boolean optimising = System.getProperty("java.vm.name", "").contains("Server VM")
                && !mode.contains("interpreted")
                && !mode.contains("emulated-client");
        if (!insisted && !optimising) {
            return Optional.of("vector code needs HotSpot's C2 compiler, which this JVM is not using");
        }
        if (lanes() < (insisted ? 2 : FEWEST_USEFUL_LANES)) {
            return Optional.of("this processor's vectors hold only " + lanes() * Double.SIZE + " bits");
        }
        return Optional.empty();
    }

    /** The module need not be in the boot layer: the command line loads it late. */
    private static boolean isLoaded() {
        try {
            Class.forName(MODULE + ".VectorShape", false, VectorSupport.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    /** Returns how many doubles, and as many longs, a vector holds. The module must be present. */
    public static int lanes() {
        try {
            Class<?> shapes = Class.forName(MODULE + ".VectorShape");
            Object preferred = shapes.getMethod("preferredShape").invoke(null);
            int bits = (int) shapes.getMethod("vectorBitSize").invoke(preferred);
            return Math.min(MOST_LANES, Integer.highestOneBit(bits / Double.SIZE));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The Vector API has changed", e);
        }
    }
}
