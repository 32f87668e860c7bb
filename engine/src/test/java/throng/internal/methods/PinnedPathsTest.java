package throng.internal.methods;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.internal.random.Streams;
import throng.model.Model;
import throng.stepping.CompiledModel;
import throng.stepping.Population;
import throng.testing.Configuration;
import throng.testing.Kernels;
import throng.testing.SampleModels;

/**
 * A seed must keep its paths within one stream version. The fingerprints are no reference values: they are this test's
 * own output, taken when the version was set.
 */
class PinnedPathsTest {
    private static final int PINNED_VERSION = 2;

    private static final Map<String, String> FINGERPRINTS = Map.ofEntries(
            Map.entry("direct", "1ff694ad"),
            Map.entry("sorting", "d6659825"),
            Map.entry("next-reaction", "bd43e2f0"),
            Map.entry("rssa-cr", "86952e85"),
            Map.entry("tau-leap", "18a15882"),
            Map.entry("langevin", "1d80ff40"),
            Map.entry("binomial", "f7cad192"),
            Map.entry("first-reaction", "44a13764"),
            Map.entry("composition-rejection", "d33cbaf5"),
            Map.entry("rssa", "d35d2f5a"),
            Map.entry("partial-propensity", "5d4d910d"));

    /** Large counts reach the leaps and the rejection samplers. */
    private static final Model LARGE = Model.builder("large")
            .species("S", "poisson(40000)")
            .species("I", "binomial(1000, 0.3)")
            .parameter("b", "lognormal(0, 0.1)")
            .parameter("g", "normal(0.4, 0.01)")
            .reaction("infection", "S + I => 2 I", "b * S * I / 40000")
            .reaction("recovery", "I =>", "g * I")
            .build();

    /** With 1,100 species, too large for an exact method on lanes. */
    private static Model ring(int size) {
        Model.Builder ring = Model.builder("ring");
        for (int i = 0; i < size; i++) {
            ring.species("X" + i, i % 3).reaction("r" + i, "X" + i + " => X" + (i + 1) % size, "X" + i);
        }
        return ring.build();
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void aSeedKeepsItsPaths(Configuration method) {
        CRC32C fingerprint = new CRC32C();
        for (Model model : List.of(SampleModels.everything(method).build(), LARGE, ring(method.exact() ? 1100 : 30))) {
            Experiment experiment = method.apply(Experiment.of(model));
            Experiment run =
                    experiment.until(5).every(1).replicates(4).seed(1).keep(4).covariance(false);
            add(run.run().table("trajectories").numbers("value"), fingerprint);

            if (!method.exact()) {
                add(Kernels.onStepper(run).table("trajectories").numbers("value"), fingerprint);
            }
            Population population = CompiledModel.of(experiment).start(4, 1);
            population.advanceTo(1);
            population.advanceTo(2);
            model.species().forEach(species -> add(population.get(species.name()), fingerprint));
        }
        assertEquals(PINNED_VERSION, Streams.VERSION, "Pin the paths of the new stream version");
        assertEquals(
                FINGERPRINTS.get(method.method()),
                Long.toHexString(fingerprint.getValue()),
                "A seed now gives other paths under " + method + ". If that is meant, raise Streams.VERSION");
    }

    private static void add(double[] values, CRC32C fingerprint) {
        for (double value : values) {
            fingerprint.update(
                    ByteBuffer.allocate(Double.BYTES).putDouble(value).array());
        }
    }
}
