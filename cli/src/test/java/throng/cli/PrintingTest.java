package throng.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static throng.Schema.Type.BOOLEAN;
import static throng.Schema.Type.REAL;
import static throng.Schema.Type.TEXT;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import throng.Progress;
import throng.Schema;
import throng.internal.tables.ColumnTable;

class PrintingTest {
    private static String print(TableFormat format) {
        ColumnTable table = new ColumnTable(
                Schema.of("t").with(TEXT, "name").with(REAL, "x").with(BOOLEAN, "ok"));
        table.row(0).add("=1+\"2\",3").add(-1.0 / 3).add(1);
        table.row(1).add(null).add(Double.POSITIVE_INFINITY).add(Double.NaN);
        StringWriter out = new StringWriter();
        TableFormat.Printer printer =
                format.printer(table.schema(), Outcome.context(out, new StringWriter(), false, Map.of()));
        printer.print(table);
        printer.finish();
        return out.toString();
    }

    @Test
    void textStaysTextInEveryFormat() {
        assertEquals("""
                point,name,x,ok
                0,"'=1+""2"",3",-0.3333333333333333,true
                1,,Infinity,
                """, print(TableFormat.CSV));
        assertEquals("""
                [
                  {"point": 0, "name": "=1+\\"2\\",3", "x": -0.3333333333333333, "ok": true},
                  {"point": 1, "name": null, "x": 1e999, "ok": null}
                ]
                """, print(TableFormat.JSON));
        assertEquals("""
                point  name              x    ok
                    0  =1+"2",3  -0.333333  true
                    1  -          Infinity     -
                """, print(TableFormat.TABLE));
        assertEquals("?[2J", Text.printable("\033[2J"));
    }

    @Test
    void aSweptNameNeverHidesAColumn() {
        ColumnTable points = new ColumnTable(Schema.of("points").with(REAL, "omega"));
        Schema joined = new SweptColumns(Schema.of("spectrum").with(REAL, "omega"), points).schema();
        assertEquals(Schema.of("spectrum").with(REAL, "omega_swept", "omega"), joined);
    }

    @Test
    void roundingKeepsWholeDigits() {
        assertEquals(
                List.of("1234568", "0.000123457", "1.23457e-5", "1e20", "100"),
                List.of(1234567.8, 1.234567e-4, 1.234567e-5, 1e20, 99.99999999).stream()
                        .map(value -> Text.rounded(value, 6))
                        .toList());
    }

    private static String progress(boolean terminal) {
        StringWriter err = new StringWriter();
        try (ProgressDisplay display =
                new ProgressDisplay(Outcome.context(new StringWriter(), err, terminal, Map.of()), true)) {
            // A resumed run: 5,000 were saved, and it does 10 a second.
            display.proceed(new Progress(0, 10_000, 0, 0));
            for (int tick = 1; tick <= 100; tick++) {
                display.proceed(new Progress(5000 + tick, 10_000, 200_000L * tick, tick / 10.0));
            }
        }
        return err.toString();
    }

    @Test
    void progressIsAFewPlainLinesOffATerminal() {
        List<String> lines = progress(false).lines().toList();
        assertEquals(4, lines.size()); // After 0.3, 1.3, 2.6 and 5.2 seconds.
        assertEquals("50% of 10,000 replicates, 2 million events/s, 8 min 20 s left", lines.get(0));
    }

    @Test
    void progressLeavesATerminalClean() {
        String drawn = progress(true);
        assertEquals(List.of(true, false), List.of(drawn.endsWith(" left\r\033[K"), drawn.contains("\n")));
    }

    @Test
    void aClosedPipeIsNoFailureButAFullDiskIs() {
        assertEquals(ExitStatus.DONE, printInto("Broken pipe"));
        assertEquals(ExitStatus.FAILED, printInto("No space left on device"));
    }

    private static ExitStatus printInto(String failure) {
        Writer broken = new OutputStreamWriter(
                new OutputStream() {
                    @Override
                    public void write(int value) throws IOException {
                        throw new IOException(failure);
                    }
                },
                UTF_8);
        return Commands.execute(List.of("--help"), Outcome.context(broken, new StringWriter(), false, Map.of()));
    }
}
