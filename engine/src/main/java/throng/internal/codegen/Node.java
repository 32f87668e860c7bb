package throng.internal.codegen;

/**
 * One operation. Its operands are the numbers of earlier nodes, or -1.
 *
 * @param detail a constant's bits, a row's code, a shift, an operator's ordinal or an offset in the table
 */
record Node(Op op, int a, int b, int c, long detail) {
    static final int NONE = -1;

    int[] operands() {
        if (a == NONE) {
            return new int[0];
        }
        if (b == NONE) {
            return new int[] {a};
        }
        return c == NONE ? new int[] {a, b} : new int[] {a, b, c};
    }

    // A record's own methods are linked through method handles on first use, which costs start-up time.
    @Override
    public boolean equals(Object other) {
        return other instanceof Node node
                && op == node.op
                && a == node.a
                && b == node.b
                && c == node.c
                && detail == node.detail;
    }

    @Override
    public int hashCode() {
        return (((op.hashCode() * 31 + a) * 8191 + b) * 8191 + c) * 31 + Long.hashCode(detail);
    }
}
