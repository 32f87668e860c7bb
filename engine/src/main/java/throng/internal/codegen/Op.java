package throng.internal.codegen;

/** The operations of a {@link Graph}. IEEE 754 fixes each result, so scalar and vector code cannot differ. */
enum Op {
    REAL_CONSTANT(Type.REAL),
    BITS_CONSTANT(Type.BITS),
    MASK_CONSTANT(Type.MASK),
    /** A constant that differs between the stages of one {@link Shape}. */
    ARGUMENT(Type.REAL),
    /** Reads a row that the program writes, if at all, only after the value's last use. */
    LOAD(Type.REAL),
    /** Reads a row of words, which the program may write afterwards. */
    LOAD_WORD(Type.BITS),
    /** Reads a row just here, since a loop writes it again. */
    RELOAD(Type.REAL),
    /** Reads the table at an index plus an offset. Scalar code only. */
    LOOK_UP(Type.REAL),
    STORE(Type.NONE),
    STORE_WORD(Type.NONE),
    /** Sets a lane's bit in the program's result unless a mask holds. */
    FLAG_UNLESS(Type.NONE),
    /** Ends a stage. */
    CUT(Type.NONE),
    /** The stages between these two are repeated for as long as they flag a lane. */
    LOOP_START(Type.NONE),
    LOOP_END(Type.NONE),
    /** Hands the lanes that the stage before has flagged to {@link CountTrays}, which will put their counts in a row. */
    QUEUE(Type.NONE),
    /** Finishes all the draws that are queued. */
    SETTLE(Type.NONE),
    /** Calls {@link throng.internal.formula.Arithmetic}, lane by lane. */
    CALL(Type.REAL),
    ADD(Type.REAL),
    SUBTRACT(Type.REAL),
    MULTIPLY(Type.REAL),
    DIVIDE(Type.REAL),
    MIN(Type.REAL),
    MAX(Type.REAL),
    NEGATE(Type.REAL),
    ABS(Type.REAL),
    SQRT(Type.REAL),
    SELECT(Type.REAL),
    AS_REAL(Type.REAL),
    LESS(Type.MASK),
    LESS_EQUAL(Type.MASK),
    EQUAL(Type.MASK),
    BOTH(Type.MASK),
    EITHER(Type.MASK),
    NOT(Type.MASK),
    AS_BITS(Type.BITS),
    PLUS(Type.BITS),
    AND(Type.BITS),
    OR(Type.BITS),
    XOR(Type.BITS),
    SPREAD_SIGN(Type.BITS),
    SHIFT_LEFT(Type.BITS),
    SHIFT_RIGHT(Type.BITS);

    enum Type {
        REAL,
        BITS,
        MASK,
        NONE
    }

    private final Type type;

    Op(Type type) {
        this.type = type;
    }

    Type type() {
        return type;
    }

    /** Returns whether each stage that needs the value makes it anew, which is cheaper than passing it on. */
    boolean isLeaf() {
        return this == REAL_CONSTANT || this == BITS_CONSTANT || this == MASK_CONSTANT || this == LOAD;
    }

    /** Returns whether the operation reads or writes the row that its node names. */
    boolean hasRow() {
        return this == LOAD || this == LOAD_WORD || this == RELOAD || this == STORE || this == STORE_WORD;
    }
}
