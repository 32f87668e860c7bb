package throng.io.internal.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import throng.internal.syntax.BuiltIns;
import throng.internal.syntax.Equation;
import throng.internal.syntax.ExpansionLimits;
import throng.internal.syntax.Names;
import throng.io.internal.reading.Draft.Flux;
import throng.io.internal.reading.Draft.Pool;
import throng.model.Constraint;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Operator;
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

    private final Model.Builder model;
    private final Units units;
    private final Constants constants;
    private final Directions directions;
    private final Stoichiometries stoichiometries;
    private final Map<String, Flux> reactions = new HashMap<>();
    private final Set<String> boundary = new HashSet<>();
    private final Set<String> setByEvents = new HashSet<>();
    private final Set<String> withRateRule = new LinkedHashSet<>();
    private final Set<String> seriesParameters;

    private Counting(Draft draft, ReadOptions options, ExpansionLimits limits) {
        this.draft = draft;
        this.options = options;
        seriesParameters = draft.findings.data.seriesParameters();

        model = Model.builder(draft.name);
        stoichiometries = new Stoichiometries(options);
        units = new Units(draft, options.scale());
        constants = new Constants(this::constantFormula, options.values(), draft.structural);
        directions = new Directions(draft, options, boundary, this::ruleFormula, limits);

        draft.events.forEach(event -> event.assignments().forEach(change -> setByEvents.add(change.target())));
        draft.rateRules.forEach(rule -> withRateRule.add(rule.variable()));
    }

    public static Model model(Draft draft, ReadOptions options, ExpansionLimits limits) {
        return new Counting(draft, options, limits).build();
    }

    private Model build() {
        options.checkFixed(draft.pools.keySet(), draft.file);
        draft.pools.values().forEach(this::addSpecies);
        draft.reactions.forEach(this::addReaction);
        stoichiometries.conclude(model::notice);
        CountingEvents events = new CountingEvents(draft, units, setByEvents, this::ruleFormula);
        draft.events.forEach(event -> model.add(events.convert(event)));
        CountingRates rates = new CountingRates(draft, units, this::ruleFormula);
        draft.rateRules.forEach(rule -> model.add(rates.convert(rule)));
        draft.constraints.forEach(
                each -> model.add(new Constraint(units.convert(each.condition()), each.message(), each.origin())));
        draft.structural.forEach(this::requireConstant);
        draft.parameters.values().forEach(this::addParameter);
        draft.rules.values().forEach(rule -> addRule(rule.name(), rule.formula(), rule.origin()));
        for (Flux reaction : draft.reactions) {
            // A reaction's name in a formula stands for its rate.
            if (units.otherNames().contains(reaction.name()) && !isDeclared(reaction.name())) {
                addRule(reaction.name(), reaction.law(), reaction.origin());
            }
        }
        draft.unset.forEach(this::addIfUsed);
        if (draft.pools.isEmpty()) {
            recordParameters();
        } else {
            withRateRule.stream().filter(name -> !draft.pools.containsKey(name)).forEach(model::recordByDefault);
        }
        draft.notices.forEach(model::notice);
        directions.conclude(model::notice);
        events.notice().ifPresent(model::notice);
        return model.build();
    }

    private void addIfUsed(String name, Origin origin) {
        if (units.otherNames().contains(name)
                || setByEvents.contains(name)
                || withRateRule.contains(name)
                || draft.structural.containsKey(name)) {
            draft.findings.withoutValue.add(name);
            addParameter(new Parameter(name, Expr.of(Double.NaN), origin));
        }
    }

    /** Without species, what is worth recording is what rules and events change. */
    private void recordParameters() {
        List<String> changing = Stream.concat(
                        Stream.concat(
                                draft.parameters.keySet().stream().filter(setByEvents::contains),
                                withRateRule.stream()),
                        draft.rules.keySet().stream())
                .distinct()
                .toList();
        if (changing.isEmpty()) {
            throw new Origin(draft.file, 0)
                    .error("The model has no species, and no rule or event changes a parameter, so there is nothing to"
                            + " simulate. Add a reaction.");
        }
        changing.forEach(model::recordByDefault);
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
        Flux reaction = isDeclared(name) ? null : reactions().get(name);
        return rule != null ? rule.formula() : reaction == null ? null : reaction.law();
    }

    /** Few models look a reaction up by name. */
    private Map<String, Flux> reactions() {
        if (reactions.isEmpty()) {
            draft.reactions.forEach(reaction -> reactions.putIfAbsent(reaction.name(), reaction));
        }
        return reactions;
    }

    private Expr constantFormula(String name, Origin origin) {
        requireConstant(name, origin);
        if (draft.unset.containsKey(name) || draft.findings.withoutValue.contains(name)) {
            return Constants.supplied(name, options.values(), origin);
        }
        Parameter parameter = draft.parameters.get(name);
        Expr formula = parameter != null ? parameter.value() : ruleFormula(name);
        return formula != null
                ? formula
                : BuiltIns.constant(name)
                        .orElseThrow(() -> origin.error(Names.undefined(name, draft.parameters.keySet())));
    }

    private void requireConstant(String name, Origin origin) {
        if (draft.pools.containsKey(name) || setByEvents.contains(name)) {
            throw Constants.varying(name, setByEvents.contains(name) ? "an event sets" : "is a species", origin);
        }
        if (withRateRule.contains(name)) {
            throw Constants.varying(name, "has a rate rule", origin);
        }
        if (seriesParameters.contains(name)) {
            throw Constants.varying(name, "is a series", origin);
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
            draft.findings.withoutValue.remove(parameter.name());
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
        double firingsPerUnit = firingsPerUnit(flux);
        List<Stoichiometries.Entry> entries = new ArrayList<>(4);
        List<Reaction.Burst> bursts = new ArrayList<>(0);
        for (Draft.Term term : flux.reactants()) {
            if (Equation.isDrawn(term.stoichiometry())) {
                throw Equation.drawnReactant(term.species(), origin);
            }
            addEntry(term, true, origin, firingsPerUnit, entries);
        }
        for (Draft.Term term : flux.products()) {
            if (Equation.isDrawn(term.stoichiometry())) {
                bursts.add(burst(term, flux, firingsPerUnit));
            } else {
                addEntry(term, false, origin, firingsPerUnit, entries);
            }
        }
        Stoichiometries.Sides sides = stoichiometries.of(flux, entries);
        List<Reaction.Term> left = sides.left();
        List<Reaction.Term> right = sides.right();
        double firings = firingsPerUnit / sides.multiplier();
        boolean waits = flux.law() instanceof Expr.Call call && call.operator() == Operator.AFTER;
        if (waits || !bursts.isEmpty()) {
            if (sides.multiplier() != 1) {
                throw origin.error(
                        "Reaction '" + flux.name()
                                + "' has after() or a drawn stoichiometry, so its equation cannot be multiplied through. Give it whole numbers.");
            }
            // Such a reaction has no reverse, so its law is never split.
            model.add(new Reaction(
                    flux.name(),
                    left,
                    right,
                    waits ? units.convert(flux.law()) : units.propensity(flux.law(), firings, draft.tidiesLaws),
                    origin,
                    bursts));
            return;
        }
        Optional<NetLaw.Halves> halves = directions.halves(flux, () -> changes(flux));
        if (halves.isEmpty()) {
            Expr propensity = units.propensity(flux.law(), firings, draft.tidiesLaws);
            model.add(new Reaction(flux.name(), left, right, propensity, origin));
            return;
        }
        String there = directionName(flux.name(), "_forward", reactions().keySet());
        String back = directionName(flux.name(), "_reverse", reactions().keySet());
        draft.findings.reverseHalves.put(there, back);
        Expr forward = units.propensity(halves.get().forward(), firings, true);
        Expr reverse = units.propensity(halves.get().reverse(), firings, true);
        model.add(new Reaction(there, left, right, forward, origin));
        model.add(new Reaction(back, right, left, reverse, origin));
    }

    /** A scale changes how many bursts there are, and not their size. */
    private Reaction.Burst burst(Draft.Term term, Flux flux, double firingsPerUnit) {
        Pool pool = pool(term, flux.origin());
        if (pool.followsRule()
                || constants.evaluate(pool.conversion(), flux.origin()) != 1
                || units.countsPerUnit(pool) != firingsPerUnit) {
            throw flux.origin()
                    .error("Reaction '" + flux.name() + "' draws its number of '" + pool.name()
                            + "', which has a rule, a" + " conversion factor or other units. Make it a plain species.");
        }
        return new Reaction.Burst(pool.name(), units.convert(term.stoichiometry()));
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

    /** Adds a term in individuals for each firing. */
    private void addEntry(
            Draft.Term term, boolean isReactant, Origin origin, double firings, List<Stoichiometries.Entry> entries) {
        Pool pool = pool(term, origin);
        double count = constants.evaluate(term.stoichiometry(), origin);
        if (!boundary.contains(pool.name())) {
            count *= constants.evaluate(pool.conversion(), origin) * (units.countsPerUnit(pool) / firings);
        } else if (pool.followsRule() || count != Math.rint(count)) {
            return;
        }
        entries.add(new Stoichiometries.Entry(pool.name(), isReactant, count));
    }

    /** Returns what a reaction does to each species, as written. */
    private Map<String, Double> changes(Flux flux) {
        Map<String, Double> changes = new HashMap<>(4);
        for (Draft.Term term : flux.reactants()) {
            changes.merge(term.species(), -constants.evaluate(term.stoichiometry(), flux.origin()), Double::sum);
        }
        for (Draft.Term term : flux.products()) {
            changes.merge(term.species(), constants.evaluate(term.stoichiometry(), flux.origin()), Double::sum);
        }
        return changes;
    }

    /** Returns a free name for one direction of a reaction. */
    static String directionName(String name, String ending, Set<String> taken) {
        int subscripts = name.indexOf('[') < 0 ? name.length() : name.indexOf('[');
        String free = name.substring(0, subscripts) + ending + name.substring(subscripts);
        return taken.contains(free) ? directionName(name, ending + "_", taken) : free;
    }
}
