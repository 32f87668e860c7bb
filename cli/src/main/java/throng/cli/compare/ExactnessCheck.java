package throng.cli.compare;

import static throng.Schema.Type.INTEGER;
import static throng.Schema.Type.REAL;
import static throng.Schema.Type.TEXT;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import throng.Experiment;
import throng.InputException;
import throng.Points;
import throng.Result;
import throng.Schema;
import throng.SimulationException;
import throng.Table;
import throng.internal.access.Experiments;
import throng.internal.catalogue.Methods;
import throng.internal.methods.Method;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.tables.ColumnTable;

/** Holds methods to the {@linkplain KnownModel models with known answers}. */
public final class ExactnessCheck {
    /** The most often that an exact method fails, over all its tests together (Bonferroni). */
    public static final double FALSE_ALARM_RATE = 1e-4;

    public static final Schema SCHEMA = Schema.of("verification")
            .with(TEXT, "method", "model", "outcome")
            .with(INTEGER, "replicates")
            .with(REAL, "p_value")
            .with(TEXT, "note");

    public static final String PASSED = "passed";
    public static final String FAILED = "failed";
    public static final String REFUSED = "refused";

    /** The model whose row tells whether a replicate's path follows from the seed alone. */
    public static final String REPEATED_RUN = "the same run twice";

    /** No replicate of these models comes near it. */
    private static final long MOST_EVENTS = 1_000_000;

    private static final int REPLICATES_REPEATED = 200;

    private final List<KnownModel> models;
    private final int tests = GoodnessOfFit.TESTS
            * KnownModel.all().stream()
                    .mapToInt(known -> known.answers().size())
                    .sum();
    private final ColumnTable table = new ColumnTable(SCHEMA);

    private record Finding(
            String outcome, double pValue, @Nullable String note) {}

    private ExactnessCheck(List<KnownModel> models) {
        this.models = models;
    }

    /**
     * Returns a row for each method and model. A p-value is the least of the model's tests times the number of all tests,
     * so a method fails if any is below {@link #FALSE_ALARM_RATE}.
     *
     * @param settings a seed, and any settings for the methods, such as threads or a step
     * @param starting told the name of each method as its turn comes
     */
    public static Table run(List<Method> methods, Settings settings, Consumer<String> starting) {
        return run(KnownModel.all(), methods, settings, starting);
    }

    /** Runs some of the models, with the thresholds of all. */
    static Table run(List<KnownModel> models, List<Method> methods, Settings settings, Consumer<String> starting) {
        ExactnessCheck check = new ExactnessCheck(models);
        for (Method method : methods) {
            Settings own = settings.with(RunSettings.METHOD, method.name());
            if (method.exact() && !methods.stream().allMatch(Method::exact)) {
                own = own.without(RunSettings.STEP).without(RunSettings.EPSILON);
            }
            starting.accept(method.name());
            check.verify(method, own);
        }
        return check.table;
    }

    private void verify(Method method, Settings settings) {
        Optional<String> firstRefusal = Optional.empty();
        boolean anyAccepted = false;
        for (int position = 0; position <= models.size(); position++) {
            boolean repeated = position == models.size();
            KnownModel known = repeated ? KnownModel.chain() : models.get(position);
            int replicates = repeated ? REPLICATES_REPEATED : known.replicates();
            Experiment experiment = Experiments.with(Experiment.of(known.model()), settings)
                    .seed(settings.get(RunSettings.SEED) * (models.size() + 1) + position)
                    .until(known.until())
                    .every(known.until())
                    .replicates(replicates)
                    .maxEvents(MOST_EVENTS)
                    .covariance(false)
                    .record(new TreeSet<>(known.answers().keySet()).toArray(String[]::new));
            Optional<String> refusal = method.refusal(Experiments.setup(experiment));
            firstRefusal = firstRefusal.or(() -> refusal);
            anyAccepted |= refusal.isEmpty() && !repeated;
            Finding finding;
            try {
                finding = refusal.isPresent()
                        ? new Finding(REFUSED, Double.NaN, refusal.get())
                        : repeated ? repeat(experiment) : test(known, experiment);
            } catch (SimulationException e) {
                finding = new Finding(FAILED, Double.NaN, e.getMessage());
            }
            table.row(0)
                    .add(method.name())
                    .add(repeated ? REPEATED_RUN : known.model().name())
                    .add(finding.outcome())
                    .add(refusal.isPresent() ? 0 : replicates)
                    .add(finding.pValue())
                    .add(finding.note());
        }
        if (!anyAccepted) {
            throw new InputException("There is nothing to verify. " + firstRefusal.orElseThrow());
        }
    }

    private Finding test(KnownModel known, Experiment experiment) {
        Table histogram = experiment.histogram().run().table("histogram").where("time", known.until());
        double least = Double.POSITIVE_INFINITY;
        String worst = "";
        for (var answer : new TreeMap<>(known.answers()).entrySet()) {
            String variable = answer.getKey();
            Table bins = histogram.where("variable", variable);
            double[] seen = new double[KnownModel.LARGEST_COUNT + 1];
            for (int bin = 0; bin < bins.rows(); bin++) {
                int value = (int) Math.max(0, Math.min(KnownModel.LARGEST_COUNT, bins.number(bin, "low")));
                seen[value] += Math.rint(bins.number(bin, "probability") * known.replicates());
            }
            GoodnessOfFit fit = GoodnessOfFit.of(seen, answer.getValue());
            if (!(fit.leastChance() >= least)) {
                least = fit.leastChance();
                worst = fit.meanChance() * tests < FALSE_ALARM_RATE
                        ? String.format(
                                Locale.ROOT,
                                "The mean of %s is %.5g, not %.5g.",
                                variable,
                                fit.mean(),
                                fit.expectedMean())
                        : "The distribution of " + variable + " has the wrong shape.";
            }
        }
        double pValue = Math.min(1, least * tests);
        return pValue >= FALSE_ALARM_RATE ? new Finding(PASSED, pValue, null) : new Finding(FAILED, pValue, worst);
    }

    /** Two points that differ in nothing have the same streams, and one thread runs the second after the first. */
    private static Finding repeat(Experiment experiment) {
        Result result = experiment.sweep(Points.of("unused", 0, 1)).threads(1).run();
        if (!result.failures().isEmpty()) {
            return new Finding(FAILED, Double.NaN, result.failures().get(0));
        }
        Table moments = result.table("moments");
        boolean same = Arrays.equals(
                moments.where("point", 0).numbers("variance"),
                moments.where("point", 1).numbers("variance"));
        return same
                ? new Finding(PASSED, Double.NaN, null)
                : new Finding(
                        FAILED,
                        Double.NaN,
                        "One seed gave two results. The method keeps something from earlier replicates, or draws"
                                + " numbers of its own, so threads, shards and resuming would change its tables.");
    }

    /** Returns the methods to verify if none is named: all that claim to be exact. */
    public static List<Method> exactMethods() {
        return Methods.available().stream().filter(Method::exact).toList();
    }
}
