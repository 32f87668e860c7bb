package throng.internal.statistics;

import java.util.function.Supplier;

/** A place for bytes that need not stay in memory. Any thread may use it. */
@FunctionalInterface
public interface Overflow {
    /** Keeps them in memory after all. */
    Overflow NONE = bytes -> () -> bytes;

    /** Takes bytes that nobody will change, and returns the way to read them back, as often as needed. */
    Supplier<byte[]> put(byte[] bytes);
}
