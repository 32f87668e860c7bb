package throng.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.Results.assertSameBits;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.internal.catalogue.Methods;
import throng.internal.methods.Method;
import throng.io.ResultFolder;

/** Separate processes on two JDKs, long enough for C2 to compile their kernels to real vector instructions. */
@Tag("slow")
class SameBitsIT {
    private static final String MODEL = """
            model mixed
              make: => A; 400 * (1 + 0.8 * sin(2 * time)) * K^n / (K^n + B^n)
              turn: A => B; piecewise(0.5 * A, A + B < 300, 0.2 * A)
              lose: B => ; decay * B * exp(-A / 900)
              A = poisson(100); B = 50; K = uniform(90, 110); n = 2.5; decay = 1
              at time > 10: decay = decay / 2
            end
            """;
    private static final String MASS_ACTION = """
            make: => A; 200 * (1 + 0.8 * sin(2 * time))
            turn: A => B; 0.5 * A
            lose: A + B => A; decay * A * B
            A = poisson(100); B = 50; decay = uniform(0.003, 0.005)
            at time > 10: decay = decay / 2
            """;
    private static final String EVERYTHING = "--until 20 --every 0.25 --seed 5 --keep 2 --histogram --quantiles 0.5"
            + " --spectrum --correlation 2 --crossings --circulation A,B --passage B>150 --observe root=sqrt(A)";

    @TempDir
    Path scratch;

    private int runs;

    static Stream<String> methods() {
        return Methods.ALL.stream().map(Method::name);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void everyMethodGivesTheSameTablesOnBothJdks(String method) throws Exception {
        String flags = "-n 200 --method " + method + (method.equals("binomial") ? " --step 0.05" : "");
        assertSameBits(run(Map.of(), flags), run(Map.of("JAVA_HOME", secondJdk()), flags));
    }

    @Test
    void compiledVectorsOfEveryWidthGiveTheScalarKernelsTables() throws Exception {
        String flags = "-n 4000 --method direct";
        ResultFolder scalar = run(Map.of(), flags + " --kernel scalar --threads 7");
        assertEquals("scalar", scalar.kernel());
        for (String jdk : new String[] {System.getProperty("java.home"), secondJdk()}) {
            for (int bytes : new int[] {16, 32, 64}) {
                Map<String, String> environment = Map.of("JAVA_HOME", jdk, "THRONG_OPTS", "-XX:MaxVectorSize=" + bytes);
                ResultFolder vector = run(environment, flags + " --kernel simd --threads 2");
                assertTrue(vector.lanes() >= 2 && vector.lanes() <= bytes / Double.BYTES);
                assertSameBits(scalar, vector);
            }
        }
    }

    private static String secondJdk() {
        String home = System.getenv("THRONG_SECOND_JDK");
        assertNotNull(home, "Set THRONG_SECOND_JDK to the home of another JDK.");
        return home;
    }

    private ResultFolder run(Map<String, String> environment, String flags) throws Exception {
        String text = flags.contains("partial-propensity") ? MASS_ACTION : MODEL;
        Path model = Files.writeString(scratch.resolve("mixed.ant"), text);
        Path folder = scratch.resolve("result" + runs++);
        Launch.run(scratch, environment, "? run ? -o ? " + EVERYTHING + " " + flags, Launch.THRONG, model, folder)
                .done();
        return ResultFolder.open(folder);
    }
}
