package throng.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static throng.io.Runs.everyStatistic;
import static throng.io.Runs.plain;
import static throng.io.Runs.run;

import com.google.gson.JsonObject;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.Experiment;
import throng.Monitor;
import throng.Points;
import throng.Table;
import throng.inference.Inference;
import throng.internal.tables.FitTables;
import throng.internal.tables.Tables;
import throng.testing.Places;

/** Holds the writers to results-schema/. */
class ResultsSchemaTest {
    @TempDir
    Path parent;

    static List<?> faults(String runJson) throws IOException {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(Files.readString(Places.project("results-schema/run.schema.json")), InputFormat.JSON)
                .validate(runJson, InputFormat.JSON);
    }

    private static Inference fit(ModelFile epidemic) {
        return Inference.of(Experiment.of(epidemic.model()).seed(1))
                .data(new double[] {1}, Map.of("y", new double[] {3}))
                .measure("y ~ normal(I + m, 1)")
                .estimate("m ~ uniform(-9, 9)");
    }

    private Output to(String name) {
        return Output.to(new FaultyStore(parent.resolve(name)));
    }

    @Test
    void duckDbReadsEveryTableWithTheDocumentedColumns() throws IOException, SQLException {
        ModelFile epidemic = Runs.model("""
                infect: S => I; 2 * S * I / 8
                recover: I => R; I
                wane: R => S; 0.5 * R
                S = 6; I = 2; R = 0
                """);
        Experiment small = Experiment.of(epidemic.model()).until(4).every(1).stationary();
        List<ResultFolder> results = List.of(
                run(to("run"), everyStatistic().sweep(Points.of("k", 2, 3))),
                run(
                        to("twins"),
                        plain().vary("k", "uniform(1, 2)")
                                .design("saltelli:4")
                                .versus("d", 1)
                                .sensitivity("d")
                                .histogram()
                                .quantiles(0.5)),
                to("posterior").infer(epidemic, fit(epidemic).maxDraws(16), Monitor.NONE),
                to("maximum")
                        .infer(
                                epidemic,
                                fit(epidemic).goal("maximum").profile("m").particles(10),
                                Monitor.NONE),
                to("lna").predict(epidemic, small.spectrum(), Monitor.NONE),
                to("master").predict(epidemic, small.method("master").given("I > 0"), Monitor.NONE));

        JsonObject documented = Runs.json(Places.project("results-schema/tables.json"));
        Set<String> written = new TreeSet<>();
        try (DuckDb duck = new DuckDb()) {
            for (ResultFolder result : results) {
                for (Table table : result.tables()) {
                    String name = table.schema().name();
                    Path file = Path.of(result.location(), name + ".parquet");
                    List<String> columns = new ArrayList<>();
                    documented
                            .getAsJsonObject(name)
                            .getAsJsonObject("columns")
                            .asMap()
                            .forEach((column, type) -> columns.add(column + " " + type.getAsString()));
                    if (name.equals("points") && result.kind().equals("run")) {
                        columns.add("k DOUBLE");
                    }
                    assertEquals(
                            columns,
                            duck.rows("SELECT column_name, column_type FROM (DESCRIBE FROM read_parquet(FILE))", file));
                    duck.assertHolds(table, file);
                    written.add(name);
                }
            }
        }
        Set<String> builtIn = new TreeSet<>(Set.of("points"));
        Tables.ALL.forEach(schema -> builtIn.add(schema.name()));
        FitTables.ALL.forEach(schema -> builtIn.add(schema.name()));
        for (ResultFolder result : results) {
            assertEquals(List.of(), faults(result.runJson()), result.kind());
        }
        assertEquals(builtIn, documented.keySet());
        assertEquals(builtIn, written);
    }

    @Test
    void everyKindOfRunJsonIsValid() throws IOException {
        run(to("run"), everyStatistic().set("d", 0.5).crossingLevel("A", 5).stopWhen("A > 50"));
        run(to("failed"), plain().sweep(Points.of("k", 1, -1)));
        to("merged").merge(List.of(run(to("shard").shard(0, 1), plain()).location()));
        to("theory").predict(Runs.MODEL, plain(), Monitor.NONE);
        Checkpoints.save(parent.resolve("cut"), plain(), 7);
        double[] rates = DoubleStream.iterate(-1, k -> k + 1).limit(64).toArray();
        run(to("wide").shard(0, 1), plain().replicates(1).sweep(Points.of("k", rates)));
        for (String name : List.of("wide", "run", "failed", "shard", "merged", "theory", "cut")) {
            assertEquals(List.of(), faults(Files.readString(parent.resolve(name + "/run.json"))), name);
        }
        String checkpoint = Files.readString(parent.resolve("cut/state/checkpoint.json"));
        assertEquals(List.of(), faults(checkpoint));
        assertFalse(faults(checkpoint.replace("\"partial\"", "\"half\"")).isEmpty());
    }
}
