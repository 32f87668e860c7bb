package throng.cli;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import throng.internal.ensemble.Plan;
import throng.internal.formula.FormulaSet;
import throng.internal.network.Network;
import throng.internal.setup.Setup;
import throng.model.Event;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Reaction;
import throng.model.Species;
import throng.theory.internal.common.ConservationLaws;

/** Prints a model as the engine will simulate it, with its values at time 0. */
final class ModelListing {
    private static final int DIGITS = 10;

    private final Plan plan;
    private final Setup setup;
    private final Model model;
    private final Network network;
    private final Context context;
    private final double[] values;

    ModelListing(Plan plan, Context context) {
        this.plan = plan;
        this.context = context;
        setup = plan.setup();
        model = setup.model();
        network = setup.network();
        values = setup.initialValues().at(0, notice -> context.tell("Notice: " + notice));
    }

    void print() {
        context.println(
                "Model " + model.name() + ": " + Text.count(model.species().size()) + " species, "
                        + Text.count(model.reactions().size(), "reaction"));
        if (!setup.points().names().isEmpty()) {
            context.println("Values are those of the first of "
                    + Text.count(setup.points().size(), "point") + ".");
        }
        section(
                "Species and initial counts",
                model.species().stream().map(this::species).toList());
        section(
                "Parameters",
                model.parameters().stream().map(p -> value(p.name(), "")).toList());
        section(
                "Rules",
                model.rules().stream()
                        .map(r -> List.of(r.name(), ":= " + r.formula()))
                        .toList());
        section("Reactions, propensities and their values at time 0", reactions());
        section("Events", model.events().stream().map(ModelListing::event).toList());
        section("Conservation laws", conservationLaws());
        context.println("");
        context.println("Method: " + plan.method().method().name()
                + (plan.method().method().exact() ? " (exact). " : " (approximate). ")
                + plan.method().reason());
    }

    private List<String> species(Species species) {
        return value(species.name(), species.boundary() ? "(boundary: reactions leave it unchanged)" : "");
    }

    private List<String> value(String name, String remark) {
        int slot = network.slot(name);
        Expr definition = setup.initialValues().definition(slot);
        boolean plain =
                definition instanceof Expr.Constant || setup.points().names().contains(name);
        return List.of(name, number(values[slot]), plain ? remark : "= " + definition + " " + remark);
    }

    private String number(double value) {
        return Double.isNaN(value) && setup.initialValues().isRandom() ? "random" : Text.rounded(value, DIGITS);
    }

    private List<List<String>> reactions() {
        FormulaSet laws = network.compile(network.laws());
        double[] propensities = new double[laws.size()];
        laws.evaluateAll(values.clone(), propensities);
        List<List<String>> rows = new ArrayList<>();
        for (Reaction reaction : model.reactions()) {
            double propensity = propensities[rows.size()];
            String equation = (side(reaction.reactants()) + " => " + side(reaction.products())).strip();
            rows.add(List.of(
                    reaction.name() + ":", equation + ";", reaction.propensity().toString(), number(propensity)));
            boolean drawn = Double.isNaN(propensity) && setup.initialValues().isRandom();
            if (!drawn && !(propensity >= 0 && Double.isFinite(propensity))) {
                context.tell("Notice: "
                        + reaction.origin()
                                .locate("The propensity of '" + reaction.name() + "' is " + number(propensity)
                                        + " at time 0, which will fail a run. Correct its formula or its values."));
            }
        }
        return rows;
    }

    private static String side(List<Reaction.Term> terms) {
        return terms.stream()
                .map(term -> (term.count() == 1 ? "" : term.count() + " ") + term.species())
                .collect(joining(" + "));
    }

    private static List<String> event(Event event) {
        String when = "at " + (event.delay() == null ? "" : event.delay() + " after ") + event.trigger()
                + (event.priority() == null ? "" : ", priority = " + event.priority())
                + (event.trueBeforeStart() ? "" : ", t0 = false")
                + (event.persistent() ? "" : ", persistent = false")
                + (event.valuesFromTriggerTime() ? "" : ", fromTrigger = false");
        String assignments = event.assignments().stream()
                .map(assignment -> assignment.target() + " = " + assignment.value())
                .collect(joining(", "));
        return List.of(event.name() + ":", when + ": " + assignments);
    }

    private List<List<String>> conservationLaws() {
        Optional<ConservationLaws> found = ConservationLaws.of(network);
        if (found.isEmpty()) {
            return List.of(List.of(ConservationLaws.GAVE_UP));
        }
        List<List<String>> rows = new ArrayList<>();
        found.get().laws().forEach(law -> rows.add(List.of(law.formula() + " = " + number(law.total(values)))));
        if (rows.isEmpty()) {
            return List.of(List.of("none"));
        }
        if (!model.events().isEmpty()) {
            rows.add(List.of("Reactions keep these totals; an event may change them."));
        }
        return rows;
    }

    private void section(String heading, List<List<String>> rows) {
        if (!rows.isEmpty()) {
            context.println("\n" + heading);
            Text.aligned(rows).forEach(line -> context.println("  " + line));
        }
    }
}
