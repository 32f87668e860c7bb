package throng.cli;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import throng.internal.ensemble.Plan;
import throng.internal.formula.FormulaSet;
import throng.internal.network.LawFaults;
import throng.internal.network.Network;
import throng.internal.notes.ReaderNotes;
import throng.internal.setup.Setup;
import throng.internal.syntax.Names;
import throng.model.Event;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Parameter;
import throng.model.RateRule;
import throng.model.Reaction;
import throng.model.Rule;
import throng.model.Species;
import throng.theory.internal.common.ConservationLaws;

/** Prints a model as the engine will simulate it, with its values at the start. */
final class ModelListing {
    private static final int DIGITS = 10;

    private final Plan plan;
    private final Setup setup;
    private final Model model;
    private final Network network;
    private final Context context;
    private final double[] values;
    private final List<String> notices = new ArrayList<>();
    private final Map<String, String> displayNames;
    private final Set<String> withRateRule;

    ModelListing(Plan plan, Context context) {
        this.plan = plan;
        this.context = context;
        setup = plan.setup();
        model = setup.ownModel();
        network = setup.network();
        values = setup.initialValues().at(0, notices::add);
        displayNames = ReaderNotes.of(model).displayNames();
        withRateRule = model.rateRules().stream().map(RateRule::variable).collect(Collectors.toSet());
    }

    /** Prints all, or else a screenful, and returns the notices that came up. */
    List<String> print(boolean full) {
        context.println(
                "Model " + model.name() + ": " + Text.count(model.species().size()) + " species, "
                        + Text.count(model.reactions().size(), "reaction"));
        if (!setup.points().names().isEmpty()) {
            context.println("Values are those of the first of "
                    + Text.count(setup.points().size(), "point") + ".");
        }
        double[] propensities = propensities();
        List<Reaction> reactions = model.reactions();
        boolean abridged = new Screenful(context, full)
                .print(List.of(
                        section("Species and initial counts", model.species(), Species::name, this::species),
                        section("Parameters", model.parameters(), Parameter::name, p -> value(p.name(), "")),
                        section(
                                "Rules",
                                model.rules(),
                                Rule::name,
                                r -> List.of(r.name(), ":= " + r.formula(), displayName(r.name()))),
                        section("Rate rules", model.rateRules(), RateRule::variable, this::rateRule),
                        new Screenful.Section(
                                "Reactions, propensities and their values at time "
                                        + number(setup.grid().start()),
                                reactions.size(),
                                i -> Names.family(reactions.get(i).name()),
                                i -> reaction(reactions.get(i), propensities[i])),
                        section("Events", model.events(), Event::name, ModelListing::event),
                        section(
                                "Constraints",
                                model.constraints(),
                                c -> c.origin().toString(),
                                c -> List.of(c.condition().toString())),
                        section(
                                "Conservation laws",
                                conservationLaws(),
                                law -> law.replaceAll("\\[[^\\]]*]| = .*", ""),
                                List::of)));
        context.println("");
        context.println("Method: " + plan.method().method().name()
                + (plan.method().method().exact() ? " (exact). " : " (approximate). ")
                + plan.method().reason());
        if (abridged) {
            context.println("This is abridged. --full prints all.");
        }
        return notices;
    }

    private List<String> species(Species species) {
        boolean ruled = withRateRule.contains(species.name());
        return value(
                species.name(),
                ruled
                        ? "(real: it follows a rate rule)"
                        : species.boundary() ? "(boundary: reactions leave it unchanged)" : "");
    }

    private List<String> rateRule(RateRule rule) {
        boolean solved = network.slot(Network.anchorOf(rule.variable())) >= 0;
        return List.of(rule.variable() + "'", "= " + rule.rate(), solved ? "(in closed form)" : "(integrated)");
    }

    private List<String> value(String name, String remark) {
        int slot = network.slot(name);
        Expr definition = setup.initialValues().definition(slot);
        boolean plain = definition instanceof Expr.Constant || definition.equals(Expr.symbol(name));
        String details = Stream.of(plain ? "" : "= " + definition, remark, displayName(name))
                .filter(part -> !part.isEmpty())
                .collect(joining(" "));
        return List.of(name, number(values[slot]), details);
    }

    private String displayName(String id) {
        String name = displayNames.getOrDefault(id, id);
        return name.equals(id) ? "" : '"' + name + '"';
    }

    private String number(double value) {
        return Double.isNaN(value) && setup.initialValues().isRandom() ? "random" : Text.rounded(value, DIGITS);
    }

    private double[] propensities() {
        FormulaSet laws = network.compile(network.laws());
        double[] propensities = new double[laws.size()];
        double[] withRules = values.clone();
        laws.evaluateAll(withRules, propensities);
        List<Integer> unsound = IntStream.range(0, propensities.length)
                .filter(i -> Double.isNaN(propensities[i])
                        ? !setup.initialValues().isRandom()
                        : propensities[i] < 0 || Double.isInfinite(propensities[i]))
                .boxed()
                .toList();
        if (!unsound.isEmpty()) {
            Reaction first = model.reactions().get(unsound.get(0));
            double propensity = propensities[unsound.get(0)];
            List<String> others = unsound.stream()
                    .skip(1)
                    .map(i -> model.reactions().get(i).name())
                    .toList();
            notices.add(first.origin()
                    .locate("The propensity of '" + first.name() + "' is " + number(propensity)
                            + " at time " + number(setup.grid().start()) + ", which will fail a run. "
                            + LawFaults.remedy(network, first.propensity(), propensity, withRules)
                            + (others.isEmpty() ? "" : " These would fail it too: " + Names.some(others) + ".")));
        }
        return propensities;
    }

    private List<String> reaction(Reaction reaction, double propensity) {
        String products = Stream.concat(
                        Stream.of(side(reaction.products())),
                        reaction.bursts().stream().map(burst -> "(" + burst.size() + ") " + burst.species()))
                .filter(part -> !part.isEmpty())
                .collect(joining(" + "));
        String equation = (side(reaction.reactants()) + " => " + products).strip();
        return List.of(
                reaction.name() + ":",
                equation + ";",
                reaction.propensity().toString(),
                reaction.waitingTime().isPresent() ? "" : number(propensity));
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

    private List<String> conservationLaws() {
        Optional<ConservationLaws> found = ConservationLaws.of(
                network.firstBursting().isPresent()
                        ? withBurstsAsReactions()
                        : setup.path().isEmpty() ? network : Network.of(model, false));
        if (found.isEmpty()) {
            return List.of(ConservationLaws.GAVE_UP);
        }
        List<String> rows = new ArrayList<>();
        found.get().laws().forEach(law -> rows.add(law.formula() + " = " + number(law.total(values))));
        if (rows.isEmpty()) {
            return List.of("none");
        }
        if (!model.events().isEmpty()) {
            rows.add("Reactions keep these totals; an event may change them.");
        }
        return rows;
    }

    /** A total is kept under a burst of any size only if a reaction that makes one individual would keep it too. */
    private Network withBurstsAsReactions() {
        Model.Builder copy = Model.builder(model.name());
        model.species()
                .forEach(species ->
                        copy.add(new Species(species.name(), Expr.of(0), species.boundary(), species.origin())));
        for (Reaction reaction : model.reactions()) {
            copy.add(new Reaction(
                    reaction.name(), reaction.reactants(), reaction.products(), Expr.of(0), reaction.origin()));
            for (int i = 0; i < reaction.bursts().size(); i++) {
                List<Reaction.Term> one =
                        List.of(new Reaction.Term(reaction.bursts().get(i).species(), 1));
                copy.add(new Reaction(reaction.name() + " burst " + i, List.of(), one, Expr.of(0), reaction.origin()));
            }
        }
        return Network.of(copy.build(), false);
    }

    private static <T> Screenful.Section section(
            String heading, List<T> parts, Function<T, String> name, Function<T, List<String>> row) {
        return new Screenful.Section(
                heading, parts.size(), i -> Names.family(name.apply(parts.get(i))), i -> row.apply(parts.get(i)));
    }
}
