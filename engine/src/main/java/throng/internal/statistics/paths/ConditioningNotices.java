package throng.internal.statistics.paths;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import throng.Report;
import throng.SamplePath;
import throng.Schema;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
import throng.internal.statistics.BuiltIn;
import throng.internal.statistics.MemoryEstimate;
import throng.internal.statistics.StatisticKind;
import throng.internal.statistics.samples.Distributions;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;
import throng.model.Model;
import throng.model.Reaction;

/** Fills no table. It warns when few replicates meet {@code --given}, or when dead ones are pooled for want of it. */
public final class ConditioningNotices implements BuiltIn<ConditioningNotices.Counts> {
    public static final StatisticKind KIND =
            new StatisticKind(List.of(), ConditioningNotices::isNeeded, ConditioningNotices::new);

    private static final int FEW = 30;

    private final @Nullable String given;
    private final boolean pools;
    private final boolean idleBurnIn;
    private final List<String> names;

    /** The recorded species that cannot return from zero. Others may go on changing long after one of these is gone. */
    private final int[] canDieOut;

    public ConditioningNotices(Setup setup) {
        Settings settings = setup.settings();
        given = settings.find(RunSettings.GIVEN).orElse(null);
        pools = setup.usesWindow() || Distributions.poolsHistogram(setup);
        idleBurnIn = setup.grid().hasBurnIn() && !pools;
        names = setup.variableNames();
        canDieOut = IntStream.range(0, given == null && pools ? names.size() : 0)
                .filter(variable -> setup.variables().get(variable).isCount())
                .filter(variable -> isOnlyMadeByItself(setup.model(), names.get(variable)))
                .toArray();
    }

    private static boolean isNeeded(Setup setup) {
        Settings settings = setup.settings();
        return settings.has(RunSettings.GIVEN)
                || setup.usesWindow()
                || setup.grid().hasBurnIn();
    }

    private static boolean isOnlyMadeByItself(Model model, String species) {
        List<Reaction> sources = model.reactions().stream()
                .filter(reaction -> count(reaction.products(), species) > count(reaction.reactants(), species))
                .toList();
        return model.events().isEmpty()
                && model.reactions().stream()
                        .allMatch(reaction -> reaction.bursts().stream()
                                .noneMatch(burst -> burst.species().equals(species)))
                && !sources.isEmpty()
                && sources.stream().allMatch(reaction -> count(reaction.reactants(), species) > 0);
    }

    private static long count(List<Reaction.Term> terms, String species) {
        long count = 0;
        for (Reaction.Term term : terms) {
            count += term.species().equals(species) ? term.count() : 0;
        }
        return count;
    }

    @Override
    public List<Schema> tables() {
        return List.of();
    }

    @Override
    public boolean conditioned() {
        return false;
    }

    @Override
    public MemoryEstimate memory() {
        return MemoryEstimate.NEGLIGIBLE;
    }

    @Override
    public Counts newAccumulator() {
        return new Counts();
    }

    /** Saved as counts: of replicates, of those that met the condition, and of the dead; then {@link #firstLost}. */
    final class Counts implements BuiltIn.State<Counts> {
        private long n;
        private long met;
        private long dead;

        /** The first variable that died out in any replicate; the number of variables if none did. */
        private int firstLost = names.size();

        @Override
        public void accept(SamplePath path) {
            n++;
            met += path.meetsCondition() ? 1 : 0;
            boolean died = path.stoppedAt() < Double.POSITIVE_INFINITY;
            for (int variable : canDieOut) {
                double[] values = path.values(variable);
                if (values[0] > 0 && values[values.length - 1] <= 0) {
                    firstLost = Math.min(firstLost, variable);
                    died = true;
                }
            }
            dead += died ? 1 : 0;
        }

        @Override
        public void merge(Counts twin) {
            n += twin.n;
            met += twin.met;
            dead += twin.dead;
            firstLost = Math.min(firstLost, twin.firstLost);
        }

        @Override
        public void write(StateWriter out) throws IOException {
            out.count(n);
            out.count(met);
            out.count(dead);
            out.count(firstLost);
        }

        @Override
        public void read(StateReader in) throws IOException {
            n = in.count();
            met = in.count();
            dead = in.count();
            firstLost = in.countUpTo(names.size());
        }

        @Override
        public void report(Report report) {
            if (given != null && met < Math.min(n, FEW)) {
                report.notice((met == 0 ? "None" : "Only " + met) + " of " + n + " replicates met --given '" + given
                        + "', so " + (met == 0 ? "the results are null" : "results and their errors are unreliable")
                        + ". Raise -n, lower --until, or weaken the condition.");
            }
            if (given == null && pools && dead > 0) {
                report.notice(dead + " of " + n + " replicates died out or stopped before the window ended, and the"
                        + " statistics over the window mix them with the rest. To leave them out, add --given"
                        + (firstLost < names.size()
                                ? " '" + names.get(firstLost) + " > 0'."
                                : " with a condition that only survivors meet."));
            }
            if (idleBurnIn) {
                report.notice("--burn-in has no effect without a statistic over the window, such as --stationary.");
            }
        }
    }
}
