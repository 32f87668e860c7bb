package throng.theory.internal.master;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An order in which to eliminate states, by nested dissection (George, 1973, doi:10.1137/0710032): cut the lattice
 * across one count, order the two sides in the same way, and put the cut last. For n states on a plane the elimination
 * then costs n^1.5, where a band costs n².
 */
final class Dissection {
    private static final int SMALLEST_CUT = 12;

    /** States eliminated together, at the positions from {@code first}, and the later positions that they touch. */
    static final class Front {
        final int first;
        final int pivots;
        final int children;

        /** Ascending, the pivots first. */
        int[] positions = new int[0];

        Front(int first, int pivots, int children) {
            this.first = first;
            this.pivots = pivots;
            this.children = children;
        }
    }

    private final Generator generator;
    private final StateIndex index;

    /** For each state, its place in the order, or -1 if it is left out. */
    final int[] position;

    final IntArrayList order = new IntArrayList();

    /** Each comes right after the fronts of its two sides. */
    final List<Front> fronts = new ArrayList<>();

    private final int[] farSide;
    private int cuts;

    Dissection(Generator generator, StateIndex index, int[] states) {
        this.generator = generator;
        this.index = index;
        position = new int[generator.exit.length];
        farSide = new int[position.length];
        Arrays.fill(position, -1);
        dissect(states);
        findBoundaries();
    }

    private void dissect(int[] states) {
        int[][] best = {};
        double bestCost = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < index.width() && states.length > SMALLEST_CUT; axis++) {
            int[][] parts = cut(states, axis);
            double cost = (parts[2].length + 1.0) / Math.min(parts[0].length + parts[2].length, parts[1].length);
            if (cost < bestCost) {
                bestCost = cost;
                best = parts;
            }
        }
        if (best.length > 0) {
            dissect(best[0]);
            dissect(best[1]);
        }
        int[] pivots = best.length > 0 ? best[2] : states;
        fronts.add(new Front(order.size(), pivots.length, best.length > 0 ? 2 : 0));
        for (int state : pivots) {
            position[state] = order.size();
            order.add(state);
        }
    }

    /** Returns the near side, the far side, and the states that keep them apart. */
    private int[][] cut(int[] states, int axis) {
        long sum = 0;
        for (int state : states) {
            sum += index.coordinate(state, axis);
        }
        long middle = Math.floorDiv(sum, states.length);
        IntArrayList near = new IntArrayList();
        IntArrayList far = new IntArrayList();
        IntArrayList between = new IntArrayList();
        cuts++;
        for (int state : states) {
            if (index.coordinate(state, axis) > middle) {
                far.add(state);
                farSide[state] = cuts;
            }
        }
        for (int state : states) {
            if (farSide[state] != cuts) {
                (crosses(generator.out, state) || crosses(generator.in, state) ? between : near).add(state);
            }
        }
        return new int[][] {near.toIntArray(), far.toIntArray(), between.toIntArray()};
    }

    private boolean crosses(Edges edges, int state) {
        for (int edge = edges.start[state]; edge < edges.start[state + 1]; edge++) {
            if (farSide[edges.other[edge]] == cuts) {
                return true;
            }
        }
        return false;
    }

    private void findBoundaries() {
        List<Front> open = new ArrayList<>();
        for (Front front : fronts) {
            int end = front.first + front.pivots;
            IntOpenHashSet touched = new IntOpenHashSet();
            for (int child = 0; child < front.children; child++) {
                Arrays.stream(open.remove(open.size() - 1).positions).forEach(touched::add);
            }
            for (int place = front.first; place < end; place++) {
                for (Edges edges : List.of(generator.out, generator.in)) {
                    int state = order.getInt(place);
                    for (int edge = edges.start[state]; edge < edges.start[state + 1]; edge++) {
                        touched.add(position[edges.other[edge]]);
                    }
                }
            }
            front.positions = IntStream.concat(
                            IntStream.range(front.first, end),
                            touched.intStream().filter(place -> place >= end).sorted())
                    .toArray();
            open.add(front);
        }
    }

    /** Returns how many numbers the factors will hold. */
    double entries() {
        return fronts.stream()
                .mapToDouble(front -> front.pivots * (2.0 * front.positions.length - front.pivots))
                .sum();
    }

    /** Returns how many multiplications the elimination will take. */
    double operations() {
        return fronts.stream()
                .mapToDouble(front ->
                        (Math.pow(front.positions.length, 3) - Math.pow(front.positions.length - front.pivots, 3)) / 3)
                .sum();
    }
}
