package throng.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The common commands on a tiny model, which the launcher has run once to learn which classes to archive. */
final class ArchiveTraining {
    private static final String MODEL = """
            model training
              infection: S + I => 2 I; b * S * I / N
              recovery: I => R; I
              waning: R => S; 0.5 * R
              S = N - I; I = 10; R = 0; N = 100; b = 2
            end
            """;

    private static final String FAMILIES = """
            index k, m = 1..17
            infection[k]: S[k] => I[k]; S[k] * sum(m, c[k, m] * I[m]) / max(1, S[k] + I[k])
            movement[k]: I[k] => I[k % 17 + 1]; 0.1 * I[k] where k > 1
            c[k, m] = 1 / (1 + abs(k - m)); S[k] = 9; I[k] = 1
            """;

    private ArchiveTraining() {}

    /** Takes a scratch folder. */
    static List<List<String>> commands(Path folder) throws IOException {
        String model = Files.writeString(folder.resolve("model.ant"), MODEL).toString();
        String families =
                Files.writeString(folder.resolve("families.ant"), FAMILIES).toString();
        String result = folder.resolve("result").toString();
        String shard = folder.resolve("shard").toString();
        String experiment = " --until 2 --every 0.5 -n 70 --overwrite ";
        return List.of(
                words("check", model),
                words("theory" + experiment + "-o", result, model),
                words("run" + experiment + "--kernel simd --sweep b=2:3:2 --histogram --keep 1 -o", result, model),
                words("run" + experiment + "-o", result, families),
                words("run" + experiment + "--seed 1 --set b=3 -o", result, model),
                words("run" + experiment + "--seed 1 --sweep b=2:3:64 --quantiles 0.5 --shard 0/1 -o", shard, model),
                words("merge --overwrite -o", result, shard),
                words("show", result, "moments"));
    }

    private static List<String> words(String line, String... rest) {
        List<String> words = new ArrayList<>(List.of(line.split(" ", -1)));
        words.addAll(List.of(rest));
        return words;
    }
}
