package throng.theory.internal.common;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.Test;
import throng.internal.network.Network;
import throng.model.Model;
import throng.theory.Models;

class ConservationLawsTest {
    private static List<String> formulas(Model model) {
        return ConservationLaws.of(Network.of(model, false)).orElseThrow().laws().stream()
                .map(ConservationLaws.Law::formula)
                .toList();
    }

    @Test
    void readsAsAModellerWouldWriteThem() {
        assertEquals(List.of("S + I + R"), formulas(Models.sirs()));
        assertEquals(List.of("Da + Dpa", "Dr + Dpr"), formulas(Models.vilar()));
        assertEquals(List.of(), formulas(Models.sisOpen()));
        assertEquals(
                List.of("2*A + 3*B"),
                formulas(Models.of("A = 9; B = 0", "3 A => 2 B; 1").build()));
        assertEquals(
                List.of("B - A"),
                formulas(Models.of("A = 9; B = 9", "A + B => ; 1").build()));
    }

    @Test
    void spansTheNullSpaceOfRandomNetworks() {
        SplittableRandom random = new SplittableRandom(4);
        for (int trial = 0; trial < 200; trial++) {
            int species = 2 + random.nextInt(8);
            DMatrixRMaj changes = new DMatrixRMaj(1 + random.nextInt(8), species);
            Model.Builder model = Model.builder("random");
            for (int i = 0; i < species; i++) {
                model.species("X" + i, 1);
            }
            for (int reaction = 0; reaction < changes.numRows; reaction++) {
                int[] who = random.ints(3, 0, species).toArray();
                int[] many = random.ints(3, 1, 4).toArray();
                String equation =
                        many[0] + " X" + who[0] + " + " + many[1] + " X" + who[1] + " => " + many[2] + " X" + who[2];
                model.reaction("r" + reaction, equation, "1");
                for (int i = 0; i < 3; i++) {
                    changes.add(reaction, who[i], i < 2 ? -many[i] : many[i]);
                }
            }
            List<ConservationLaws.Law> laws = ConservationLaws.of(Network.of(model.build(), false))
                    .orElseThrow()
                    .laws();
            assertEquals(species - MatrixFeatures_DDRM.rank(changes, 1e-9), laws.size());
            for (ConservationLaws.Law law : laws) {
                for (double[] change : changes.get2DData()) {
                    assertEquals(0, law.total(change), 0);
                }
                long holders = laws.stream()
                        .flatMap(other -> other.terms().stream())
                        .filter(term -> term.slot() == law.eliminated().slot())
                        .count();
                assertEquals(1, holders);
            }
        }
    }

    @Test
    void givesUpRatherThanOverflow() {
        Model.Builder model = Model.builder("doubling").species("X0", 1);
        for (int i = 1; i < 70; i++) {
            model.species("X" + i, 0).reaction("r" + i, "2 X" + (i - 1) + " => X" + i, "1");
        }
        assertTrue(ConservationLaws.of(Network.of(model.build(), false)).isEmpty());
    }
}
