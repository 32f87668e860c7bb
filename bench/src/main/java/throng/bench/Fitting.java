package throng.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static throng.bench.Cells.cost;
import static throng.bench.Cells.header;
import static throng.bench.Cells.number;
import static throng.bench.Cells.row;
import static throng.bench.Cells.speedUp;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import throng.Experiment;
import throng.inference.Inference;
import throng.inference.internal.problem.Dataset;
import throng.inference.internal.problem.FitSettings;
import throng.internal.access.Experiments;
import throng.io.ModelFile;
import throng.io.internal.data.DatasetReader;

/** The figures for the particle filter and a whole fit, on the school's data. */
final class Fitting {
    private static final String MEASURE = "in_bed~negbinomial(I+0.1,20)";
    private static final String FIT = "fit examples/sir-school.ant --data examples/school-flu.csv --measure " + MEASURE
            + " --estimate r~loguniform(0.0005,0.01) --estimate a~loguniform(0.1,2) --threads 2";
    private static final Pattern SECONDS = Pattern.compile("\"seconds\": ([0-9.]+)");
    private static final int PARTICLES = 100_000;
    private static final int WARM_UP_ROUNDS = 4;
    private static final int ROUNDS = 5;

    private Fitting() {}

    /** The filter runs in this JVM, in alternate rounds with the baseline. */
    static void run() {
        Dataset data = DatasetReader.read(
                Path.of("examples/school-flu.csv"), List.of("in_bed"), Optional.empty(), Optional.empty());
        Experiment school = Experiment.of(
                        ModelFile.open(Path.of("examples/sir-school.ant")).model())
                .threads(1)
                .seed(1);
        Inference filter = Inference.of(
                        Experiments.with(school, Experiments.settings(school).with(FitSettings.DATA, data)))
                .measure(MEASURE)
                .particles(PARTICLES);
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
            filter.run();
        }
        double[] own = new double[ROUNDS];
        double[] others = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            long began = System.nanoTime();
            filter.run();
            own[round] = (double) (System.nanoTime() - began) * 1e-9;
            others[round] = baselineSeconds();
        }
        double baseline = new Rounds(others).median();
        Rounds fit = Processes.whole(FIT, 3, "");
        header("Workload", "Baseline", "Throng", "Against the baseline");
        row(
                "Filter, 100,000 particles, one warm thread",
                number(baseline) + " s",
                cost(new Rounds(own)),
                speedUp(baseline, new Rounds(own)));
        row(
                "The school's fit on two threads, launch to exit",
                "",
                cost(fit),
                "its time for " + cost(fit, baseline * 1e6 / PARTICLES) + " million particles");
    }

    private static double baselineSeconds() {
        try {
            Process process =
                    new ProcessBuilder("bench/target/structured", "filter", Integer.toString(PARTICLES)).start();
            Matcher seconds =
                    SECONDS.matcher(new String(process.getInputStream().readAllBytes(), UTF_8));
            return seconds.find() ? Double.parseDouble(seconds.group(1)) : Double.NaN;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
