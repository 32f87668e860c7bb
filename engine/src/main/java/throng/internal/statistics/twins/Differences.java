package throng.internal.statistics.twins;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import throng.Report;
import throng.SamplePath;
import throng.Schema;
import throng.internal.settings.RunSettings;
import throng.internal.setup.Setup;
import throng.internal.statistics.BuiltIn;
import throng.internal.statistics.MemoryEstimate;
import throng.internal.statistics.StatisticKind;
import throng.internal.statistics.samples.Distributions;
import throng.internal.statistics.samples.Moments;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;
import throng.internal.tables.Tables;
import throng.internal.twins.ComparedPath;

/** The table {@code differences}, of each replicate less its twin, and their distribution if any is asked for. */
public final class Differences implements BuiltIn<Differences.Totals> {
    public static final StatisticKind KIND =
            new StatisticKind(List.of(), setup -> setup.settings().uses(RunSettings.VERSUS), Differences::new);

    private static final Map<Schema, Schema> IN_PLACE_OF =
            Map.of(Tables.HISTOGRAM, Tables.DIFFERENCE_HISTOGRAM, Tables.QUANTILES, Tables.DIFFERENCE_QUANTILES);

    private final List<String> names;
    private final double[] times;
    private final Moments moments;
    private final @Nullable Distributions distributions;

    public Differences(Setup setup) {
        names = setup.variableNames();
        times = setup.grid().times();
        moments = new Moments(setup, false);
        distributions = Distributions.KIND.isWanted().test(setup) ? new Distributions(setup) : null;
    }

    @Override
    public List<Schema> tables() {
        List<Schema> tables = new ArrayList<>(List.of(Tables.DIFFERENCES));
        if (distributions != null) {
            distributions.tables().forEach(table -> tables.add(inPlaceOf(table)));
        }
        return tables;
    }

    private static Schema inPlaceOf(Schema table) {
        return Objects.requireNonNull(IN_PLACE_OF.get(table));
    }

    @Override
    public MemoryEstimate memory() {
        MemoryEstimate means = moments.memory();
        MemoryEstimate rest = distributions == null ? MemoryEstimate.NEGLIGIBLE : distributions.memory();
        return new MemoryEstimate(
                "--versus", means.perAccumulator() + rest.perAccumulator(), means.once() + rest.once(), means.remedy());
    }

    @Override
    public Totals newAccumulator() {
        return new Totals();
    }

    /** Saved as the state of {@link Moments} without covariances, then that of {@link Distributions} if there is one. */
    final class Totals implements BuiltIn.State<Totals> {
        private final Moments.Sums sums = moments.newAccumulator();
        private final Distributions.@Nullable Counts counts =
                distributions == null ? null : distributions.newAccumulator();

        @Override
        public void accept(SamplePath path) {
            ComparedPath compared = (ComparedPath) path;
            compared.showDifference(sums);
            if (counts != null) {
                compared.showDifference(counts);
            }
        }

        @Override
        public void merge(Totals other) {
            sums.merge(other.sums);
            if (counts != null) {
                counts.merge(Objects.requireNonNull(other.counts));
            }
        }

        @Override
        public void write(StateWriter out) throws IOException {
            sums.write(out);
            if (counts != null) {
                counts.write(out);
            }
        }

        @Override
        public void read(StateReader in) throws IOException {
            sums.read(in);
            if (counts != null) {
                counts.read(in);
            }
        }

        @Override
        public void report(Report report) {
            for (int sample = 0; sample < times.length; sample++) {
                for (int variable = 0; variable < names.size(); variable++) {
                    report.row(Tables.DIFFERENCES)
                            .add(times[sample])
                            .add(names.get(variable))
                            .add((double) sums.replicates())
                            .add(sums.mean(variable, sample))
                            .add(sums.variance(variable, sample))
                            .add(sums.standardError(variable, sample));
                }
            }
            Report renamed = new Report() {
                @Override
                public Row row(Schema table) {
                    return report.row(inPlaceOf(table));
                }

                @Override
                public void notice(String sentence) {
                    report.notice("In the differences: " + sentence);
                }
            };
            sums.noteUndefined(renamed::notice);
            if (counts != null) {
                counts.report(renamed);
            }
        }
    }
}
