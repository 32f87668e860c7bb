package throng.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.testing.Places;

/** The recipes of docs/results.md, on sweeps whose names clash with each other or with a table's columns. */
class RecipesTest {
    /** Nothing happens, so the mean of I tells the swept values. */
    private static final String MODEL = "idle: I => ; 0; I = 1000 * a + 100 * n + K + k; a = 1; n = 0; k = 0; K = 0";

    @TempDir
    Path folder;

    private static List<String> recipes(String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\\R(.*?)```")
                .matcher(Files.readString(Places.project("docs/results.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    private Outcome sweep(String flags) throws IOException {
        Path model = Files.writeString(folder.resolve("m.ant"), MODEL);
        return Outcome.of(
                flags + " ? --until 1 --every 1 -n 7 --overwrite -o ?", model, folder.resolve("results/tour"));
    }

    /** Returns two columns of each row, or none for a statement without rows. */
    private List<String> duckDb(String sql, String... columns) throws SQLException {
        Properties offline = new Properties();
        offline.setProperty("autoinstall_known_extensions", "false");
        List<String> rows = new ArrayList<>();
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:", offline);
                Statement statement = connection.createStatement()) {
            if (statement.execute(sql.replace("'results/", "'" + folder + "/results/"))) {
                try (ResultSet found = statement.getResultSet()) {
                    while (found.next()) {
                        rows.add(found.getInt(columns[0]) + " " + found.getInt(columns[1]));
                    }
                }
            }
        }
        return rows.stream().distinct().toList();
    }

    @Test
    void duckDbGivesEachSweptNameItsOwnValues() throws Exception {
        assertEquals("", sweep("run --sweep a=1,2 --sweep n=3").err());
        assertEquals(List.of("1 1300", "2 2300"), duckDb(recipes("sql").get(0), "a", "mean"));

        String aliases = "AS points(point, \"k\", \"K_2\")";
        for (String command : List.of("theory", "run")) {
            String notice = sweep(command + " --sweep k=1,2 --sweep K=30,40").err();
            assertTrue(notice.contains("ignore case") && notice.contains(aliases), notice);
        }
        String recipe = recipes("sql").get(1);
        assertTrue(recipe.contains(aliases));
        assertEquals(List.of("30 1031", "40 1041", "30 1032", "40 1042"), duckDb(recipe, "K_2", "mean"));
    }

    /** Debian's pandas has no Parquet reader, so DuckDB turns the files into CSV. */
    @Test
    @Tag("slow")
    void pandasJoinsOnThePointAlone() throws Exception {
        sweep("run --sweep a=1,2 --sweep n=3").done();
        for (String table : List.of("moments", "points")) {
            duckDb("COPY (FROM 'results/tour/T.parquet') TO 'results/tour/T.csv'".replace("/T.", "/" + table + "."));
        }
        String script = "import pandas\n"
                + "pandas.read_parquet = lambda file: pandas.read_csv(file.replace('.parquet', '.csv'))\n"
                + recipes("python").get(0)
                + "print(infected.values.tolist(), joined.n.unique(), joined.n_swept.unique())\n";
        String python = System.getenv().getOrDefault("THRONG_PYTHON", "python3");
        assertEquals(
                "[[1300.0, 2300.0], [1300.0, 2300.0]] [7] [3.]\n",
                Launch.run(folder, Map.of(), "? -c ?", python, script).done());
    }
}
