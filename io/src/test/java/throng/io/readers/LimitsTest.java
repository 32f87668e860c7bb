package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static throng.io.readers.Models.assertFails;
import static throng.io.readers.Models.assertRefused;
import static throng.io.readers.Models.read;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.InputException;
import throng.io.ModelFile;

class LimitsTest {
    private static final String SOUND = "=> X; 1; X = 0\n";

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.rangeClosed(1, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }

    @Test
    void hugeFamiliesAreRefusedBeforeTheyAreMade() {
        assertRefused(SOUND + "index k = 1..1e9; a[k] = 0", "m:2: ", "more than 2000000 statements");
        assertRefused(SOUND + "index k, m = 1..1e6; a[k, m] = 0 where k == m", "m:2: ", "expands to more than");
        assertRefused(SOUND + "index k = 1..1e12; a = sum(k, k)", "m:2: ", "expands to more than");
    }

    @Test
    void functionsThatDoubleAtEachLevelAreRefused() {
        String square = SOUND + "function f(x) x * x end\n";
        assertRefused(square + "a = " + "f(".repeat(60) + "X" + ")".repeat(60), "m:3: ", "expands to more than");
        assertRefused(
                SOUND + "a = f60(1)\nfunction f0(x) x end\n"
                        + lines(60, i -> "function f" + i + "(x) f" + (i - 1) + "(f" + (i - 1) + "(x)) end"),
                "m:2: ",
                "expands to more than");
    }

    @Test
    void deepNestingIsRefused() {
        assertRefused(
                SOUND + "a = f5000(1)\nfunction f0(x) x end\n"
                        + lines(5000, i -> "function f" + i + "(x) f" + (i - 1) + "(x) end"),
                "nested");
        assertRefused(SOUND + lines(5000, i -> "a" + i + "[a" + (i + 1) + "[1]] = 1") + "a5001[1] = 1", "nested");
        assertRefused(SOUND + lines(5000, i -> "index k" + i + " = 1..sum(k" + (i + 1) + ", 1)"), "nested");
        assertRefused(SOUND + "X -> ; r5000\nr0 := X\n" + lines(5000, i -> "r" + i + " := r" + (i - 1)), "nested");
        String deep = "<apply><minus/>".repeat(5000) + "<cn>2</cn>" + "</apply>".repeat(5000);
        assertRefused(SbmlTest.CONCENTRATIONS.replace("<cn> 2 </cn>", deep), "m:8: ", "nested");
    }

    @Test
    void longChainsOfDefinitionsLoad() {
        String chain = "index j = 1..50000; n[0] = 0; n[j] = n[j - 1] + 1\n";
        assertEquals(
                5,
                read(chain + "index k = 1..n[50000] / 10000; => X[k]; 1; X[k] = 0")
                        .species()
                        .size());
    }

    @Test
    void anOversizedFileIsRefusedUnread(@TempDir Path folder) throws IOException {
        Path path = folder.resolve("big.net");
        try (RandomAccessFile sparse = new RandomAccessFile(path.toFile(), "rw")) {
            sparse.setLength((512L << 20) + 1);
        }
        assertFails(InputException.class, () -> ModelFile.open(path), "512 MB");
    }

    @Test
    @Tag("slow")
    void aNetworkOfAHundredMegabytesLoads(@TempDir Path folder) throws IOException {
        int species = 100_000;
        int reactions = 2_300_000;
        Path path = folder.resolve("big.net");
        try (Writer out = Files.newBufferedWriter(path)) {
            out.write("begin parameters\n1 kp1 1\nend parameters\nbegin species\n");
            out.write(lines(species, i -> "    " + i + " Rec(a!1,b~Y,g~" + i + ").Lig(l!1,l) 10"));
            out.write("end species\nbegin reactions\n");
            for (int i = 1; i <= reactions; i++) {
                out.write("    " + i + " " + (1 + i % species) + "," + (1 + i * 7 % species) + " "
                        + (1 + i * 13 % species) + " 2*kp1 #_rule_1\n");
            }
            out.write("end reactions\n");
        }
        assertEquals(1, Files.size(path) / 100_000_000);
        assertEquals(reactions, ModelFile.open(path).model().reactions().size());
    }
}
