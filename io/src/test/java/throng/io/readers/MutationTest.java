package throng.io.readers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import throng.InputException;
import throng.io.ModelFile;

/** A damaged file gives a model or a located error. {@code -Dthrong.mutations=20} tries twenty times as many. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MutationTest {
    private static final int EFFORT = Integer.getInteger("throng.mutations", 1);
    private static final Pattern PIECE = Pattern.compile("\\w+|[^\\w]");
    private static final Pattern XML_PIECE = Pattern.compile("<[^<>]*/>|<(ci|cn)>[^<]*</\\1>|[\\w.]+|[^\\w]");

    /** Only a fault of the whole file may lack a line. */
    private static final Pattern LOCATED =
            Pattern.compile("m:[1-9]\\d*: .*[.?]|m: (The file is|The model has no species|The network has no).*");

    private static final List<String> STRANGE = List.of(
            "0",
            "-1",
            "0.5",
            "1e308",
            "99999999999",
            "nan",
            "inf",
            "time",
            "sum",
            "where",
            "\"",
            "\\",
            "/*",
            "```",
            "[]",
            "()",
            "'",
            "\0",
            "→",
            "😀",
            "\n",
            "end",
            "at",
            "$",
            ".",
            "..",
            "->",
            "in",
            "has",
            "is",
            "piecewise");

    private static final String TEXT = """
            function hill(x, K) x^2 / (K^2 + x^2) end
            model *demo()
              index k, m = 1..K
              compartment cell = 2
              species $Src in cell = 1, A in cell = 4/cell
              const K; unit mM = mole; A is "a"
              grow[k]: X[k] => 2 X[k + 1]; hill(X[k], 3) * total where k < K && c[k] > 0
              swap: A + n Src -> B; cell * (kf * A - back)
              total := sum(m, c[m] * X[m]); back := piecewise(B, time > 1, 2 * B)
              c[k] = [1, 2, 3]; X[k] = poisson(10 / k); B = 0; K = 3; kf = 1 mM; n = 2
              constraint few: total < 100; var B; 0 <= B
              reset: at 1 after total > 5 or not B, priority = 1, t0 = false: kf = kf / 2, A = 1
            end
            """;

    @Test
    void text() {
        mutate(TEXT, PIECE, 1000);
    }

    @Test
    void network() {
        mutate(NetReaderTest.NETWORK, PIECE, 1000);
    }

    @Test
    void sbml() {
        mutate(SbmlTest.CONCENTRATIONS, XML_PIECE, 250);
    }

    @Test
    @Tag("slow")
    void manyMoreOfEach() {
        mutate(TEXT, PIECE, 6000);
        mutate(NetReaderTest.NETWORK, PIECE, 6000);
        mutate(SbmlTest.CONCENTRATIONS, XML_PIECE, 1000);
    }

    private static void mutate(String original, Pattern piece, int trials) {
        Models.read(original);
        List<String> pieces =
                piece.matcher(original).results().map(MatchResult::group).toList();
        Random random = new Random(1);
        int accepted = 0;
        for (int trial = 0; trial < trials * EFFORT; trial++) {
            List<String> changed = new ArrayList<>(pieces);
            for (int edits = 1 + random.nextInt(3); edits > 0 && !changed.isEmpty(); edits--) {
                edit(changed, random);
            }
            byte[] bytes = String.join("", changed).getBytes(UTF_8);
            if (bytes.length > 0 && random.nextInt(20) == 0) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            accepted += isAccepted(bytes) ? 1 : 0;
        }
        assertTrue(accepted > trials * EFFORT / 100 && accepted < trials * EFFORT / 2, accepted + " accepted");
    }

    private static void edit(List<String> pieces, Random random) {
        int at = random.nextInt(pieces.size());
        int other = random.nextInt(pieces.size());
        switch (random.nextInt(12)) {
            case 0, 1 -> pieces.remove(at);
            case 2, 3 -> pieces.add(at, pieces.get(other));
            case 4, 5, 6 -> pieces.set(at, pieces.get(other));
            case 7, 8 -> pieces.set(at, STRANGE.get(random.nextInt(STRANGE.size())));
            case 9 -> Collections.swap(pieces, at, other);
            case 10 -> pieces.addAll(at, List.copyOf(pieces.subList(other, Math.min(pieces.size(), other + 12))));
            default -> pieces.subList(at, Math.min(pieces.size(), at + other)).clear();
        }
    }

    private static boolean isAccepted(byte[] bytes) {
        try {
            ModelFile file = ModelFile.of("m", bytes);
            (bytes.length % 2 == 0 ? file : file.autoScale().netLawsBySign().fallingFactorials()).model();
            return true;
        } catch (InputException e) {
            String message = e.getMessage();
            assertTrue(
                    LOCATED.matcher(message.replaceAll("\\R", " ")).matches(),
                    () -> message + "\n" + new String(bytes, UTF_8));
            return false;
        } catch (RuntimeException | StackOverflowError e) {
            throw new AssertionError(new String(bytes, UTF_8), e);
        }
    }
}
