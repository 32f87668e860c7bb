package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.readers.Models.assertFails;
import static throng.io.readers.Models.experiment;
import static throng.io.readers.Models.initial;
import static throng.io.readers.Models.row;
import static throng.testing.Chance.assertWithinError;

import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import throng.InputException;
import throng.Result;
import throng.SimulationException;
import throng.Table;
import throng.io.ModelFile;
import throng.model.Model;
import throng.testing.Places;

/** Curated files from BioModels, and the networks of Loman et al., PLOS Computational Biology, 2023. */
@Tag("slow")
class PublishedModelsTest {
    private static ModelFile curated(String name) {
        return ModelFile.open(Places.outsideData("biomodels/BIOMD0000000" + name + ".xml"));
    }

    private static Model network(String name) {
        return ModelFile.open(Places.outsideData("networks/" + name + ".net")).model();
    }

    @ParameterizedTest
    @CsvSource({
        "012-repressilator, 100, 12, 0",
        "189-proctor-p53, 10000, 14, 0",
        "573-aguilera-hiv-latency, 1000, 7, 0",
        "875-nelson-hiv, 0.01, 8, 0",
        "507-gardner-toggle, 20, 4, 0",
        "026-markevich-mapk, 10, 16, 2"
    })
    void runs(String name, double until, int reactions, int notices) {
        Model model = curated(name).model();
        assertEquals(reactions, model.reactions().size());
        assertEquals(notices, model.notices().size());
        assertTrue(experiment(model).until(until).replicates(10).run().events() > 10);
    }

    @Test
    void theOscillatorAgreesWithTheExample() {
        Model example = ModelFile.open(Places.project("examples/vilar.ant")).model();
        Result ours =
                experiment(example).seed(2).until(10).every(2).replicates(300).run();
        Result theirs = experiment(curated("035-vilar-oscillator").model())
                .until(10)
                .every(2)
                .replicates(300)
                .run();
        Map.of("A", "A", "R", "R", "C", "C", "Ma", "MA", "Mr", "MR").forEach((own, other) -> {
            for (int time = 2; time <= 10; time += 2) {
                Table a = row(ours, own, time);
                Table b = row(theirs, other, time);
                double error = Math.hypot(a.number("mean_se"), b.number("mean_se"));
                assertWithinError(a.number("mean"), b.number("mean"), error, 25, own + " at " + time);
            }
        });
    }

    @Test
    void theSchloglModelNeedsItsSourceFixed() {
        ModelFile file = curated("485-schlogl");
        assertFails(SimulationException.class, experiment(file.model()).until(10)::run, "'ES'", "--fix ES");
        Result result = experiment(file.fix("ES").model())
                .record("X")
                .observe("square", "X^2")
                .until(4000)
                .every(2)
                .burnIn(1000)
                .stationary()
                .replicates(40)
                .run();
        Map.of("X", 72.450, "square", 72.450 * 72.450 + 37.145 * 37.145).forEach((name, expected) -> {
            Table row = result.table("stationary").where("variable", name);
            assertWithinError(expected, row.number("mean"), row.number("mean_se"), name);
        });
    }

    @Test
    void theCircadianModelNeedsItsUnits() {
        ModelFile file = curated("016-goldbeter-circadian");
        assertFails(InputException.class, experiment(file.model()).until(1)::run, "--amounts units");
        Model model = file.amountsInUnits().model();
        assertEquals(60, initial(experiment(model), "M"));
        assertEquals(151, initial(experiment(model), "P0"));
        assertTrue(experiment(model).until(24).replicates(2).run().events() > 1000);
    }

    @Test
    void theOregonatorIsRefusedEitherWay() {
        ModelFile file = curated("040-oregonator");
        assertFails(InputException.class, experiment(file.model()).until(1)::run, "'Br'", "1e-7");
        assertFails(
                InputException.class, experiment(file.amountsInUnits().model()).until(1)::run, "'Br'", "e16");
    }

    @ParameterizedTest
    @CsvSource({"multistate, 9, 18", "multisite2, 66, 288", "egfr_net, 356, 3749", "fceri_gamma2, 3744, 58276"})
    void networksLoadAndRun(String name, int species, int reactions) {
        Model model = network(name);
        assertEquals(species, model.species().size());
        assertEquals(reactions, model.reactions().size());
        assertTrue(experiment(model).until(0.01).replicates(2).run().events() > 0);
    }

    /** The reference is rebop's mean over 4,000 replicates, so it has a sampling error of its own. */
    @Test
    void aGroupAgreesWithAnotherSimulator() {
        Table row =
                row(experiment(network("multistate")).until(100).replicates(300).run(), "A_P", 100);
        double error = Math.sqrt(row.number("variance") * (1.0 / 300 + 1.0 / 4000));
        assertWithinError(106.15, row.number("mean"), error, "mean A_P");
    }
}
