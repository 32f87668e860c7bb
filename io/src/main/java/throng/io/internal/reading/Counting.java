package throng.io.internal.reading;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import throng.internal.syntax.BuiltIns;
import throng.internal.syntax.Equation;
import throng.internal.syntax.ExpansionLimits;
import throng.internal.syntax.Names;
import throng.io.internal.reading.Draft.Flux;
import throng.io.internal.reading.Draft.Pool;
import throng.model.Event;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Origin;
import throng.model.Parameter;
import throng.model.Reaction;
import throng.model.Rule;
import throng.model.Species;

/**
 * Turns a draft into a model of counts and one-way reactions. Compartments stay parameters and conversions become part
 * of the formulas, so that whatever is defined from a value follows it under {@code --set}.
 */
public final class Counting {
    private final Draft draft;
    private final ReadOptions options;
    private final ExpansionLimits limits;
    private final Model.Builder model;
    private final Units units;
    private final Constants constants;
    private final Mentions mentions;
    private final Map<String, Flux> reactions = new HashMap<>();
    private final Set<String> boundary = new HashSet<>();
    private final Set<String> setByEvents = new HashSet<>();
    private final List<String> split = new ArrayList<>();
    private final Map<String, Boolean> resizedByEvents = new HashMap<>();
    private final Set<String> setWhileResized = new LinkedHashSet<>();

    private Counting(Draft draft, ReadOptions options, ExpansionLimits limits) {
        this.draft = draft;
        this.options = options;
        this.limits = limits;
        model = Model.builder(draft.name);
        units = new Units(draft, options.scale());
        constants = new Constants(this::constantFormula, options.values(), draft.structural);
        mentions = new Mentions(draft.pools::containsKey, this::ruleFormula, limits);
        draft.reactions.forEach(reaction -> reactions.putIfAbsent(reaction.name(), reaction));
        draft.events.forEach(event -> event.assignments().forEach(change -> setByEvents.add(change.target())));
    }

    public static Model model(Draft draft, ReadOptions options, ExpansionLimits limits) {
        return new Counting(draft, options, limits).build();
    }

    private Model build() {
        options.checkFixed(draft.pools.keySet(), draft.file);
        draft.pools.values().forEach(this::addSpecies);
        draft.reactions.forEach(this::addReaction);
        draft.events.forEach(this::addEvent);
        draft.structural.forEach(this::requireConstant);
        draft.parameters.values().forEach(this::addParameter);
        draft.rules.values().forEach(rule -> addRule(rule.name(), rule.formula(), rule.origin()));
        for (Flux reaction : draft.reactions) {
            // A reaction's name in a formula stands for its rate.
            if (!isDeclared(reaction.name()) && units.otherNames().contains(reaction.name())) {
                addRule(reaction.name(), reaction.law(), reaction.origin());
            }
        }
        draft.notices.forEach(model::notice);
        if (!split.isEmpty()) {
            model.notice("Net laws were split into one-way reactions, named with _forward and _reverse: "
                    + Draft.some(split) + ".");
        }
        if (!setWhileResized.isEmpty()) {
            model.notice("Events set the concentration of " + Draft.some(List.copyOf(setWhileResized))
                    + ", and events also change the compartment's size. If both happen at one moment, the new count"
                    + " may be worked out with the earlier size. To be sure, give the species as an amount"
                    + " (substanceOnly, or hasOnlySubstanceUnits).");
        }
        return model.build();
    }

    private boolean isDeclared(String name) {
        return draft.pools.containsKey(name) || draft.parameters.containsKey(name) || draft.rules.containsKey(name);
    }

    private @Nullable Expr ruleFormula(String name) {
        Pool pool = draft.pools.get(name);
        if (pool != null) {
            return pool.followsRule() ? pool.amount() : null;
        }
        Rule rule = draft.rules.get(name);
        Flux reaction = reactions.get(name);
        return rule != null ? rule.formula() : reaction == null || isDeclared(name) ? null : reaction.law();
    }

    private Expr constantFormula(String name, Origin origin) {
        requireConstant(name, origin);
        Parameter parameter = draft.parameters.get(name);
        Expr formula = parameter != null ? parameter.value() : ruleFormula(name);
        return formula != null
                ? formula
                : BuiltIns.constant(name)
                        .orElseThrow(() -> origin.error(Names.undefined(name, draft.parameters.keySet())));
    }

    private void requireConstant(String name, Origin origin) {
        if (draft.pools.containsKey(name) || setByEvents.contains(name)) {
            throw origin.error("A range, subscript, 'where' condition or stoichiometry cannot vary, but this one"
                    + " depends on '" + name + "', which "
                    + (setByEvents.contains(name) ? "an event sets" : "is a species")
                    + ". Use a constant parameter.");
        }
    }

    private void addSpecies(Pool pool) {
        if (pool.boundary() || pool.followsRule() || options.fixed().contains(pool.name())) {
            boundary.add(pool.name());
        }
        if (pool.followsRule()) {
            model.add(new Rule(pool.name(), units.count(pool), pool.origin()));
        } else {
            model.add(new Species(pool.name(), units.count(pool), boundary.contains(pool.name()), pool.origin()));
        }
        model.recordByDefault(pool.name());
    }

    private void addParameter(Parameter parameter) {
        Expr value = units.convert(parameter.value());
        if (draft.structural.containsKey(parameter.name())) {
            model.structuralParameter(parameter.name());
            Double set = options.values().get(parameter.name());
            value = set == null ? value : Expr.of(set);
        }
        model.add(new Parameter(parameter.name(), value, parameter.origin()));
    }

    private void addRule(String name, Expr formula, Origin origin) {
        model.add(new Rule(name, units.convert(formula), origin));
    }

    private void addReaction(Flux flux) {
        Origin origin = flux.origin();
        double firings = firingsPerUnit(flux);
        Map<String, Double> changes = new HashMap<>(4);
        List<Reaction.Term> left = new ArrayList<>();
        List<Reaction.Term> right = new ArrayList<>();
        flux.reactants().forEach(term -> addTerm(term, -1, firings, changes, left, right, origin));
        flux.products().forEach(term -> addTerm(term, 1, firings, changes, right, left, origin));
        Optional<NetLaw.Halves> halves = flux.reversible()
                ? new NetLaw(draft, flux, changes, mentions, limits).split(boundary)
                : Optional.empty();
        if (halves.isEmpty()) {
            Expr propensity = units.propensity(flux.law(), firings, draft.tidiesLaws);
            model.add(new Reaction(flux.name(), left, right, propensity, origin));
            return;
        }
        split.add(flux.name());
        Expr forward = units.propensity(halves.get().forward(), firings, true);
        Expr reverse = units.propensity(halves.get().reverse(), firings, true);
        model.add(new Reaction(freeName(flux.name(), "_forward"), left, right, forward, origin));
        model.add(new Reaction(freeName(flux.name(), "_reverse"), right, left, reverse, origin));
    }

    private double firingsPerUnit(Flux flux) {
        if (!Double.isNaN(draft.firingsPerUnit)) {
            return draft.firingsPerUnit * options.scale();
        }
        for (List<Draft.Term> side : List.of(flux.reactants(), flux.products())) {
            for (Draft.Term term : side) {
                if (!boundary.contains(term.species())) {
                    return units.countsPerUnit(pool(term, flux.origin()));
                }
            }
        }
        return options.scale();
    }

    private Pool pool(Draft.Term term, Origin origin) {
        Pool pool = draft.pools.get(term.species());
        if (pool == null) {
            throw origin.error("'" + term.species() + "' is not a species."
                    + Names.suggest(term.species(), draft.pools.keySet(), " Declare it as one."));
        }
        return pool;
    }

    private void addTerm(
            Draft.Term term,
            int sign,
            double firings,
            Map<String, Double> changes,
            List<Reaction.Term> side,
            List<Reaction.Term> otherSide,
            Origin origin) {
        Pool pool = pool(term, origin);
        double count = constants.evaluate(term.stoichiometry(), origin);
        changes.merge(pool.name(), sign * count, Double::sum);
        if (!boundary.contains(pool.name())) {
            count *= constants.evaluate(pool.conversion(), origin) * (units.countsPerUnit(pool) / firings);
        } else if (pool.followsRule() || count != Math.rint(count)) {
            return;
        }
        int whole = Equation.wholeCount(count, pool.name(), origin);
        if (whole != 0) {
            (whole > 0 ? side : otherSide).add(new Reaction.Term(pool.name(), Math.abs(whole)));
        }
    }

    private String freeName(String name, String ending) {
        int subscripts = name.indexOf('[') < 0 ? name.length() : name.indexOf('[');
        String free = name.substring(0, subscripts) + ending + name.substring(subscripts);
        return reactions.containsKey(free) ? freeName(name, ending + "_") : free;
    }

    private void addEvent(Event event) {
        List<Event.Assignment> assignments = new ArrayList<>();
        for (Event.Assignment assignment : event.assignments()) {
            Pool pool = draft.pools.get(assignment.target());
            if (pool != null && pool.volume() != null) {
                requireKnownVolume(event, pool.name(), pool.volume());
                if (resizedByEvents.computeIfAbsent(pool.volume(), this::followsEvents)) {
                    setWhileResized.add(pool.name());
                }
            }
            Expr value = pool == null ? units.convert(assignment.value()) : units.countAt(pool, assignment.value());
            assignments.add(new Event.Assignment(assignment.target(), value));
        }
        model.add(new Event(
                event.name(),
                units.convert(event.trigger()),
                event.delay() == null ? null : units.convert(event.delay()),
                event.priority() == null ? null : units.convert(event.priority()),
                event.trueBeforeStart(),
                event.persistent(),
                event.valuesFromTriggerTime(),
                assignments,
                event.origin()));
    }

    /** Returns whether an event sets a name, or anything from which rules define it. */
    private boolean followsEvents(String name) {
        Set<String> seen = new HashSet<>();
        Deque<String> waiting = new ArrayDeque<>(List.of(name));
        while (!waiting.isEmpty()) {
            String next = waiting.pop();
            Expr formula = ruleFormula(next);
            if (seen.add(next) && formula != null) {
                waiting.addAll(formula.symbols());
            }
        }
        return seen.stream().anyMatch(setByEvents::contains);
    }

    /** The new count is worked out with the size at the time of the new concentration, which must still hold. */
    private void requireKnownVolume(Event event, String species, String volume) {
        boolean waits = event.delay() != null && event.valuesFromTriggerTime();
        if ((waits && (setByEvents.contains(volume) || draft.rules.containsKey(volume)))
                || (setByEvents.contains(volume)
                        && event.assignments().stream()
                                .anyMatch(other -> other.target().equals(volume)))) {
            throw event.origin()
                    .error("Event '" + event.name() + "' sets the concentration of '" + species
                            + "' while the size of '"
                            + volume + "' may change, which is not supported. Make it a species that is given as an"
                            + " amount (substanceOnly, or hasOnlySubstanceUnits).");
        }
    }
}
