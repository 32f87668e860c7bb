package throng.io.internal.data;

import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import throng.internal.syntax.Index;
import throng.internal.syntax.SparseFamily;

/** The numbers of a file, by the positions of their labels. A combination that it lacks is 0. Immutable. */
public final class DataTable {
    /** Up to this many combinations, each has a parameter of its own even if it is 0, so it can be set or swept. */
    private static final int MOST_ALWAYS_DENSE = 400;

    private final long[] strides;
    private final Long2DoubleMap values;
    private final @Nullable SparseFamily sparse;

    /** Takes the values by the number of their combination, the last axis varying fastest. */
    DataTable(List<LabelMatcher> axes, Long2DoubleMap values) {
        List<Index> indices = axes.stream().map(axis -> axis.index).toList();
        strides = SparseFamily.strides(indices);
        this.values = values;
        long combinations = strides[0] * axes.get(0).size();
        sparse = combinations > MOST_ALWAYS_DENSE && values.size() < combinations
                ? new SparseFamily(
                        indices, values.keySet().longStream().sorted().toArray())
                : null;
    }

    /**
     * Reads a table over some indices, given by name and in order.
     *
     * @param heading that of the column of values, or null if the file's shape is to tell
     */
    public static DataTable read(byte[] content, String file, @Nullable String heading, Map<String, Index> indices) {
        List<LabelMatcher> axes = indices.entrySet().stream()
                .map(each -> new LabelMatcher(each.getKey(), each.getValue()))
                .toList();
        Columns columns = Columns.read(content, file, heading);
        if (heading != null) {
            return KeyedRows.read(columns, columns.named(heading), axes);
        }
        if (axes.size() == 2 && !KeyedRows.seemPairs(columns, axes)) {
            return Matrix.read(columns, axes);
        }
        return KeyedRows.readOnlyColumn(columns, axes);
    }

    public double value(int[] positions) {
        long number = 0;
        for (int axis = 0; axis < positions.length; axis++) {
            number += positions[axis] * strides[axis];
        }
        return values.get(number);
    }

    /** Returns the combinations that have a row, if the others are many and left out. */
    public Optional<SparseFamily> sparse() {
        return Optional.ofNullable(sparse);
    }
}
