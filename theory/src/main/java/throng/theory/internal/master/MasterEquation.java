package throng.theory.internal.master;

import static java.lang.Double.NaN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.Report;
import throng.Schema;
import throng.internal.formula.Formula;
import throng.internal.network.Network;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
import throng.internal.statistics.spectral.Spectra;
import throng.internal.statistics.window.Crossings;
import throng.internal.tables.Tables;
import throng.model.Expr;
import throng.theory.internal.common.BufferedReport;
import throng.theory.internal.common.Formulas;
import throng.theory.internal.common.PredictedTables;
import throng.theory.internal.common.Solver;
import throng.theory.internal.common.Stage;

/** The method {@code master}: the probability of every state, exact but for a truncation whose loss is reported. */
public final class MasterEquation implements Solver {
    /** Probabilities are known to about 1e-14, so a rarer condition leaves too few digits. */
    private static final double RAREST_CONDITION = 1e-10;

    private final Setup setup;
    private final PredictedTables layout;
    private final Jumps jumps;
    private final Recorder recorder;
    private final Formula stop;
    private final Formula given;
    private final List<Formula> passages;

    /** Present if there are stationary tables to fill. */
    private final @Nullable Cycles cycles;

    public MasterEquation(Setup setup) {
        this.setup = setup;
        layout = new PredictedTables(setup);
        jumps = new Jumps(setup.network(), layout.path().incidenceSlots());
        recorder = new Recorder(setup, layout, MeanIntegrals.NONE);
        setup.given()
                .flatMap(condition -> setup.path().firstIn(condition, kind -> !kind.countsFirings()))
                .ifPresent(function -> {
                    throw new InputException("--given: the master equation cannot condition on " + function.name()
                            + ". Use fired(), incidence() or the counts, or 'throng run'.");
                });
        stop = setup.stopWhen()
                .map(condition -> ofCounts("--stop-when", condition))
                .orElse(Truncation.NEVER);
        given = setup.given().map(setup.network()::compile).orElse(values -> 1);
        passages = setup.askedPassages().stream()
                .map(condition -> ofCounts("--passage", condition))
                .toList();
        boolean stationary =
                setup.usesWindow() && layout.obstaclesToStationarity().isEmpty();
        cycles = stationary ? new Cycles(setup, jumps) : null;
    }

    private Formula ofCounts(String flag, Expr condition) {
        Network network = setup.network();
        Set<String> changing = network.changingParameters();
        if (network.dependsOnTime(condition)
                || !Collections.disjoint(changing, Formulas.namesUsed(network, condition))) {
            throw new InputException(
                    flag + " '" + condition + "' changes with time, or with a parameter that an event or a series"
                            + " sets. For --method master, write it in the counts and fixed parameters.");
        }
        return network.compile(condition);
    }

    @Override
    public List<Schema> schemas() {
        List<Schema> schemas = new ArrayList<>(List.of(Tables.MOMENTS));
        schemas.addAll(layout.fluctuationSchemas());
        if (!passages.isEmpty()) {
            schemas.addAll(List.of(Tables.PASSAGE, Tables.SURVIVAL));
        }
        if (setup.usesWindow()) {
            schemas.addAll(List.of(Tables.STATIONARY, Tables.STABILITY, Tables.STATES, Tables.CURRENTS, Tables.CYCLES));
            setup.given().ifPresent(condition -> schemas.add(Tables.DECAY));
        }
        return schemas;
    }

    @Override
    public List<String> notices() {
        Settings settings = setup.settings();
        List<String> notices = new ArrayList<>(layout.obstaclesToStationarity());
        notices.addAll(layout.path().notices());
        if (settings.get(Spectra.SPECTRUM)) {
            notices.add("--method master cannot honour --spectrum, and goes on without. --method lna can.");
        }
        if (settings.get(Crossings.CROSSINGS)) {
            notices.add("--method master cannot honour --crossings, and goes on without. --method lna can.");
        }
        return notices;
    }

    @Override
    public void solve(List<Stage> stages, Report report) {
        new Truncation(jumps, stages, stop)
                .solve((space, allowance) -> attempt(space, allowance, stages))
                .copyTo(report);
        for (int i = 0; i < passages.size(); i++) {
            Formula passage = passages.get(i);
            String name = setup.passageNames().get(i);
            new Truncation(jumps, stages, values -> passage.holds(values) || stop.holds(values) ? 1 : 0)
                    .solve((space, allowance) -> passage(space, allowance, stages, passage, name))
                    .copyTo(report);
        }
    }

    private BufferedReport attempt(StateSpace space, Truncation.Allowance allowance, List<Stage> stages) {
        BufferedReport report = new BufferedReport();
        Stage last = stages.get(stages.size() - 1);
        int[] wanted = space.where(last, given::holds);
        boolean conditional = wanted.length < space.states();
        BackwardSmoother hindsight = new BackwardSmoother(space, recorder);
        Recorder overTime = setup.given().isPresent()
                ? recorder
                : new Recorder(setup, layout, MeanIntegrals.of(setup, space, allowance, stages, layout));
        Evolution.Observer direct = (stage, time, probabilities) -> overTime.summarise(
                        space, stage, time, new Snapshot(probabilities, space.states()))
                .report(report);
        double[] end = new Evolution(space, allowance, new Arrivals(), conditional ? hindsight : direct)
                .run(stages, setup.grid(), layout);
        double chance = new Arrivals(wanted).share(end);
        double lost = allowance.check(Arrays.stream(space.losses(end))
                .map(loss -> loss / Math.max(chance, RAREST_CONDITION))
                .toArray());
        // The stationary state may need a wider box, so it comes before the backward pass.
        BufferedReport stationary = new BufferedReport();
        if (cycles != null) {
            double[] start = stages.size() == 1 ? space.initialProbabilities() : end;
            stationary(space, allowance, last, start, wanted, cycles, stationary);
        }
        if (conditional && chance >= RAREST_CONDITION) {
            report.notice("--given holds at the end with probability " + PredictedTables.rounded(chance) + ".");
            hindsight.given(wanted).forEach(summary -> summary.report(report));
        } else if (conditional) {
            report.notice(
                    "--given holds at the end with a probability below " + PredictedTables.rounded(RAREST_CONDITION)
                            + ", so the tables over time are empty. Shorten --until, or loosen the condition.");
        }
        noticeLoss(space, lost, "", report);
        stationary.copyTo(report);
        return report;
    }

    private void stationary(
            StateSpace space,
            Truncation.Allowance allowance,
            Stage stage,
            double[] start,
            int[] wanted,
            Cycles squares,
            Report report) {
        layout.noticeLateChange(report, stage);
        Generator generator = new Generator(space, stage);
        Optional<LongRun> found = LongRun.of(space, generator, start, wanted);
        if (found.isEmpty() || new Arrivals(wanted).share(found.get().distribution) == 0) {
            report.notice("No distribution was found to which runs that meet --given settle, so the stationary tables"
                    + " are empty.");
            return;
        }
        LongRun run = found.get();
        double atEdge = allowance.check(run.edgeShares);
        if (space.isTruncated()) {
            report.notice("The stationary distribution has a share of " + PredictedTables.rounded(atEdge)
                    + " at the edge of the truncation.");
        }
        if (setup.given().isPresent()) {
            report.row(Tables.DECAY).add(run.decayRate).add(1 / run.decayRate);
        } else if (Arrays.stream(new Snapshot(run.distribution, space.states()).states)
                .allMatch(state -> generator.exit[state] == 0)) {
            report.notice("In the end every run comes to a halt, and the stationary tables describe that. For the runs"
                    + " that go on, add a condition such as --given 'I > 0'.");
        }
        new StationaryTables(space, stage, generator, run, layout, recorder).report(wanted, setup.grid(), report);
        squares.report(space, generator.out, report);
    }

    /** The states that meet the condition keep what arrives. The row is that of one replicate, in expectation. */
    private BufferedReport passage(
            StateSpace space, Truncation.Allowance allowance, List<Stage> stages, Formula passage, String name) {
        BufferedReport report = new BufferedReport();
        Arrivals arrivals = new Arrivals(space.where(stages.get(0), passage::holds));
        Evolution.Observer survival = (stage, time, probabilities) ->
                report.row(Tables.SURVIVAL).add(name).add(time).add(Math.max(0, 1 - arrivals.share(probabilities)));
        double[] end = new Evolution(space, allowance, arrivals, survival).run(stages, setup.grid(), layout);
        double reached = arrivals.share(end);
        arrivals.rest(setup.grid().until(), setup.grid().until(), end);
        Report.Row row = report.row(Tables.PASSAGE).add(name).add(1).add(Math.min(1, reached));
        row.add(Math.max(setup.grid().start(), arrivals.mean()))
                .add(arrivals.variance())
                .add(NaN);
        noticeLoss(space, allowance.check(space.losses(end)), " for --passage '" + name + "'", report);
        return report;
    }

    private static void noticeLoss(StateSpace space, double lost, String purpose, Report report) {
        if (space.isTruncated()) {
            report.notice(String.format(
                    Locale.ROOT,
                    "The master equation%s is truncated to %,d states. The probability lost by that is at most %s.",
                    purpose,
                    space.states(),
                    PredictedTables.rounded(lost)));
        }
    }
}
