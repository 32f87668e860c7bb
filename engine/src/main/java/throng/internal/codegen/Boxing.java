package throng.internal.codegen;

/** What vector code does to keep C2 from boxing a vector at every step, which makes it several times slower. */
enum Boxing {
    /** Compiles soonest, and nearly always well if there are few stages. */
    RISKED,

    /** Casts each vector to its exact class. */
    CASTS,

    /** Also reinterprets through memory, which JDK 17 needs in about one stage of eight. It is up to a fifth slower. */
    CASTS_AND_DETOURS;

    /** Later JDKs cannot put a vector in an array of bytes. */
    private static final int LAST_JDK_WITH_DETOURS = 18;

    static Boxing safest() {
        return Runtime.version().feature() <= LAST_JDK_WITH_DETOURS ? CASTS_AND_DETOURS : CASTS;
    }
}
