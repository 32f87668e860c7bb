package throng.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import throng.Table;

/** A Parquet reader that shares no code with Throng's. */
final class DuckDb implements AutoCloseable {
    private final Connection connection;
    private final Statement statement;

    DuckDb() throws SQLException {
        Properties offline = new Properties();
        offline.setProperty("autoinstall_known_extensions", "false");
        offline.setProperty("threads", "1");
        connection = DriverManager.getConnection("jdbc:duckdb:", offline);
        statement = connection.createStatement();
    }

    /** Runs a query in which {@code FILE} stands for a file, and joins each row's cells with spaces. */
    List<String> rows(String query, Path file) throws SQLException {
        List<String> rows = new ArrayList<>();
        try (ResultSet found = run(query, file)) {
            while (found.next()) {
                List<String> cells = new ArrayList<>();
                for (int column = 1; column <= found.getMetaData().getColumnCount(); column++) {
                    cells.add(found.getString(column));
                }
                rows.add(String.join(" ", cells));
            }
        }
        return rows;
    }

    private ResultSet run(String query, Path file) throws SQLException {
        return statement.executeQuery(
                query.replace("FILE", "'" + file.toString().replace("'", "''") + "'"));
    }

    /** Checks every cell, bit for bit. A table's NaN must be a null in the file. */
    void assertHolds(Table expected, Path file) throws SQLException {
        try (ResultSet found = run("SELECT * FROM read_parquet(FILE)", file)) {
            for (int row = 0; row < expected.rows(); row++) {
                assertTrue(found.next(), "too few rows");
                for (int column = 0; column < expected.schema().columns().size(); column++) {
                    Object wanted = Runs.cell(expected, row, column);
                    Object cell = found.getObject(column + 1);
                    if (cell instanceof Boolean truth) {
                        cell = truth ? 1.0 : 0.0;
                    } else if (cell instanceof Number number) {
                        cell = number.doubleValue();
                    }
                    assertEquals(Double.valueOf(Double.NaN).equals(wanted) ? null : wanted, cell, file::toString);
                }
            }
            assertFalse(found.next(), "too many rows");
        }
    }

    @Override
    public void close() throws SQLException {
        try (connection) {
            statement.close();
        }
    }
}
