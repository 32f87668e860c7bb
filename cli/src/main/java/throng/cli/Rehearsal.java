package throng.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the common commands on a tiny model, so that the launcher can archive the classes that they load. Not part of
 * the API.
 */
public final class Rehearsal {
    private static final String MODEL = """
            model rehearsal
              infection: S + I => 2 I; b * S * I / N
              recovery: I => R; I
              waning: R => S; 0.5 * R
              S = N - I; I = 10; R = 0; N = 100; b = 2
            end
            """;

    private Rehearsal() {}

    /** Takes a scratch folder. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]).toAbsolutePath();
        String model = Files.writeString(folder.resolve("model.ant"), MODEL).toString();
        String result = folder.resolve("result").toString();
        String experiment = "--until 2 --every 0.5 -n 100 --overwrite";
        perform("check", "", model);
        perform("theory", experiment, model, "-o", result);
        perform("run", experiment + " --kernel simd --sweep b=2:3:2 --histogram --keep 1", model, "-o", result);
        perform("run", experiment + " --seed 1 --set b=3", model, "-o", result);
        perform("show", "", result, "moments");
    }

    private static void perform(String command, String flags, String... paths) {
        List<String> words =
                new ArrayList<>(List.of((command + " " + flags).strip().split(" ", -1)));
        words.addAll(List.of(paths));
        if (Main.execute(words) != ExitStatus.DONE) {
            throw new IllegalStateException("Failed: throng " + words);
        }
    }
}
