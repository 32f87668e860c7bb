package throng.inference.internal.filter;

import static throng.internal.syntax.FormulaPrinter.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import throng.inference.internal.problem.Measure;
import throng.inference.internal.problem.Problem;
import throng.theory.internal.common.Belief;
import throng.theory.internal.common.VariableSummary;

/** Says why a filter ended at a row: what was seen, what was simulated, and what to do. */
public final class ImpossibleRows implements FilterWatcher {
    private static final int MOST_NAMED = 6;

    private final Problem problem;
    private final int particles;
    private @Nullable String explanation;
    private int impossibleRow = -1;

    public ImpossibleRows(Problem problem, int particles) {
        this.problem = problem;
        this.particles = particles;
    }

    /** Returns the row at which the filter ended, or -1. */
    public int row() {
        return impossibleRow;
    }

    public Optional<String> explanation() {
        return Optional.ofNullable(explanation);
    }

    @Override
    public void impossible(int row, Belief predicted) {
        impossibleRow = row;
        List<String> outside = new ArrayList<>();
        List<String> inside = new ArrayList<>();
        for (Measure measure : problem.measures()) {
            double seen = measure.value(row);
            if (!Double.isNaN(seen)) {
                VariableSummary simulated = predicted.summarise(measure.firstVariable(), new double[0]);
                double least = Double.isNaN(simulated.least) ? simulated.mean : simulated.least;
                double greatest = Double.isNaN(simulated.greatest) ? simulated.mean : simulated.greatest;
                (seen >= least && seen <= greatest ? inside : outside)
                        .add(measure.column() + " = " + number(seen) + " was seen, and " + measure.firstArgument()
                                + " ranged from " + Problem.brief(least) + " to " + Problem.brief(greatest));
            }
        }
        String who = problem.usesParticles() ? "No particle of " + particles : "No state that the model reaches";
        String remedy = outside.isEmpty() && problem.usesParticles()
                ? "Raise -n, use --likelihood master if the model is small, or allow for error in the measure"
                : "Check that row, the initial counts and --start; try other parameters"
                        + (problem.usesParticles() ? " or a larger -n" : "") + "; or allow for error in the measure";
        outside.addAll(inside);
        explanation = who + " can have given " + problem.data().describe(row) + ": "
                + String.join("; ", outside.subList(0, Math.min(MOST_NAMED, outside.size()))) + ". " + remedy
                + ", as negbinomial(X + 0.1, 10) does.";
    }
}
