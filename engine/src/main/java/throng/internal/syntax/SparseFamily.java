package throng.internal.syntax;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import throng.internal.structures.Adjacency;

/** The members of a family that may differ from 0, such as the pairs for which a table has a row. Immutable. */
public final class SparseFamily {
    /** A mention of such a family in a formula. */
    public record Use(SparseFamily family, List<WrittenFormula> subscripts) {}

    final List<Index> axes;
    /** Each member's number among all combinations, the last axis varying fastest. They ascend. */
    private final long[] members;
    /** For each axis, the members at each of its positions. */
    private final Adjacency[] byPosition;

    private final long[] strides;

    public SparseFamily(List<Index> axes, long[] members) {
        this.axes = List.copyOf(axes);
        this.members = members;
        strides = strides(axes);
        byPosition = new Adjacency[axes.size()];
        for (int axis = 0; axis < byPosition.length; axis++) {
            IntArrayList pairs = new IntArrayList(2 * members.length);
            for (int member = 0; member < members.length; member++) {
                pairs.add(position(member, axis));
                pairs.add(member);
            }
            byPosition[axis] = new Adjacency((int) axes.get(axis).size(), pairs);
        }
    }

    /** Returns by how much a step along each axis changes the number of a combination. */
    public static long[] strides(List<Index> axes) {
        long[] strides = new long[axes.size()];
        long stride = 1;
        for (int axis = strides.length - 1; axis >= 0; axis--) {
            strides[axis] = stride;
            stride *= axes.get(axis).size();
        }
        return strides;
    }

    /** Returns whether the combinations of some indices are few enough to be numbered. */
    public static boolean canNumber(List<Index> axes) {
        return axes.stream().allMatch(axis -> axis.size() <= ExpansionLimits.MOST_MEMBERS)
                && axes.stream().mapToDouble(axis -> (double) axis.size()).reduce(1, (a, b) -> a * b) < 0x1p62;
    }

    /** Returns a mention of it, unless that has another number of subscripts. */
    public Optional<Use> use(List<WrittenFormula> subscripts) {
        return subscripts.size() == axes.size() ? Optional.of(new Use(this, subscripts)) : Optional.empty();
    }

    int position(int member, int axis) {
        return (int) (members[member] / strides[axis] % axes.get(axis).size());
    }

    /** Returns the members with the given positions, where -1 stands for any. */
    IntStream matching(int[] positions) {
        IntStream candidates = IntStream.range(0, members.length);
        for (int axis = 0; axis < positions.length; axis++) {
            if (positions[axis] >= 0) {
                Adjacency at = byPosition[axis];
                candidates = Arrays.stream(at.items, at.start[positions[axis]], at.start[positions[axis] + 1]);
            }
        }
        return candidates.filter(member -> matches(member, positions));
    }

    private boolean matches(int member, int[] positions) {
        for (int axis = 0; axis < positions.length; axis++) {
            if (positions[axis] >= 0 && position(member, axis) != positions[axis]) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether subscripts are all sound, and name an element that is left out for being 0. */
    boolean omits(List<String> subscripts) {
        long number = 0;
        for (int axis = 0; axis < axes.size(); axis++) {
            int position = axes.get(axis).positionOf(subscripts.get(axis));
            if (position < 0) {
                return false;
            }
            number += position * strides[axis];
        }
        return Arrays.binarySearch(members, number) < 0;
    }
}
