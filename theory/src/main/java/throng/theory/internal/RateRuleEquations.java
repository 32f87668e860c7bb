package throng.theory.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import throng.Report;
import throng.SamplePath;
import throng.SimulationException;
import throng.internal.catalogue.Methods;
import throng.internal.network.Change;
import throng.internal.network.Network;
import throng.internal.notes.ReaderNotes;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.Replicate;
import throng.internal.replicate.ReplicateSource;
import throng.internal.replicate.SerialSimulator;
import throng.internal.replicate.Simulator;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
import throng.internal.setup.Variable;
import throng.internal.syntax.BuiltIns;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Operator;
import throng.model.Origin;
import throng.model.RateRule;
import throng.model.Reaction;
import throng.model.Rule;
import throng.model.Species;
import throng.theory.internal.common.Formulas;
import throng.theory.internal.common.PredictedTables;

/**
 * The method {@code ode} for a model with rate rules. Each count becomes a real variable whose rate is its drift, and the
 * integrator of {@code hybrid} runs the one path of that model. So events happen where the equations trigger them.
 */
final class RateRuleEquations {
    /** A mean further below zero than this share of its greatest value is not a rounding error. */
    private static final double BELOW_ZERO = -1e-6;

    private final Setup setup;
    private final PredictedTables layout;
    private final CompiledExperiment experiment;
    private final Supplier<Simulator> simulators;

    /** Takes a setup in the form for rate equations. */
    RateRuleEquations(Setup setup) {
        this.setup = setup;
        layout = new PredictedTables(setup);
        Settings asked = setup.settings();
        Settings settings = Settings.DEFAULT
                .with(RunSettings.METHOD, Setup.HYBRID)
                .with(RunSettings.TOLERANCE, asked.find(RunSettings.TOLERANCE).orElse(Setup.DEFAULT_TOLERANCE))
                .with(RunSettings.START, setup.grid().start())
                .with(
                        RunSettings.TIMES,
                        Arrays.stream(setup.grid().times()).boxed().toList())
                .with(RunSettings.UNTIL, setup.grid().until())
                .with(RunSettings.SET, asked.get(RunSettings.SET))
                .with(RunSettings.POINTS, setup.points());
        Setup equations = new Setup(withoutReactions(), settings);
        experiment = new CompiledExperiment(equations, false);
        simulators = SerialSimulator.factory(
                experiment, Methods.choose(equations).method().prepare(experiment.network(), equations));
    }

    private Model withoutReactions() {
        Network network = setup.network();
        Model model = setup.model();
        Model.Builder copy = Model.builder(model.name());
        Map<Integer, List<Expr>> drifts = new LinkedHashMap<>();
        for (int reaction = 0; reaction < network.reactions(); reaction++) {
            Change change = network.change(reaction);
            for (int i = 0; i < change.size(); i++) {
                drifts.computeIfAbsent(change.species(i), slot -> new ArrayList<>())
                        .add(Expr.call(
                                Operator.MULTIPLY,
                                Expr.of((double) change.amount(i)),
                                Expr.symbol("\0law " + reaction)));
            }
            Reaction source = model.reactions().get(reaction);
            // The guards of --below-zero block are steps, which mean nothing between whole numbers.
            Expr law = setup.settings().uses(RunSettings.BELOW_ZERO) ? source.propensity() : network.law(reaction);
            copy.add(new Rule("\0law " + reaction, law, source.origin()));
        }
        for (int slot = 0; slot < network.species(); slot++) {
            Species species = model.species().get(slot);
            Expr initial = network.isCount(slot) ? Expr.call(Operator.ROUND, species.initial()) : species.initial();
            copy.add(new Species(species.name(), initial, true, species.origin()));
            if (drifts.containsKey(slot)) {
                copy.add(new RateRule(species.name(), BuiltIns.sum(drifts.get(slot)), species.origin()));
            }
        }
        model.parameters().forEach(copy::add);
        model.rules().forEach(copy::add);
        model.rateRules().forEach(copy::add);
        model.events().forEach(copy::add);
        for (Variable variable : setup.variables()) {
            copy.add(new Rule("\0recorded " + variable.name(), variable.formula(), Origin.CODE));
            copy.recordByDefault("\0recorded " + variable.name());
        }
        Arrays.stream(Formulas.countSlots(network)).mapToObj(network::name).forEach(copy::recordByDefault);
        return ReaderNotes.of(model).attachTo(copy.build(), List.of());
    }

    List<String> notices() {
        List<String> notices = new ArrayList<>();
        if (setup.model().events().stream().anyMatch(event -> setup.network().dependsOnCounts(event.trigger()))) {
            notices.add(
                    "An event's trigger reads counts. The equations test it on their means, so it happens at one time where replicates would differ.");
        }
        if (setup.model().events().stream()
                        .filter(event -> event.priority() != null)
                        .count()
                > 1) {
            notices.add(
                    "If simultaneous events have equal priorities, the equations take them in one of the orders that a run draws at random.");
        }
        return notices;
    }

    void solve(int point, Report report) {
        setup.initialValues().at(point, report::notice);
        OnePath source = new OnePath(point, report);
        simulators.get().run(source);
        if (source.path != null) {
            source.report(source.path);
        }
    }

    private final class OnePath implements ReplicateSource {
        private final int point;
        private final Report report;
        private boolean begun;
        private @Nullable SamplePath path;

        OnePath(int point, Report report) {
            this.point = point;
            this.report = report;
        }

        @Override
        public boolean next(Replicate replicate) {
            if (begun) {
                return false;
            }
            begun = true;
            replicate.assign(point, 0, experiment.setup().initialValues().at(point, notice -> {}));
            return true;
        }

        @Override
        public void finished(Replicate replicate, long events) {
            path = replicate.recording();
        }

        void report(SamplePath path) {
            requireCounts(path);
            double[] means = new double[setup.variables().size()];
            for (int sample = 0; sample < path.times().length; sample++) {
                for (int variable = 0; variable < means.length; variable++) {
                    means[variable] = path.values(variable)[sample];
                }
                layout.moments(report, path.times()[sample], means, (a, b) -> Double.NaN);
            }
        }

        /** The counts are recorded after the variables. */
        private void requireCounts(SamplePath path) {
            for (int count = setup.variables().size(); count < path.variables().size(); count++) {
                double greatest = 1;
                for (int sample = 0; sample < path.times().length; sample++) {
                    double mean = path.values(count)[sample];
                    greatest = Math.max(greatest, mean);
                    if (mean < BELOW_ZERO * greatest) {
                        throw new SimulationException(
                                "The mean of '" + path.variables().get(count) + "' is " + PredictedTables.rounded(mean)
                                        + " at time " + PredictedTables.rounded(path.times()[sample])
                                        + ". Make each law vanish when its reactants run out.");
                    }
                }
            }
        }

        @Override
        public void failed(Replicate replicate, SimulationException fault) {
            throw new SimulationException(
                    "The equations cannot be followed past time " + PredictedTables.rounded(replicate.time()) + ". "
                            + fault.getMessage(),
                    fault);
        }

        @Override
        public boolean dropIfUseless(Replicate replicate) {
            return false;
        }

        @Override
        public boolean checkIn(long eventsInFlight) {
            return !Thread.currentThread().isInterrupted();
        }
    }
}
