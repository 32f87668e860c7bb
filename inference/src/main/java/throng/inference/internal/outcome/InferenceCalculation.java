package throng.inference.internal.outcome;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.Schema;
import throng.Statistic;
import throng.inference.internal.filter.Likelihood;
import throng.inference.internal.filter.ParticleLikelihood;
import throng.inference.internal.filter.TheoryLikelihood;
import throng.inference.internal.problem.FitSettings;
import throng.inference.internal.problem.Problem;
import throng.internal.catalogue.Methods;
import throng.internal.ensemble.Calculation;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.PointRun;
import throng.internal.ensemble.Task;
import throng.internal.methods.CompiledMethod;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
import throng.internal.statistics.samples.Distributions;
import throng.internal.tables.FitTables;
import throng.internal.tables.Tables;
import throng.model.Model;

/** A likelihood or a fit as the work of a {@link Plan}. */
public final class InferenceCalculation implements Calculation {
    private static final int BYTES_PER_CELL = 16;

    private final Problem problem;
    private final PointRecord.Kind kind;
    private @Nullable Likelihood likelihood;

    private InferenceCalculation(Problem problem) {
        this.problem = problem;
        List<Schema> tables = new ArrayList<>();
        if (problem.isFit()) {
            tables.addAll(List.of(FitTables.ESTIMATES, FitTables.PRIORS));
            if (!problem.settings().uses(FitSettings.GOAL)) {
                tables.add(FitTables.POSTERIOR);
            } else if (problem.settings().uses(FitSettings.PROFILE)) {
                tables.add(FitTables.PROFILE);
            }
        }
        tables.addAll(List.of(FitTables.LIKELIHOOD, FitTables.FILTER, Tables.MOMENTS));
        int levels = Distributions.quantiles(problem.setup()).length;
        if (levels > 0) {
            tables.add(Tables.QUANTILES);
        }
        if (problem.setup().points().names().isEmpty()) {
            tables.add(FitTables.PREDICTIVE);
        }
        tables.add(FitTables.DATA);
        long cells = problem.data().rows() * (problem.setup().variables().size() * (9L + 5L * levels) + 4);
        kind = new PointRecord.Kind(List.copyOf(tables), BYTES_PER_CELL * cells);
    }

    /** Returns whether some settings ask for a likelihood or a fit, and not for an ensemble. */
    public static boolean isAskedBy(Settings settings) {
        return FitSettings.all().stream().anyMatch(settings::has);
    }

    /** Throws an {@link InputException} if the likelihood or fit cannot run. */
    public static Plan plan(Model model, Settings settings) {
        return new Plan(new InferenceCalculation(new Problem(model, settings)));
    }

    @Override
    public Setup setup() {
        return problem.setup();
    }

    @Override
    public Settings settings() {
        return problem.settings();
    }

    private boolean isLinearNoise() {
        return settings().get(FitSettings.LIKELIHOOD).equals("lna");
    }

    @Override
    public boolean isExact() {
        return !isLinearNoise() && Methods.choose(setup()).method().exact();
    }

    @Override
    public Statistic<?> statistic() {
        return kind;
    }

    @Override
    public List<String> notices() {
        List<String> notices = new ArrayList<>();
        if (isLinearNoise()) {
            notices.add(
                    "--likelihood lna is approximate: it takes counts and measures as normal, which suits large counts only."
                            + " Compare with --likelihood particle.");
        }
        if (!setup().model().constraints().isEmpty()) {
            notices.add("A likelihood does not watch the model's constraints.");
        }
        return notices;
    }

    private synchronized Likelihood likelihood() {
        if (likelihood == null) {
            likelihood = problem.usesParticles() ? new ParticleLikelihood(problem) : new TheoryLikelihood(problem);
        }
        return likelihood;
    }

    @Override
    public Optional<CompiledMethod> compile() {
        if (problem.usesParticles()) {
            settings().find(FitSettings.PARTICLES).ifPresent(count -> ParticleLikelihood.requireRoom(setup(), count));
        }
        return likelihood() instanceof ParticleLikelihood particles
                ? Optional.of(particles.compiled())
                : Optional.empty();
    }

    @Override
    public PointRun start(Iterator<Task> tasks, long total, int threads) {
        return new InferenceRun(problem, likelihood(), kind, tasks, total, threads);
    }
}
