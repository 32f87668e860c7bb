package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.Chance.assertWithinError;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.Result;
import throng.Schema;
import throng.Table;
import throng.io.ModelFile;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Operator;
import throng.testing.Places;
import throng.theory.Theory;

/** The SBML test suite's stochastic cases with {@code distrib}, and its semantic cases with rate rules. */
@Tag("slow")
class SbmlSuiteTest {
    private static final long REPLICATES = Long.getLong("throng.replicates", 10_000);

    private static List<String> cases(String folder, int least) throws IOException {
        try (Stream<Path> files = Files.list(Places.outsideData(folder))) {
            List<String> cases = files.filter(Files::isDirectory)
                    .map(file -> folder + "/" + file.getFileName() + "/" + file.getFileName())
                    .sorted()
                    .toList();
            assertTrue(cases.size() >= least);
            return cases;
        }
    }

    static List<String> draws() throws IOException {
        return cases("distrib", 41);
    }

    static Stream<Arguments> rules() throws IOException {
        return cases("rate-rules", 40).stream()
                .flatMap(name -> Stream.of("auto", "hybrid", "ode").map(method -> Arguments.of(name, method)));
    }

    private static Path file(String stem) {
        return Stream.of("l3v2", "l3v1", "l2v5", "l2v4")
                .map(version -> Places.outsideData("").resolve(stem + "-sbml-" + version + ".xml"))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow();
    }

    private static Map<String, String> settings(String stem) throws IOException {
        return Files.readAllLines(Places.outsideData(stem + "-settings.txt")).stream()
                .filter(line -> line.contains(":"))
                .map(line -> line.split(":", 2))
                .collect(Collectors.toMap(parts -> parts[0].strip(), parts -> parts[1].strip()));
    }

    /** Every sample after the first is a new draw from one distribution, so their standard errors are pooled. */
    @ParameterizedTest
    @MethodSource("draws")
    void drawsHaveTheReferenceMoments(String stem) throws IOException {
        List<CSVRecord> curve = StochasticSuiteTest.csv(stem + "-results.csv");
        String formula = settings(stem).getOrDefault("output", "").replaceFirst("-mean.*", "");
        CSVRecord drawn = curve.get(1);
        double mean = Double.parseDouble(drawn.get(formula + "-mean"));
        Model model = ModelFile.open(file(stem)).model();
        Map<String, Double> expected = new LinkedHashMap<>();
        // A whole Cauchy distribution has no mean, and the suite gives its centre.
        if (model.events().get(0).assignments().get(0).value() instanceof Expr.Call draw
                && draw.operator() == Operator.CAUCHY
                && draw.arguments().size() == 2) {
            expected.put("X < " + mean, 0.5);
        } else {
            expected.put(formula, mean);
        }
        if (drawn.isMapped(formula + "-sd")) {
            expected.put(
                    "(" + formula + " - " + mean + ")^2", Math.pow(Double.parseDouble(drawn.get(formula + "-sd")), 2));
        }
        Experiment experiment = Experiment.of(model)
                .seed(1)
                .until(50)
                .every(1)
                .covariance(false)
                .replicates(REPLICATES);
        for (String each : expected.keySet()) {
            experiment = experiment.observe("of " + each, each);
        }
        Result result = experiment.run();
        assertEquals("direct", result.method());
        assertEquals(51, curve.size());
        expected.forEach((each, value) -> {
            List<Table> rows = IntStream.rangeClosed(1, 50)
                    .mapToObj(time -> Models.row(result, "of " + each, time))
                    .toList();
            double error = rows.stream()
                    .mapToDouble(row -> row.number("mean_se"))
                    .average()
                    .orElseThrow();
            assertTrue(error > 0);
            rows.forEach(row -> assertWithinError(
                    value, row.number("mean"), error, 50 * expected.size(), each + " at " + row.number("time")));
        });
    }

    @ParameterizedTest
    @MethodSource("rules")
    void oneReplicateFollowsTheReferenceSolution(String stem, String method) throws IOException {
        Map<String, String> settings = settings(stem);
        double until = Double.parseDouble(settings.getOrDefault("duration", ""));
        int steps = Integer.parseInt(settings.getOrDefault("steps", ""));
        List<String> variables = List.of(settings.getOrDefault("variables", "").split("\\s*,\\s*", -1));
        Experiment experiment = Experiment.of(ModelFile.open(file(stem)).model())
                .method(method)
                .seed(1)
                .until(until)
                .every(until / steps)
                .covariance(false)
                .replicates(1);
        for (String variable : variables) {
            boolean isConcentration = List.of(
                            settings.getOrDefault("concentration", "").split("\\s*,\\s*", -1))
                    .contains(variable);
            String size = isConcentration
                    ? Files.readString(file(stem)).replaceFirst("(?s).*<species [^>]*compartment=\"(\\w+)\".*", "$1")
                    : "1";
            experiment = experiment.observe("of " + variable, variable + " / " + size);
        }
        Table moments = (method.equals("ode") ? Theory.predict(experiment) : experiment.run()).table("moments");
        List<CSVRecord> curve = StochasticSuiteTest.csv(stem + "-results.csv");
        assertEquals(steps + 1, curve.size());
        for (String variable : variables) {
            Table found = moments.where("variable", "of " + variable);
            int mean = found.schema().columns().stream()
                    .map(Schema.Column::name)
                    .toList()
                    .indexOf("mean");
            for (int sample = 0; sample <= steps; sample++) {
                double expected = Double.parseDouble(curve.get(sample).get(variable));
                double allowed = Double.parseDouble(settings.getOrDefault("absolute", ""))
                        + Double.parseDouble(settings.getOrDefault("relative", "")) * Math.abs(expected);
                assertEquals(
                        expected,
                        found.number(sample, mean),
                        allowed,
                        variable + " at " + curve.get(sample).get(0));
            }
        }
    }
}
