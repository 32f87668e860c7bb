package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.Chance.assertWithinError;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.Kernel;
import throng.Result;
import throng.Table;
import throng.io.ModelFile;
import throng.model.Model;
import throng.testing.Configuration;
import throng.testing.Places;
import throng.testing.Results;

/**
 * The discrete stochastic models test suite (Evans, Gillespie and Wilkinson, Bioinformatics 24:285, 2008). Every level
 * and version of a case must give the same tables, and one of them is held to the suite's curves under every exact
 * method. {@code -Dthrong.replicates=1000000} raises the number of replicates.
 */
@Tag("slow")
class StochasticSuiteTest {
    private static final long REPLICATES = Long.getLong("throng.replicates", 10_000);

    /** These start with 10,000 individuals, and off the vector lanes would take five times as long as all the others. */
    private static final Set<String> LONG_CASES = Set.of("00005", "00023");

    static List<String> cases() throws IOException {
        List<String> cases = list(Places.outsideData("dsmts"), "\\d{5}").stream()
                .map(folder -> folder.getFileName().toString())
                .toList();
        assertTrue(cases.size() >= 26);
        return cases;
    }

    static Stream<Arguments> casesAndMethods() throws IOException {
        return cases().stream()
                .flatMap(name -> Configuration.exactOnes().stream().map(method -> Arguments.of(name, method)));
    }

    private static List<Path> list(Path folder, String pattern) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches(pattern))
                    .sorted()
                    .toList();
        }
    }

    private static List<Path> versions(String name) throws IOException {
        return list(Places.outsideData("dsmts/" + name), ".*-sbml-l\\dv\\d\\.xml");
    }

    private static Experiment experiment(Path file) {
        Model model = ModelFile.open(file).model();
        return Models.experiment(model).until(50).every(1).covariance(false);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void everyLevelAndVersionGivesTheSameTables(String name) throws IOException {
        List<Result> results = new ArrayList<>();
        for (Path file : versions(name)) {
            results.add(experiment(file).replicates(20).run());
        }
        assertTrue(results.size() > 1);
        results.forEach(result -> Results.assertSameBits(results.get(0), result));
    }

    @ParameterizedTest
    @MethodSource("casesAndMethods")
    void momentsFollowTheReferenceCurves(String name, Configuration configuration) throws IOException {
        List<Path> versions = versions(name);
        Experiment experiment = experiment(versions.get(versions.size() - 1));
        long replicates = LONG_CASES.contains(name) && configuration.kernel() == Kernel.SCALAR
                ? REPLICATES / (configuration.isTypical() ? 5 : 10)
                : REPLICATES;
        Result result = configuration.apply(experiment).replicates(replicates).run();
        List<CSVRecord> curves = csv("dsmts/" + name + "/" + name + "-results.csv");
        Map<String, String> kurtoses = new HashMap<>();
        for (CSVRecord point : csv("dsmts/exact-moments.csv")) {
            if (point.get("case").equals(name)) {
                kurtoses.put(point.get("variable") + " at " + point.get("time"), point.get("kurtosis"));
            }
        }
        List<String> variables = curves.get(0).getParser().getHeaderNames().stream()
                .filter(column -> column.endsWith("-mean"))
                .map(column -> column.replace("-mean", ""))
                .toList();
        assertEquals(51, curves.size());
        assertFalse(variables.isEmpty());
        int comparisons = 2 * curves.size() * variables.size();
        double root = Math.sqrt((double) replicates);
        for (String variable : variables) {
            for (int time = 0; time < curves.size(); time++) {
                double mean = Double.parseDouble(curves.get(time).get(variable + "-mean"));
                double sd = Double.parseDouble(curves.get(time).get(variable + "-sd"));
                if (sd == 0) {
                    Models.assertAlways(mean, result, variable, time);
                    continue;
                }
                Table row = Models.row(result, variable, time);
                String place = variable + " at " + time;
                double ratio = row.number("variance") / (sd * sd);
                double ratioError = Math.sqrt(Double.parseDouble(kurtoses.get(place)) - 1) / root;
                assertWithinError(mean, row.number("mean"), sd / root, comparisons, "mean " + place);
                assertWithinError(1, ratio, ratioError, comparisons, "variance ratio of " + place);
            }
        }
    }

    static List<CSVRecord> csv(String file) throws IOException {
        try (Reader in = Files.newBufferedReader(Places.outsideData(file))) {
            return CSVFormat.DEFAULT
                    .builder()
                    .setHeader()
                    .setTrim(true)
                    .get()
                    .parse(in)
                    .getRecords();
        }
    }
}
