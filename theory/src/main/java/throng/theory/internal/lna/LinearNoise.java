package throng.theory.internal.lna;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.Report;
import throng.Schema;
import throng.internal.network.Network;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.PathFunction;
import throng.internal.setup.Setup;
import throng.internal.setup.Variable;
import throng.internal.statistics.samples.Distributions;
import throng.internal.statistics.spectral.Correlations;
import throng.internal.statistics.spectral.Spectra;
import throng.internal.statistics.window.Circulation;
import throng.internal.statistics.window.Crossings;
import throng.internal.syntax.Names;
import throng.internal.tables.Tables;
import throng.model.Expr;
import throng.theory.internal.common.Formulas;
import throng.theory.internal.common.PredictedTables;
import throng.theory.internal.common.Solver;
import throng.theory.internal.common.Stage;

/** The methods {@code ode} and, with fluctuations, {@code lna}. */
public final class LinearNoise implements Solver {
    /** A step costs the cube of the number of species. */
    private static final int MOST_SPECIES_WITH_COVARIANCE = 500;

    private final Setup setup;
    private final boolean noisy;
    private final PredictedTables layout;
    private final TimeCourse course;
    private final @Nullable StationaryAnalysis stationary;

    public LinearNoise(Setup setup, boolean noisy) {
        this.setup = setup;
        this.noisy = noisy;
        layout = new PredictedTables(setup);
        Network network = setup.network();
        int species = Formulas.countSlots(network).length;
        if (species > MOST_SPECIES_WITH_COVARIANCE && (noisy || setup.usesWindow())) {
            throw new InputException("The model has " + species + " species, and covariances and stationary states are"
                    + " limited to " + MOST_SPECIES_WITH_COVARIANCE + ". Use --method ode over time, or 'throng run'.");
        }
        Kinetics kinetics = new Kinetics(
                network, setup.path().of(PathFunction.Kind.INTEGRAL).size());
        Gradients variables = new Gradients(
                network, setup.variables().stream().map(Variable::formula).toList());
        course = new TimeCourse(setup, layout, kinetics, variables, noisy);
        stationary = setup.usesWindow() ? new StationaryAnalysis(setup, layout, kinetics, variables, noisy) : null;
    }

    @Override
    public List<Schema> schemas() {
        List<Schema> schemas = new ArrayList<>(List.of(Tables.MOMENTS));
        if (noisy) {
            schemas.addAll(layout.fluctuationSchemas());
        }
        if (stationary != null) {
            schemas.addAll(stationary.schemas());
        }
        return schemas;
    }

    @Override
    public List<String> notices() {
        Settings settings = setup.settings();
        List<String> notices = new ArrayList<>(layout.obstaclesToStationarity());
        notices.addAll(layout.path().notices());
        List<String> conditions = new ArrayList<>();
        addIf(conditions, settings.has(RunSettings.GIVEN), "--given");
        addIf(conditions, settings.has(RunSettings.STOP_WHEN), "--stop-when");
        addIf(conditions, !settings.get(RunSettings.PASSAGE).isEmpty(), "--passage");
        addIf(conditions, settings.uses(RunSettings.BELOW_ZERO), "--below-zero block");
        unhonoured(notices, conditions, "master");
        List<String> fluctuations = new ArrayList<>();
        addIf(fluctuations, settings.find(RunSettings.COVARIANCE).orElse(false), "--covariance");
        addIf(fluctuations, settings.get(Distributions.HISTOGRAM), "--histogram");
        addIf(fluctuations, !settings.get(Distributions.QUANTILES).isEmpty(), "--quantiles");
        addIf(fluctuations, settings.get(Spectra.SPECTRUM), "--spectrum");
        addIf(fluctuations, settings.has(Correlations.CORRELATION), "--correlation");
        addIf(fluctuations, settings.get(Crossings.CROSSINGS), "--crossings");
        addIf(fluctuations, !settings.get(Circulation.CIRCULATION).isEmpty(), "--circulation");
        if (!noisy) {
            unhonoured(notices, fluctuations, "lna");
        } else if (settings.get(Crossings.CROSSINGS)) {
            addIf(
                    notices,
                    settings.get(Crossings.BAND) > 0,
                    "--method lna cannot honour --crossing-band: every crossing counts.");
            notices.add("--method lna gives the mean interval between crossings, but not its spread or histogram.");
        }
        List<String> jumping = IntStream.range(0, setup.variables().size())
                .filter(layout.path()::hasMean)
                .mapToObj(setup.variables()::get)
                .filter(variable -> Formulas.anyWithRules(setup.network(), variable.formula(), this::stepsInCounts))
                .map(Variable::name)
                .toList();
        if (!jumping.isEmpty()) {
            List<String> others = jumping.subList(1, jumping.size());
            notices.add("'" + jumping.get(0) + "' jumps as the counts change, so its value at the mean counts says"
                    + " little about its mean or variance. --method master gives both."
                    + (others.isEmpty() ? "" : " The same holds for " + Names.some(others) + "."));
        }
        return notices;
    }

    private boolean stepsInCounts(Expr formula) {
        return Derivatives.hasStepInCounts(setup.network(), formula)
                || formula.contains(part -> {
                    PathFunction function = setup.path().named(part);
                    return function != null
                            && Formulas.anyWithRules(setup.network(), function.formula(), this::stepsInCounts);
                });
    }

    private static void addIf(List<String> list, boolean condition, String text) {
        if (condition) {
            list.add(text);
        }
    }

    private void unhonoured(List<String> notices, List<String> flags, String able) {
        addIf(
                notices,
                !flags.isEmpty(),
                "--method " + (noisy ? "lna" : "ode") + " cannot honour " + String.join(", ", flags)
                        + ", and goes on without. --method " + able + " can.");
    }

    @Override
    public void solve(List<Stage> stages, Report report) {
        TimeCourse.Outcome outcome = course.follow(stages, report);
        if (stationary != null) {
            stationary.report(stages.get(stages.size() - 1), outcome, report);
        }
    }
}
