package throng;

/** How the direct method is executed. This changes the speed, never the result. */
public enum Kernel {
    /** Vector lanes where the JVM and the model allow, starting with scalar code while they are being compiled. */
    AUTO,
    /** Vector lanes from the first event, where the JVM and the model allow. */
    SIMD,
    /** Scalar code only. */
    SCALAR
}
