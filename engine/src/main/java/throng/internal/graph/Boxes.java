package throng.internal.graph;

/** Works out bounds in a <i>box</i>: an array with the least and greatest value of each slot of a graph, side by side. */
public final class Boxes {
    private Boxes() {}

    public static void set(double[] box, int slot, double low, double high) {
        box[2 * slot] = low;
        box[2 * slot + 1] = high;
    }

    /** Bounds some nodes in rising order. A low end is NaN where its node may be undefined. */
    public static void bound(FormulaGraph graph, int[] nodes, double[] box) {
        for (int node : nodes) {
            bound(graph, node, box, box, 2 * node);
        }
    }

    /** Writes the bounds of a node that varies to {@code result[to]} and the place after it. */
    static void bound(FormulaGraph graph, int node, double[] box, double[] result, int to) {
        int[] code = graph.code;
        int at = graph.start[node - graph.firstNode];
        if (code[at] >= 0) {
            graph.shapes[code[at]].bound(box, code, at + 1, result, to);
            return;
        }
        double low = 0;
        double high = 0;
        for (int i = at + 2, end = graph.operandsTo(node); i < end; i += 2) {
            double weight = box[2 * code[i]];
            double fromLow = weight * box[2 * code[i + 1]];
            double fromHigh = weight * box[2 * code[i + 1] + 1];
            low += weight < 0 ? fromHigh : fromLow;
            high += weight < 0 ? fromLow : fromHigh;
        }
        result[to] = Double.isNaN(high) ? high : low;
        result[to + 1] = high;
    }
}
