package throng.internal.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.Schema;
import throng.Statistic;
import throng.internal.catalogue.LeapAdvice;
import throng.internal.catalogue.Methods;
import throng.internal.catalogue.Statistics;
import throng.internal.methods.hybrid.Hybrid;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
import throng.internal.statistics.Keeping;
import throng.internal.statistics.MemoryEstimate;
import throng.internal.statistics.Overflow;
import throng.internal.statistics.importance.Importance;
import throng.internal.tables.PointNames;
import throng.internal.tables.TableSet;
import throng.internal.tables.Tables;
import throng.internal.twins.Legs;
import throng.internal.twins.Variants;

/**
 * An experiment with its method and statistics decided. Nothing is compiled for it yet, so it also serves to merge and
 * report saved states.
 */
public final class Plan {
    private final Setup setup;
    private final Methods.Choice method;
    private final List<Statistic<?>> statistics;
    private final @Nullable Calculation calculation;
    private final @Nullable DrawnStarts starts;
    private final @Nullable Coupling coupling;
    private final @Nullable Precision precision;

    /** Throws an {@link InputException} if the experiment cannot run. */
    public Plan(Setup setup) {
        this.setup = setup;
        calculation = null;
        starts = setup.settings().uses(FittedDraws.DRAWS) ? new DrawnStarts(setup) : null;
        Methods.Choice alone = Methods.choose(setup);
        coupling = Variants.areWanted(setup.settings())
                ? Coupling.of(starts == null ? new Variants(setup) : starts.variants(), setup, alone)
                : null;
        method = coupling == null ? alone : coupling.method();
        precision = setup.settings().uses(RunSettings.PRECISION) ? new Precision(setup) : null;
        statistics = Statistics.of(setup);
        if (!method.method().exact() && !setup.isHybrid() && setup.settings().get(RunSettings.KEEP_EVENTS) > 0) {
            throw new InputException("--keep-events needs single firings, which --method "
                    + method.method().name() + " does not have. Use an exact method.");
        }
    }

    public Plan(Calculation calculation) {
        this.calculation = calculation;
        setup = calculation.setup();
        starts = null;
        coupling = null;
        precision = null;
        method = Methods.choose(setup);
        statistics = List.of(calculation.statistic());
    }

    /** Makes a plan whose kept paths and firings leave memory as they come. */
    public Plan(Setup setup, Overflow overflow) {
        this(setup);
        for (Statistic<?> statistic : statistics) {
            if (statistic instanceof Keeping keeping) {
                keeping.overflowTo(overflow);
            }
        }
    }

    /** Throws an {@link InputException} unless the heap can also hold all of a point's kept paths and firings. */
    public void requireRoomWithoutOverflow() {
        MemoryEstimate.requireRoomWithoutOverflow(
                statistics,
                (int) Math.min(setup.threads(), Task.total(setup)),
                Runtime.getRuntime().maxMemory());
    }

    public Setup setup() {
        return setup;
    }

    /** Returns the settings with the plan's choices fixed, so that a later release with other defaults makes the same. */
    public Settings settings() {
        return calculation != null
                ? calculation.settings()
                : setup.settings()
                        .with(RunSettings.METHOD, method.method().name())
                        .with(RunSettings.COVARIANCE, setup.wantsCovariance());
    }

    public Optional<Calculation> calculation() {
        return Optional.ofNullable(calculation);
    }

    public boolean isExact() {
        return calculation == null ? method.method().exact() : calculation.isExact();
    }

    public Methods.Choice method() {
        return method;
    }

    Optional<DrawnStarts> drawnStarts() {
        return Optional.ofNullable(starts);
    }

    /** Returns the runs of which each replicate consists, if it has variants. */
    Optional<Legs> legs() {
        return Optional.ofNullable(coupling).map(Coupling::legs);
    }

    public Optional<Precision> precision() {
        return Optional.ofNullable(precision);
    }

    public List<Statistic<?>> statistics() {
        return statistics;
    }

    /** Returns whether so many threads must add their paths straight to a point's own state, one at a time. */
    boolean mustShare(int threads) {
        return MemoryEstimate.mustShare(
                statistics, threads, Runtime.getRuntime().maxMemory());
    }

    /** Returns roughly how large one point's state can grow. */
    public long stateBytes() {
        return statistics.stream().mapToLong(Statistic::bytes).sum();
    }

    /** Returns the notices that are known before anything is simulated. */
    public List<String> notices() {
        List<String> notices = new ArrayList<>(setup.notices());
        Tables.caseNotice(setup.points()).ifPresent(notices::add);
        if (setup.isHybrid()) {
            notices.add(Hybrid.notice(setup));
        } else if (!method.method().exact()) {
            notices.add("The method " + method.method().name() + " is approximate. Standard errors do not include"
                    + " its bias: compare with a smaller step, or with an exact method.");
        } else if (calculation == null) {
            LeapAdvice.of(setup).ifPresent(notices::add);
        }
        Optional.ofNullable(coupling).flatMap(Coupling::notice).ifPresent(notices::add);
        calculation().ifPresent(own -> notices.addAll(own.notices()));
        return notices;
    }

    public TableSet newTables() {
        List<Schema> schemas = new ArrayList<>();
        statistics.forEach(statistic -> schemas.addAll(statistic.tables()));
        return new TableSet(setup.points(), Importance.addedTo(schemas, setup));
    }

    /** Adds a point's rows to the tables; if it failed, adds only its row of {@code points} and returns why. */
    public Optional<String> report(PointState state, TableSet tables) {
        tables.begin(state.point());
        if (state.failure().isPresent()) {
            return Optional.of(PointNames.prefix(setup.points(), state.point())
                    + state.failure().get());
        }
        if (!setup.points().names().isEmpty()) {
            setup.initialValues().at(state.point(), tables::notice);
        }
        state.accumulators().report(tables);
        precision().flatMap(rule -> rule.notice(state)).ifPresent(tables::notice);
        return Optional.empty();
    }
}
