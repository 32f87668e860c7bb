package throng.internal.statistics.twins;

import java.io.IOException;
import java.util.List;
import throng.Report;
import throng.SamplePath;
import throng.Schema;
import throng.internal.settings.RunSettings;
import throng.internal.setup.Setup;
import throng.internal.statistics.BuiltIn;
import throng.internal.statistics.MemoryEstimate;
import throng.internal.statistics.StatisticKind;
import throng.internal.statistics.samples.Moments;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;
import throng.internal.tables.Tables;
import throng.internal.twins.ComparedPath;
import throng.internal.twins.Variants;

/** The table {@code sensitivities}: the derivatives of the means, as centred differences of coupled paths. */
public final class Sensitivities implements BuiltIn<Sensitivities.Changes> {
    public static final StatisticKind KIND =
            new StatisticKind(List.of(), setup -> setup.settings().uses(RunSettings.SENSITIVITY), Sensitivities::new);

    private final List<String> names;
    private final List<String> parameters;
    private final double[] times;
    private final Moments moments;

    public Sensitivities(Setup setup) {
        names = setup.variableNames();
        parameters = Variants.parameters(setup.settings());
        times = setup.grid().times();
        moments = new Moments(setup, false);
    }

    @Override
    public List<Schema> tables() {
        return List.of(Tables.SENSITIVITIES);
    }

    @Override
    public MemoryEstimate memory() {
        MemoryEstimate each = moments.memory();
        return new MemoryEstimate(
                "--sensitivity for " + parameters.size() + " parameters",
                parameters.size() * each.perAccumulator(),
                parameters.size() * each.once(),
                each.remedy());
    }

    @Override
    public Changes newAccumulator() {
        return new Changes();
    }

    /**
     * Saved, for each parameter, as the width of its difference and the state of {@link Moments} without covariances. The
     * division by the width comes last, so that differences of counts are summed as whole numbers.
     */
    final class Changes implements BuiltIn.State<Changes> {
        private final List<Moments.Sums> sums =
                parameters.stream().map(parameter -> moments.newAccumulator()).toList();

        /** The same in every replicate of a point, and 0 until one has come. */
        private final double[] widths = new double[parameters.size()];

        @Override
        public void accept(SamplePath path) {
            ComparedPath compared = (ComparedPath) path;
            for (int parameter = 0; parameter < widths.length; parameter++) {
                widths[parameter] = compared.width(parameter);
                compared.showChange(parameter, sums.get(parameter));
            }
        }

        @Override
        public void merge(Changes other) {
            for (int parameter = 0; parameter < widths.length; parameter++) {
                widths[parameter] = widths[parameter] == 0 ? other.widths[parameter] : widths[parameter];
                sums.get(parameter).merge(other.sums.get(parameter));
            }
        }

        @Override
        public void write(StateWriter out) throws IOException {
            for (int parameter = 0; parameter < widths.length; parameter++) {
                out.number(widths[parameter]);
                sums.get(parameter).write(out);
            }
        }

        @Override
        public void read(StateReader in) throws IOException {
            for (int parameter = 0; parameter < widths.length; parameter++) {
                widths[parameter] = in.number();
                sums.get(parameter).read(in);
            }
        }

        @Override
        public void report(Report report) {
            for (int sample = 0; sample < times.length; sample++) {
                for (int variable = 0; variable < names.size(); variable++) {
                    for (int parameter = 0; parameter < widths.length; parameter++) {
                        Moments.Sums change = sums.get(parameter);
                        report.row(Tables.SENSITIVITIES)
                                .add(times[sample])
                                .add(names.get(variable))
                                .add(parameters.get(parameter))
                                .add(change.mean(variable, sample) / widths[parameter] + 0.0)
                                .add(change.standardError(variable, sample) / Math.abs(widths[parameter]));
                    }
                }
            }
            for (int parameter = 0; parameter < widths.length; parameter++) {
                String lead = "With " + parameters.get(parameter) + " changed for --sensitivity: ";
                sums.get(parameter).noteUndefined(sentence -> report.notice(lead + sentence));
            }
        }
    }
}
