package throng.theory.internal.lna;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import throng.theory.internal.common.ConservationLaws;
import throng.theory.internal.numeric.Matrices;

/** The independent counts, and how the others follow them under the conservation laws. Immutable. */
final class Reduction {
    private final int[] independent;
    private final DMatrixRMaj link;

    Reduction(Kinetics kinetics, ConservationLaws laws) {
        independent = Arrays.stream(laws.independent()).map(kinetics::index).toArray();
        link = new DMatrixRMaj(kinetics.size(), independent.length);
        for (int i = 0; i < independent.length; i++) {
            link.set(independent[i], i, 1);
        }
        for (ConservationLaws.Law law : laws.laws()) {
            ConservationLaws.Term eliminated = law.eliminated();
            for (ConservationLaws.Term term : law.terms().subList(0, law.terms().size() - 1)) {
                int column = Arrays.binarySearch(independent, kinetics.index(term.slot()));
                link.set(
                        kinetics.index(eliminated.slot()),
                        column,
                        -(double) term.weight() / (double) eliminated.weight());
            }
        }
    }

    int size() {
        return independent.length;
    }

    /** Returns the place among all counts of an independent one. */
    int count(int index) {
        return independent[index];
    }

    /** Returns the derivatives of all counts by the independent ones. It is shared: do not change it. */
    DMatrixRMaj link() {
        return link;
    }

    /** Returns whether reactions can change a count at all. */
    boolean moves(int count) {
        for (int i = 0; i < independent.length; i++) {
            if (link.get(count, i) != 0) {
                return true;
            }
        }
        return false;
    }

    DMatrixRMaj jacobian(DMatrixRMaj full) {
        DMatrixRMaj rows = new DMatrixRMaj(independent.length, full.numCols);
        for (int i = 0; i < independent.length; i++) {
            System.arraycopy(full.data, independent[i] * full.numCols, rows.data, i * full.numCols, full.numCols);
        }
        return Matrices.product(rows, link);
    }

    DMatrixRMaj diffusion(DMatrixRMaj full) {
        int size = independent.length;
        DMatrixRMaj block = new DMatrixRMaj(size, size);
        Arrays.setAll(block.data, cell -> full.get(independent[cell / size], independent[cell % size]));
        return block;
    }
}
