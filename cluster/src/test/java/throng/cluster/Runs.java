package throng.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import throng.Monitor;
import throng.Schema;
import throng.Table;
import throng.cli.ExternalRun;
import throng.io.Output;
import throng.io.ResultFolder;

/** What the tests of the job share. */
final class Runs {
    static final String MODEL = """
            arrive: => A; k
            turn: A => B; 0.5 * A
            leave: B => ; d * B
            A = 4; B = 2; k = 3; d = 0.7
            """;

    /** Over counts and a real-valued formula. */
    static final String EVERY_STATISTIC = "--until 10 --every 0.5 --seed 5 --observe share=A/(A+B+0.3) --covariance"
            + " --keep 3 --keep-events 2 --given A>2 --passage B>6 --histogram --quantiles 0.1,0.5 --burn-in 2"
            + " --stationary --spectrum --correlation 1.5 --crossings --circulation A,B";

    private Runs() {}

    static Path writeModel(Path folder) throws IOException {
        return Files.writeString(folder.resolve("chain.ant"), MODEL);
    }

    static List<String> arguments(Path model, String flags, Object output) {
        List<String> words = new ArrayList<>(List.of(model.toString(), "-o", output.toString()));
        words.addAll(List.of(flags.split(" ")));
        return words;
    }

    /** Starts or extends a result in this process, as {@code throng run --resume} does. */
    static ResultFolder local(Path model, String flags, Object output) {
        List<ResultFolder> result = new ArrayList<>();
        ExternalRun.execute(arguments(model, flags, output), Map.of(), run -> {
            result.add(Output.to(run.location()).resume().run(run.modelFile(), run.experiment(), Monitor.NONE));
            return result.get(0);
        });
        assertEquals(1, result.size(), "the local run failed");
        return result.get(0);
    }

    /** Compares every cell, bit for bit. */
    static void assertSameTables(List<Table> expected, List<Table> actual) {
        assertEquals(
                expected.stream().map(Table::schema).toList(),
                actual.stream().map(Table::schema).toList());
        for (int i = 0; i < expected.size(); i++) {
            String name = expected.get(i).schema().name();
            assertEquals(expected.get(i).rows(), actual.get(i).rows(), name);
            for (int row = 0; row < expected.get(i).rows(); row++) {
                assertEquals(cells(expected.get(i), row), cells(actual.get(i), row), name);
            }
        }
    }

    private static List<Object> cells(Table table, int row) {
        List<Schema.Column> columns = table.schema().columns();
        return IntStream.range(0, columns.size())
                .mapToObj(column -> columns.get(column).type() == Schema.Type.TEXT
                        ? table.text(row, column)
                        : (Object) table.number(row, column))
                .toList();
    }
}
