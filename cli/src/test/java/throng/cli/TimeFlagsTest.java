package throng.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.io.ResultFolder;

class TimeFlagsTest {
    @TempDir
    Path folder;

    private double[] times(String flags, Object... values) {
        Outcome.of(
                        "run " + Outcome.SCHOOL + " -n 2 --kernel scalar --record S --overwrite -o "
                                + folder.resolve("r") + " " + flags,
                        values)
                .done();
        return ResultFolder.open(folder.resolve("r")).table("moments").numbers("time");
    }

    private static void assertRefused(String words, String flags, Object... values) {
        Outcome outcome = Outcome.of("check " + Outcome.SCHOOL + " " + flags, values);
        assertEquals(2, outcome.status());
        assertTrue(outcome.err().contains(words), outcome.err());
    }

    @Test
    void timesAreListedOrInAFileAndMayBeDates() throws IOException {
        assertArrayEquals(new double[] {0, 1, 2.5, 10}, times("--times 0,1,2.5,10"));
        assertArrayEquals(new double[] {-1, 2, 4}, times("--start -2 --times -1,2 --until 4"));
        assertArrayEquals(new double[] {5, 6, 7}, times("--start 5 --until 7 --every 1"));
        assertArrayEquals(
                new double[] {1, 31}, times("--origin 2020-03-01 --start 2020-02-01 --times 2020-03-02,2020-04-01"));
        Path file = folder.resolve("times.csv");
        assertArrayEquals(new double[] {0.5, 3}, times("--times ?", Files.writeString(file, "0.5\n3\n")));
        assertArrayEquals(
                new double[] {0.5, 3}, times("--times ?", Files.writeString(file, "cases;Time\n7;3\n2;0,5\n")));
        assertArrayEquals(
                new double[] {12, 13},
                times(
                        "--origin 2020-03-01 --times ?",
                        Files.writeString(file, "date,cases\n13/03/2020,1\n14/03/2020,NA\n")));
    }

    @Test
    void mistakesAreRefusedByName() throws IOException {
        assertRefused(
                "spreadsheet's number for a date",
                "--origin 2020-03-01 --times ?",
                Files.writeString(folder.resolve("serial.csv"), "date\n43891\n43898\n"));
        assertRefused("must rise", "--times 2,1");
        assertRefused("--times and --every", "--times 1,2 --every 1");
        assertRefused("before the clock starts", "--times 1,2 --start 1.5");
        assertRefused("There is no file", "--times nowhere.csv");
        assertRefused("--origin", "--until 2020-03-01");
        assertRefused("ambiguous", "--origin 01/03/2020");
        for (String flag : List.of("--spectrum", "--correlation 1", "--crossings", "--circulation S,I")) {
            assertRefused(flag.replaceFirst(" .*", "") + " needs evenly spaced samples", "--times 0,1,2,4,8 " + flag);
        }
    }

    @Test
    void checkShowsTheModelAtItsStartAndNoMore() {
        String listing = Outcome.of("check ? --start 5 --observe x=integral(I)+fired(infection)", Outcome.SCHOOL)
                .done();
        assertEquals(Outcome.of("check ?", Outcome.SCHOOL).done().replace("time 0", "time 5"), listing);
    }
}
