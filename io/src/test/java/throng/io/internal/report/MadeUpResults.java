package throng.io.internal.report;

import static throng.Schema.Type.BOOLEAN;
import static throng.Schema.Type.INTEGER;
import static throng.Schema.Type.REAL;
import static throng.Schema.Type.TEXT;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import throng.Points;
import throng.Schema;
import throng.Table;
import throng.internal.tables.ColumnTable;
import throng.io.internal.parquet.TableWriter;

/** Fits, twins, designs and timings whose numbers follow simple formulas, so that a test knows what must be drawn. */
final class MadeUpResults {
    /** A name that would run, load or be reformatted if it were ever taken for markup or a template. */
    static final String MARKUP = "<img src=x>{b|c}{a}";

    static final Schema RELEASED_BENCH = Schema.of("bench")
            .with(TEXT, "method", "kernel")
            .with(BOOLEAN, "exact", "auto")
            .with(REAL, "events_per_second", "events_per_second_sd")
            .with(REAL, "replicates_per_second", "replicates_per_second_sd")
            .with(TEXT, "note");

    private static final Schema BENCH = RELEASED_BENCH
            .with(TEXT, "model", "parameter")
            .with(REAL, "value", "step", "mean_error", "mean_error_floor", "updates_per_event");
    private static final Schema OF_VARIABLE = Schema.of("").with(REAL, "time").with(TEXT, "variable");
    private static final double[] LEVELS = {0.025, 0.25, 0.5, 0.75, 0.975};

    private MadeUpResults() {}

    private static Schema ofVariable(String table) {
        return new Schema(table, OF_VARIABLE.columns());
    }

    static List<String> names(String stem, int count) {
        return IntStream.range(0, count).mapToObj(i -> stem + i).toList();
    }

    /** The mean difference is −2t with an error of 0.5, and its quantile q is 10(q − ½) from that. */
    static Synthetic twins(Synthetic result, int samples) {
        Schema differences = ofVariable("differences").with(INTEGER, "n").with(REAL, "mean", "variance", "mean_se");
        Schema histogram = ofVariable("difference_histogram").with(REAL, "low", "high", "probability");
        return result.withMoments(samples)
                .withFact("versus", MARKUP + " = 2")
                .with(
                        differences,
                        (table, point) -> each(
                                result,
                                samples,
                                (time, name) -> table.row(point)
                                        .add(time)
                                        .add(name)
                                        .add(100)
                                        .add(-2.0 * time)
                                        .add(25)
                                        .add(0.5)))
                .with(
                        ofVariable("difference_quantiles").with(REAL, "q", "value"),
                        (table, point) -> each(result, samples, (time, name) -> {
                            for (double q : new double[] {0.1, 0.9}) {
                                table.row(point).add(time).add(name).add(q).add(-2.0 * time + 10 * (q - 0.5));
                            }
                        }))
                .with(
                        histogram,
                        (table, point) -> each(
                                result,
                                samples,
                                (time, name) -> table.row(point)
                                        .add(time)
                                        .add(name)
                                        .add(-4)
                                        .add(-2)
                                        .add(1)));
    }

    /** By parameter i, from 0, the derivative is (i + 1)t with the sign of (−1)^i, and its error is 0.5. */
    static Synthetic sensitivities(Synthetic result, int samples, List<String> parameters) {
        Schema schema = ofVariable("sensitivities").with(TEXT, "parameter").with(REAL, "derivative", "derivative_se");
        return result.withMoments(samples)
                .with(
                        schema,
                        (table, point) -> each(result, samples, (time, name) -> {
                            for (int i = 0; i < parameters.size(); i++) {
                                table.row(point).add(time).add(name).add(parameters.get(i));
                                table.add((i % 2 == 0 ? 1.0 : -1.0) * (i + 1) * time)
                                        .add(0.5);
                            }
                        }));
    }

    /** A design at each value of k, from 1. Of n names, name i has the total index (i + 1) / (nk), after time 0. */
    static Synthetic designs(int count, int size, List<String> varied, int samples) {
        Random random = new Random(1);
        List<double[]> rows = new ArrayList<>();
        while (rows.size() < size) {
            rows.add(random.doubles(varied.size()).toArray());
        }
        Points points = Points.of(
                        "k", IntStream.rangeClosed(1, count).asDoubleStream().toArray())
                .cross(Points.of(varied, rows));
        Schema schema = ofVariable("importance")
                .with(TEXT, "parameter")
                .with(REAL, "prcc", "first_order", "first_order_se", "total", "total_se");
        Synthetic result = new Synthetic(points, List.of("X")).varying(varied).withMoments(samples);
        return result.with(
                schema,
                (table, point) -> each(result, point % size == 0 ? samples : 0, (time, name) -> {
                    int k = point / size + 1;
                    for (int i = 0; i < varied.size(); i++) {
                        double total = time == 0 ? Double.NaN : (i + 1.0) / varied.size() / k;
                        table.row(point).add(time).add(name).add(varied.get(i));
                        table.add(-total).add(total / 2).add(0.01).add(total).add(0.02);
                    }
                }));
    }

    private interface Sample {
        void at(int time, String variable);
    }

    private static void each(Synthetic result, int samples, Sample sample) {
        for (int time = 0; time < samples; time++) {
            for (String name : result.variables()) {
                sample.at(time, name);
            }
        }
    }

    /** The datum at time t, from 1, is 10t, but 99 at time 3. Row t has the term −t and 100t effective particles. */
    static Synthetic likelihood(Points points, List<String> columns, int rows, IntToDoubleFunction logLikelihood) {
        Schema data = Schema.of("data").with(REAL, "time").with(TEXT, "column").with(REAL, "value");
        Schema total = Schema.of("likelihood")
                .with(REAL, "log_likelihood", "log_likelihood_se")
                .with(INTEGER, "particles");
        return new Synthetic(points, List.of("X"))
                .withMoments(2)
                .withFact("goal", "likelihood")
                .withFact("likelihood", "particle")
                .with(data, (table, point) -> {
                    for (int time = 1; point == 0 && time <= rows; time++) {
                        for (String column : columns) {
                            table.row(point).add(time).add(column).add(datum(time));
                        }
                    }
                })
                .with(
                        total,
                        (table, point) -> table.row(point)
                                .add(logLikelihood.applyAsDouble(point))
                                .add(0.1)
                                .add(1000))
                .with(Schema.of("filter").with(REAL, "time", "log_likelihood", "ess"), (table, point) -> {
                    for (int time = 1; time <= rows; time++) {
                        boolean impossible = time == rows && Double.isInfinite(logLikelihood.applyAsDouble(point));
                        table.row(point)
                                .add(time)
                                .add(impossible ? Double.NEGATIVE_INFINITY : -time)
                                .add(100.0 * time);
                    }
                });
    }

    /** Adds predictions of the first so many rows. Quantile q of a row's is 10t + 20(q − ½). */
    static Synthetic withPredictions(Synthetic likelihood, List<String> columns, int rows) {
        Schema schema =
                Schema.of("predictive").with(REAL, "time").with(TEXT, "column").with(REAL, "observed", "q", "value");
        return likelihood.with(schema, (table, point) -> {
            for (int time = 1; time <= rows; time++) {
                for (String column : columns) {
                    for (double q : LEVELS) {
                        table.row(point).add(time).add(column).add(datum(time));
                        table.add(q).add(10.0 * time + 20 * (q - 0.5));
                    }
                }
            }
        });
    }

    private static double datum(int time) {
        return time == 3 ? 99 : 10.0 * time;
    }

    /** Only the first parameter has converged. */
    static Synthetic fit(List<String> columns, int rows, List<String> parameters) {
        Schema estimates = Schema.of("estimates")
                .with(TEXT, "parameter")
                .with(REAL, "estimate", "sd", "low", "high", "ess", "rhat");
        Schema priors = Schema.of("priors").with(TEXT, "parameter").with(REAL, "q", "value", "density");
        return withPredictions(likelihood(Points.SINGLE, columns, rows, point -> -15), columns, rows)
                .withFact("goal", "posterior")
                .with(
                        estimates,
                        (table, point) -> parameters.forEach(name -> {
                            boolean converged = name.equals(parameters.get(0));
                            table.row(point)
                                    .add(name)
                                    .add(1.5)
                                    .add(0.29)
                                    .add(1.025)
                                    .add(1.975);
                            table.add(converged ? 800 : 120).add(converged ? 1.002 : 1.2);
                        }))
                .with(
                        priors,
                        (table, point) -> parameters.forEach(name -> {
                            // Log-uniform from 0.1 to 10.
                            for (int i = 0; i < 500; i++) {
                                double q = 0.001 + 0.002 * i;
                                double value = 0.1 * Math.pow(100, q);
                                table.row(point).add(name).add(q).add(value).add(1 / (value * Math.log(100)));
                            }
                        }));
    }

    /** Draws are even between 1 and 2. They rise along the chains for the first parameter, and fall for the others. */
    static Synthetic withPosterior(Synthetic fit, List<String> parameters, int chains, int draws) {
        return withPosterior(fit, parameters, chains, draws, index -> 1 + (index + 0.5) / chains / draws);
    }

    static Synthetic withPosterior(
            Synthetic fit, List<String> parameters, int chains, int draws, IntToDoubleFunction value) {
        Schema schema = Schema.of("posterior")
                .with(INTEGER, "chain", "draw")
                .with(TEXT, "parameter")
                .with(REAL, "value");
        return fit.with(schema, (table, point) -> {
            for (int index = 0; index < chains * draws; index++) {
                int chain = index / draws;
                for (int i = 0; i < parameters.size(); i++) {
                    table.row(point).add(chain).add(index % draws).add(parameters.get(i));
                    table.add(value.applyAsDouble(i == 0 ? index : chains * draws - 1 - index));
                }
            }
        });
    }

    /** The profile is −10 − 8(value − 1.5)², from 0.5 to 2.5. */
    static Synthetic withProfile(Synthetic fit, String parameter) {
        Schema schema =
                Schema.of("profile").with(TEXT, "parameter").with(REAL, "value", "log_likelihood", "log_likelihood_se");
        return fit.withFact("goal", "maximum").with(schema, (table, point) -> {
            for (double value = 0.5; value <= 2.5; value += 0.5) {
                table.row(point)
                        .add(parameter)
                        .add(value)
                        .add(-10 - 8 * Math.pow(value - 1.5, 2))
                        .add(0.2);
            }
        });
    }

    /**
     * At size K, an event costs "direct" 10K ns and {@link #MARKUP} 50 ns, and a replicate has 1,000 events. A leap of
     * step h takes 10⁻⁶ / h seconds a replicate, and has the error h / 10.
     */
    static Table bench(double... sizes) {
        ColumnTable table = new ColumnTable(BENCH);
        for (int point = 0; point < sizes.length; point++) {
            double size = sizes[point];
            for (String method : List.of("direct", MARKUP)) {
                double rate = 1e9 / (method.equals("direct") ? 10 * size : 50);
                table.row(point)
                        .add(method)
                        .add("scalar")
                        .add(1)
                        .add(0)
                        .add(rate)
                        .add(rate / 100);
                table.add(rate / 1000)
                        .add(rate / 1e5)
                        .add(MARKUP)
                        .add("chain.ant")
                        .add("K")
                        .add(size);
                table.add(Double.NaN).add(Double.NaN).add(Double.NaN).add(method.equals("direct") ? size : 0);
            }
            for (double step : new double[] {0.25, 1}) {
                table.row(point)
                        .add("tau-leap")
                        .add("scalar")
                        .add(0)
                        .add(0)
                        .add(1e7)
                        .add(1e5);
                table.add(1e6 * step)
                        .add(1e3)
                        .add((String) null)
                        .add("chain.ant")
                        .add("K")
                        .add(size);
                table.add(step).add(step / 10).add(0.002).add(Double.NaN);
            }
        }
        return table;
    }

    static Table releasedBench() {
        ColumnTable table = new ColumnTable(RELEASED_BENCH);
        table.row(0)
                .add("direct")
                .add("scalar")
                .add(1)
                .add(0)
                .add(2e7)
                .add(1e5)
                .add(2000)
                .add(10)
                .add("The reference.");
        table.row(0)
                .add("direct")
                .add("simd")
                .add(1)
                .add(1)
                .add(8e7)
                .add(1e5)
                .add(8000)
                .add(10)
                .add((String) null);
        return table;
    }

    static Path write(Table table, Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            TableWriter writer = new TableWriter(table.schema(), out);
            writer.write(table);
            writer.finish();
        }
        return file;
    }

    static BenchSource stored(Table bench, Path file) throws IOException {
        return BenchSource.find(write(bench, file).toString()).orElseThrow();
    }
}
