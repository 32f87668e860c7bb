package throng.cli.compare;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import throng.InputException;
import throng.SimulationException;
import throng.Table;
import throng.internal.catalogue.Methods;
import throng.internal.codegen.Row;
import throng.internal.methods.Method;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.tables.ColumnTable;
import throng.internal.tables.Tables;
import throng.io.internal.source.ModelSource;

class MethodComparisonTest {
    private static final Lineup ALL = new Lineup(List.of(), List.of(), List.of());
    private static final Settings SCALAR = Settings.DEFAULT
            .with(RunSettings.UNTIL, 2.0)
            .with(RunSettings.EVERY, 1.0)
            .with(RunSettings.SEED, 1L)
            .with(RunSettings.KERNEL, "scalar");

    private static Workload workload(String text) {
        return new Workload(ModelSource.of("model.ant", text.getBytes(UTF_8)), SCALAR, null, Double.NaN);
    }

    private static Workload decay(String law) {
        return workload("r: X => ; " + law + "\nX = 500\n");
    }

    private static Table run(Workload workload, Lineup lineup, double seconds) {
        return MethodComparison.run(List.of(workload), lineup, seconds, line -> {});
    }

    private static List<String> titles(Lineup lineup, String law, List<String> leftOut) {
        return lineup.at(decay(law).source().model(), SCALAR, "direct", leftOut::add).stream()
                .map(Contender::title)
                .toList();
    }

    private static MomentRows moments(int n, double mean, double variance) {
        return new MomentRows(new ColumnTable(Tables.MOMENTS)
                .row(0)
                .add(1)
                .add("X")
                .add(n)
                .add(mean)
                .add(variance)
                .add(Math.sqrt(variance / n))
                .add(0)
                .add(100));
    }

    @Test
    void theDeviationIsInStandardErrorsOfTheDifference() {
        assertEquals(new Deviation(3, 1), Deviation.of(moments(50, 10, 25), moments(50, 13, 25)));
        assertEquals(0, Deviation.of(moments(3, 10, 25), moments(50, 13, 25)).comparisons());
        assertEquals(
                0, Deviation.of(moments(50, 0.02, 0.02), moments(5000, 0, 0)).comparisons());
    }

    @Test
    void anErrorIsRelativeToTheReference() {
        RelativeError means = RelativeError.ofMeans(moments(50, 13, 25), moments(50, 10, 25));
        assertEquals(0.3, means.value(), 1e-12);
        assertEquals(0.1, means.floor(), 1e-12);
        assertEquals(
                0.2,
                RelativeError.ofStandardDeviations(moments(50, 10, 36), moments(50, 10, 25))
                        .value(),
                1e-12);
        assertEquals(RelativeError.NONE, RelativeError.ofMeans(MomentRows.NONE, moments(50, 10, 25)));
    }

    @Test
    void aRangeOfStepsGivesARowForEachAndARefusalIsToldOrThrown() {
        List<String> leftOut = new ArrayList<>();
        assertEquals(
                List.of("direct", "rssa", "tau-leap, step 0.5", "tau-leap, step 1.0"),
                titles(new Lineup(List.of("tau-leap", "rssa"), List.of(0.5, 1.0), List.of()), "X", leftOut));
        assertEquals(List.of(), leftOut);
        assertTrue(titles(ALL, "sqrt(X)", leftOut).contains("rssa"));
        assertTrue(leftOut.get(0).startsWith("partial-propensity is left out"), leftOut.toString());
        Lineup named = new Lineup(List.of("partial-propensity"), List.of(), List.of());
        assertThrows(InputException.class, () -> titles(named, "sqrt(X)", leftOut));
    }

    @Test
    void tilesAreFullHoweverFewReplicatesAreAskedFor() {
        Settings asked = SCALAR.with(RunSettings.REPLICATES, 4L).with(RunSettings.THREADS, 3L);
        Workload workload = decay("X");
        for (Contender contender : ALL.at(workload.source().model(), asked, "direct", line -> {})) {
            long replicates = new PortableExperiment(workload.source(), contender.settings())
                    .setup()
                    .replicates();
            assertEquals(3 * Row.LANES, replicates);
        }
    }

    @Test
    void faultsOfTheBudgetOrTheStepsAreErrors() {
        assertThrows(InputException.class, () -> run(decay("X"), ALL, 0));
        assertThrows(InputException.class, () -> run(decay("X"), new Lineup(List.of(), List.of(), List.of(2.0)), 1));
        assertThrows(
                InputException.class, () -> run(decay("X"), new Lineup(List.of("rssa"), List.of(1.0), List.of()), 1));
    }

    @Test
    @Tag("slow")
    void aFaultOfTheModelComesBackFromTheOtherJvm() {
        String message = assertThrows(SimulationException.class, () -> run(decay("1 / (X - 500)"), ALL, 1))
                .getMessage();
        assertTrue(message.contains("Reaction 'r'"), message);
    }

    @Test
    @Tag("slow")
    void everyMethodIsMeasuredAndACoarseStepStandsOut() {
        Table table = run(decay("X"), new Lineup(List.of(), List.of(1.0), List.of()), 9);
        assertEquals(
                Methods.available().stream().map(Method::name).toList(),
                IntStream.range(0, table.rows())
                        .mapToObj(row -> table.text(row, "method"))
                        .toList());
        assertEquals("direct", table.where("auto", 1).text(0, "method"));
        double firings = 500 * (1 - Math.exp(-2));
        for (int row = 1; row < table.rows(); row++) {
            String method = table.text(row, "method");
            boolean exact = table.number(row, "exact") == 1;
            // The sizes of the ensembles vary from run to run, so the line is drawn where chance never reaches.
            // For a plain decay the binomial scheme is exact at any step.
            boolean unbiased = exact || method.equals("binomial");
            assertEquals(unbiased, table.number(row, "deviation") < 7, method);
            assertEquals(unbiased, table.number(row, "mean_error") < 7 * table.number(row, "mean_error_floor"), method);
            double eventsPerReplicate =
                    table.number(row, "events_per_second") / table.number(row, "replicates_per_second");
            assertEquals(exact ? firings : 2, eventsPerReplicate, exact ? 10 : 0.1, method);
            assertTrue(table.number(row, "setup_seconds") > 0, method);
            assertEquals(exact, table.number(row, "updates_per_event") > 0, method);
        }
        // A midpoint step of 1 halves the mean, where the truth is e^-1.
        double first = 0.5 - Math.exp(-1);
        double second = 0.25 - Math.exp(-2);
        assertEquals(
                Math.sqrt((first * first + second * second) / 2),
                table.where("method", "tau-leap").number("mean_error"),
                0.005);
    }

    /** In a ring whose sites all hold walkers, a firing changes two laws, and each site is as likely to be next. */
    @Test
    @Tag("slow")
    void theCountedWorkIsWhatTheAlgorithmsImply() throws InterruptedException {
        Workload ring = workload("index k = 1..64\nstep[k]: X[k] => X[k % 64 + 1]; X[k]\nX[k] = 1000\n");
        List<String> methods =
                List.of("first-reaction", "sorting", "partial-propensity", "composition-rejection", "rssa", "rssa-cr");
        var work = ChildJvm.run(
                new WorkPerEvent.Counting(new PortableExperiment(ring.source(), Lineup.forTiming(SCALAR)), methods, 20),
                List.of(WorkPerEvent.JVM_FLAG),
                200);
        for (String method : methods.subList(0, 4)) {
            assertEquals(2, work.get(method).updates(), 0.01, method);
        }
        assertEquals(64, work.get("first-reaction").searchSteps(), 0.01);
        assertEquals(32.5, work.get("sorting").searchSteps(), 0.5);
        assertEquals(33.5, work.get("partial-propensity").searchSteps(), 0.5);
        assertEquals(0, work.get("sorting").rejections());
        // A propensity near 1,000 is under a ceiling of 1,024 or 2,048.
        assertTrue(work.get("composition-rejection").rejections() > 0.02);
        assertTrue(work.get("composition-rejection").rejections() < 1);
        for (String method : methods.subList(4, 6)) {
            assertTrue(work.get(method).updates() < 0.05, method);
            assertTrue(work.get(method).rejections() > 0.02, method);
        }
    }
}
