package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.readers.Models.experiment;
import static throng.io.readers.Models.row;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import throng.Experiment;
import throng.Result;
import throng.SimulationException;
import throng.io.ModelFile;
import throng.testing.Chance;
import throng.testing.Places;
import throng.theory.Theory;

/** Curated BioModels that were written for rate equations, and need options to be simulated. */
@Tag("slow")
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CuratedModelsTest {
    private static final String RUNNING =
            "55 63 71 113 117 147 165 203 251 253 265 391 409 447 529 557 657 709 711 863 891 919 921 963";
    private static final int REPLICATES = 20;

    private static Path path(int number) {
        return Places.outsideData(String.format(Locale.ROOT, "biomodels-refused/BIOMD%010d.xml", number));
    }

    private static ModelFile file(int number) {
        return ModelFile.open(path(number)).autoScale().netLawsBySign();
    }

    static IntStream running() {
        return Arrays.stream(RUNNING.split(" ", -1)).mapToInt(Integer::parseInt);
    }

    private static Experiment blocked(ModelFile file) {
        return experiment(file.model()).blockBelowZero().covariance(false);
    }

    /** Returns the longest of the times 2, 1, 0.5, … in which a replicate fires less often than a limit. */
    private static double horizon(Experiment experiment, long events) {
        for (double until = 2; ; until /= 2) {
            try {
                experiment
                        .method("sorting")
                        .until(until)
                        .replicates(1)
                        .maxEvents(events)
                        .run();
                return until;
            } catch (SimulationException e) {
                assertTrue(e.getMessage().contains("--max-events"), e.getMessage());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("running")
    void runsAndAtALargeScaleFollowsItsRateEquations(int number) throws IOException, XMLStreamException {
        horizon(blocked(file(number)), 100_000);

        double scale = 1000 * file(number).scale();
        Experiment large = blocked(file(number).scale(scale));
        double until = horizon(large, 100_000);
        Result result = large.until(until).every(until).replicates(REPLICATES).run();
        ReferenceEquations equations = new ReferenceEquations(path(number));
        double[] start = equations.amountsAt(0);
        double[] end = equations.amountsAt(until);
        double greatestSignal = 0;
        for (int i = 0; i < end.length; i++) {
            String name = equations.species.get(i).getId();
            assertEquals(start[i] * scale, row(result, name, 0).number("mean"), 0.51, name);
            double expected = (end[i] - start[i]) * scale;
            double change = row(result, name, until).number("mean")
                    - row(result, name, 0).number("mean");
            // The spread of 20 replicates is itself uncertain, and rounding moves a count by up to 1.
            double tolerance =
                    1.5 * Chance.limit(end.length) * row(result, name, until).number("mean_se") + 1;
            assertEquals(expected, change, tolerance, name + " at " + until);
            greatestSignal = Math.max(greatestSignal, Math.abs(expected) / tolerance);
        }
        assertTrue(greatestSignal > 1, "Nothing moved by more than the tolerance, so nothing was tested.");
    }

    /** The simulation above is short where counts are large, so the equations of the model as read are followed further. */
    @ParameterizedTest
    @MethodSource("running")
    void theModelAsReadHasTheSameRateEquations(int number) throws IOException, XMLStreamException {
        double scale = Math.min(1e6 * file(number).scale(), 1e9);
        double until = 1;
        // The reference has no events, and theory cannot follow all of those in these files.
        String xml = file(number).text().replaceAll("(?s)<listOfEvents>.*</listOfEvents>", "");
        Result result = Theory.predict(
                experiment(Models.file(xml).netLawsBySign().scale(scale).model())
                        .method("ode")
                        .until(until));
        ReferenceEquations equations = new ReferenceEquations(path(number));
        double[] end = equations.amountsAt(until);
        for (int i = 0; i < end.length; i++) {
            String name = equations.species.get(i).getId();
            assertEquals(end[i] * scale, row(result, name, until).number("mean"), 1e-4 * end[i] * scale + 1, name);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {127, 129, 291, 403, 551, 643, 945, 1025})
    void rateRulesRunAndFollowTheirEquations(int number) throws IOException, XMLStreamException {
        blocked(file(number)).until(100).replicates(REPLICATES).run();

        // The reference has no events.
        String xml = file(number).text().replaceAll("(?s)<listOfEvents>.*</listOfEvents>", "");
        ReferenceEquations equations = new ReferenceEquations(path(number));
        double until = 0.25;
        Experiment plain = experiment(Models.file(xml).netLawsBySign().model()).until(until);
        // One of the models rests until its first event, unless it is moved.
        String moved = equations.ruled.get(0);
        plain = number == 127 ? plain.set(moved, equations.perturb(moved, 0.9)) : plain;
        Result predicted = Theory.predict(plain.method("ode"));
        // Without reactions, one replicate is the solution too.
        List<Result> results = plain.model().reactions().isEmpty()
                ? List.of(predicted, plain.replicates(1).run())
                : List.of(predicted);
        double[] start = equations.amountsAt(0);
        double[] end = equations.amountsAt(until);
        assertFalse(Arrays.equals(start, end));
        for (int i = 0; i < equations.ruled.size(); i++) {
            String name = equations.ruled.get(i);
            double perUnit = equations.amountPerUnit(name);
            double expected = end[equations.species.size() + i] * (Double.isNaN(perUnit) ? 1 : perUnit);
            for (Result result : results) {
                assertEquals(expected, row(result, name, until).number("mean"), 1e-5 * Math.abs(expected), name);
            }
        }
    }
}
