package throng.internal.graph;

/** The operators that generated shapes call, each named after its {@link throng.model.Operator}. */
public final class ShapeOperations {
    private ShapeOperations() {}

    public static double select(double value, double condition, double otherwise) {
        return condition != 0 ? value : otherwise;
    }

    public static double not(double x) {
        return x == 0 ? 1 : 0;
    }

    public static double less(double x, double y) {
        return x < y ? 1 : 0;
    }

    public static double lessEqual(double x, double y) {
        return x <= y ? 1 : 0;
    }

    public static double greater(double x, double y) {
        return x > y ? 1 : 0;
    }

    public static double greaterEqual(double x, double y) {
        return x >= y ? 1 : 0;
    }

    public static double equal(double x, double y) {
        return x == y ? 1 : 0;
    }

    public static double notEqual(double x, double y) {
        return x != y ? 1 : 0;
    }

    public static double and(double x, double y) {
        return x != 0 && y != 0 ? 1 : 0;
    }

    public static double or(double x, double y) {
        return x != 0 || y != 0 ? 1 : 0;
    }
}
