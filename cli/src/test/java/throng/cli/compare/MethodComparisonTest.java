package throng.cli.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import throng.Experiment;
import throng.InputException;
import throng.Kernel;
import throng.SimulationException;
import throng.Table;
import throng.internal.catalogue.Methods;
import throng.internal.methods.Method;
import throng.internal.tables.ColumnTable;
import throng.internal.tables.Tables;
import throng.model.Model;

class MethodComparisonTest {
    private static Experiment decay(String law) {
        Model model = Model.builder("decay")
                .species("X", 500)
                .reaction("r", "X =>", law)
                .build();
        return Experiment.of(model).until(2).every(1).seed(1).kernel(Kernel.SCALAR);
    }

    private static Table moments(int n, double mean, double variance) {
        return new ColumnTable(Tables.MOMENTS)
                .row(0)
                .add(1)
                .add("X")
                .add(n)
                .add(mean)
                .add(variance)
                .add(Math.sqrt(variance / n))
                .add(0)
                .add(100);
    }

    @Test
    void theDeviationIsInStandardErrorsOfTheDifference() {
        assertEquals(new Deviation(3, 1), Deviation.of(moments(50, 10, 25), moments(50, 13, 25)));
        assertEquals(0, Deviation.of(moments(3, 10, 25), moments(50, 13, 25)).comparisons());
        assertEquals(
                0, Deviation.of(moments(50, 0.02, 0.02), moments(5000, 0, 0)).comparisons());
    }

    @Test
    void faultsOfTheModelOrTheBudgetAreErrors() {
        assertThrows(InputException.class, () -> MethodComparison.run(decay("X"), 0, name -> {}));
        assertThrows(InputException.class, () -> MethodComparison.run(decay("X").epsilon(2), 1, name -> {}));
        assertThrows(SimulationException.class, () -> MethodComparison.run(decay("-X"), 1, name -> {}));
    }

    @Test
    @Tag("slow")
    void everyMethodIsMeasuredAndACoarseStepStandsOut() {
        List<String> started = new ArrayList<>();
        Table table = MethodComparison.run(decay("X").step(1), 9, started::add);
        assertEquals(Methods.ALL.stream().map(Method::name).toList(), started);
        assertEquals("direct", table.where("auto", 1).text(0, "method"));
        for (int row = 1; row < table.rows(); row++) {
            String method = table.text(row, "method");
            boolean exact = table.number(row, "exact") == 1;
            // The sizes of the ensembles vary from run to run, so the line is drawn where chance never reaches.
            // For a plain decay the binomial scheme is exact at any step.
            assertEquals(exact || method.equals("binomial"), table.number(row, "deviation") < 7, method);
            double eventsPerReplicate =
                    table.number(row, "events_per_second") / table.number(row, "replicates_per_second");
            assertEquals(exact ? 500 * (1 - Math.exp(-2)) : 2, eventsPerReplicate, exact ? 10 : 0.1, method);
            assertTrue(table.number(row, "setup_seconds") > 0, method);
        }
    }
}
