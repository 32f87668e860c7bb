package throng.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import throng.internal.names.NameIndex;

/** A model's names: checks each part against them, and puts built-in constants where a name is not declared. */
@SuppressWarnings("ReferenceEquality") // A part is kept if substitution returns the same formula.
final class Scope {
    private record Visit(int number, Iterator<String> uses) {}

    private final List<Species> species;
    private final List<Parameter> parameters;
    private final List<Rule> rules;

    /** Numbers the species, then the parameters, then the rules. */
    private final NameIndex names;

    Scope(List<Species> species, List<Parameter> parameters, List<Rule> rules) {
        this.species = List.copyOf(species);
        this.parameters = List.copyOf(parameters);
        this.rules = List.copyOf(rules);
        names = new NameIndex(firstRule() + rules.size());
        species.forEach(each -> define(each.name(), each.origin()));
        parameters.forEach(each -> define(each.name(), each.origin()));
        rules.forEach(each -> define(each.name(), each.origin()));
    }

    private void define(String name, Origin origin) {
        int earlier = names.numberOf(name);
        if (earlier >= 0) {
            int line = origin(earlier).line();
            throw origin.error("'" + name + "' is defined twice" + (line > 0 ? ", also on line " + line : "")
                    + ". Remove or rename one of them.");
        }
        names.add(name);
    }

    private int firstRule() {
        return species.size() + parameters.size();
    }

    private Expr formula(int number) {
        if (number < species.size()) {
            return species.get(number).initial();
        }
        return number < firstRule()
                ? parameters.get(number - species.size()).value()
                : rules.get(number - firstRule()).formula();
    }

    private Origin origin(int number) {
        if (number < species.size()) {
            return species.get(number).origin();
        }
        return number < firstRule()
                ? parameters.get(number - species.size()).origin()
                : rules.get(number - firstRule()).origin();
    }

    /** Reactions and events are told apart by name in results and messages. */
    static <T> void requireDistinct(String kind, List<T> parts, Function<T, String> name, Function<T, Origin> origin) {
        NameIndex seen = new NameIndex(parts.size());
        for (T part : parts) {
            int earlier = seen.numberOf(name.apply(part));
            seen.add(name.apply(part));
            if (earlier >= 0) {
                int line = origin.apply(parts.get(earlier)).line();
                throw origin.apply(part)
                        .error("Two " + kind + " are named '" + name.apply(part) + "'"
                                + (line > 0 ? ", the first on line " + line : "") + ". Rename one of them.");
            }
        }
    }

    Species resolve(Species species) {
        Expr initial = resolveDrawn(species.initial(), species.origin());
        return initial == species.initial()
                ? species
                : new Species(species.name(), initial, species.boundary(), species.origin());
    }

    Parameter resolve(Parameter parameter) {
        Expr value = resolveDrawn(parameter.value(), parameter.origin());
        return value == parameter.value() ? parameter : new Parameter(parameter.name(), value, parameter.origin());
    }

    Rule resolve(Rule rule) {
        Expr formula = resolveFixed(rule.formula(), rule.origin());
        return formula == rule.formula() ? rule : new Rule(rule.name(), formula, rule.origin());
    }

    Reaction resolve(Reaction reaction) {
        reaction.reactants().forEach(term -> check(term, reaction));
        reaction.products().forEach(term -> check(term, reaction));
        Origin origin = reaction.origin();
        Expr propensity = reaction.waitingTime().isPresent()
                ? resolveWaiting(reaction, reaction.waitingTime().get())
                : resolveFixed(reaction.propensity(), origin);
        if (propensity == reaction.propensity() && reaction.bursts().isEmpty()) {
            return reaction;
        }
        List<Reaction.Burst> bursts = new ArrayList<>();
        for (Reaction.Burst burst : reaction.bursts()) {
            check(new Reaction.Term(burst.species(), 1), reaction);
            bursts.add(new Reaction.Burst(burst.species(), resolveDrawn(burst.size(), origin)));
        }
        return new Reaction(reaction.name(), reaction.reactants(), reaction.products(), propensity, origin, bursts);
    }

    private Expr resolveWaiting(Reaction reaction, Expr waitingTime) {
        List<Reaction.Term> reactants = reaction.reactants();
        if (reactants.size() != 1 || reactants.get(0).count() != 1) {
            throw reaction.origin()
                    .error("Reaction '" + reaction.name() + "' uses after(), which needs one reactant: the individual"
                            + " that waits. Let an ordinary reaction make an intermediate species, and let that wait.");
        }
        String waiting = reactants.get(0).species();
        if (species.get(names.numberOf(waiting)).boundary()) {
            throw reaction.origin()
                    .error(
                            "Reaction '" + reaction.name() + "' uses after(), but '" + waiting
                                    + "' is a boundary species,"
                                    + " which has no individuals to wait. Make it an ordinary one, and list it as a product too.");
        }
        return Expr.call(Operator.AFTER, resolveDrawn(waitingTime, reaction.origin()));
    }

    RateRule resolve(RateRule rule) {
        if (numberOf(rule.variable(), rule.origin()) >= firstRule()) {
            throw rule.origin()
                    .error("'" + rule.variable()
                            + "' has a rate rule, but a rule already fixes it at all times. Remove one.");
        }
        return new RateRule(rule.variable(), resolveFixed(rule.rate(), rule.origin()), rule.origin());
    }

    Event resolve(Event event) {
        Origin origin = event.origin();
        Set<String> targets = new HashSet<>();
        List<Event.Assignment> assignments = new ArrayList<>();
        for (Event.Assignment assignment : event.assignments()) {
            String target = assignment.target();
            if (numberOf(target, origin) >= firstRule()) {
                throw origin.error("Event '" + event.name() + "' sets '" + target
                        + "', which a rule already fixes at all times. Set what the rule uses instead.");
            }
            if (!targets.add(target)) {
                throw origin.error("Event '" + event.name() + "' sets '" + target + "' twice. Remove one.");
            }
            assignments.add(new Event.Assignment(target, resolveDrawn(assignment.value(), origin)));
        }
        return new Event(
                event.name(),
                resolveFixed(event.trigger(), origin),
                event.delay() == null ? null : resolveDrawn(event.delay(), origin),
                event.priority() == null ? null : resolveFixed(event.priority(), origin),
                event.trueBeforeStart(),
                event.persistent(),
                event.valuesFromTriggerTime(),
                assignments,
                origin);
    }

    Constraint resolve(Constraint constraint) {
        Origin origin = constraint.origin();
        return new Constraint(resolveFixed(constraint.condition(), origin), constraint.message(), origin);
    }

    private Expr resolve(Expr formula, Origin origin) {
        return formula.substitute(symbol -> {
            if (names.numberOf(symbol.name()) >= 0) {
                return symbol;
            }
            return Notation.constant(symbol.name()).orElseThrow(() -> origin.error(unknown(symbol.name())));
        });
    }

    /** Resolves a formula that is evaluated again and again, and so may not draw random numbers. */
    Expr resolveFixed(Expr formula, Origin origin) {
        if (formula.contains(Scope::isDraw)) {
            requireNoAfter(formula, origin);
            throw origin.error("A random draw is allowed only in an initial value, an event's assignments and delay, a"
                    + " product's stoichiometry, and after(). Give it a name, as in"
                    + " 'k = uniform(1, 2)', and use that name: it is drawn once per replicate.");
        }
        return resolve(formula, origin);
    }

    private Expr resolveDrawn(Expr formula, Origin origin) {
        requireNoAfter(formula, origin);
        return resolve(formula, origin);
    }

    private static void requireNoAfter(Expr formula, Origin origin) {
        if (formula.contains(part -> part instanceof Expr.Call call && call.operator() == Operator.AFTER)) {
            throw origin.error("after() stands alone in place of a propensity, as in 'E => I; after(gamma(4, 1))'."
                    + " Such a reaction has no rate, so no formula can use it or the reaction's name.");
        }
    }

    static boolean isDraw(Expr part) {
        return part instanceof Expr.Call call && call.operator().isRandom();
    }

    private void check(Reaction.Term term, Reaction reaction) {
        if (numberOf(term.species(), reaction.origin()) >= species.size()) {
            throw reaction.origin()
                    .error("Reaction '" + reaction.name() + "' changes '" + term.species()
                            + "', which is not a species. Declare it as one.");
        }
        if (term.count() < 0) {
            throw reaction.origin()
                    .error("Reaction '" + reaction.name() + "' has a negative number of '" + term.species()
                            + "'. Move it to the other side.");
        }
    }

    private int numberOf(String name, Origin origin) {
        int number = names.numberOf(name);
        if (number < 0) {
            throw origin.error(unknown(name));
        }
        return number;
    }

    void requireName(String name) {
        numberOf(name, Origin.CODE);
    }

    private String unknown(String name) {
        return Notation.undefined(name, names.names());
    }

    /** A depth-first search with its own stack, since a chain of definitions can be as long as the file. */
    List<String> evaluationOrder() {
        List<String> order = new ArrayList<>(names.size());
        BitSet entered = new BitSet();
        BitSet placed = new BitSet();
        Deque<Visit> path = new ArrayDeque<>();
        path.push(new Visit(-1, names.names().iterator()));
        while (path.size() > 1 || path.element().uses().hasNext()) {
            Visit visit = path.element();
            if (!visit.uses().hasNext()) {
                order.add(names.name(path.pop().number()));
                placed.set(visit.number());
                continue;
            }
            String name = visit.uses().next();
            int used = names.numberOf(name);
            if (used < 0 || placed.get(used)) {
                continue;
            }
            if (entered.get(used)) {
                throw origin(used)
                        .error("'" + name + "' is defined through itself"
                                + (used == visit.number() ? "" : ", by way of '" + names.name(visit.number()) + "'")
                                + ". Give one of the names in the cycle a plain value.");
            }
            entered.set(used);
            Expr formula = formula(used);
            path.push(new Visit(
                    used,
                    formula instanceof Expr.Constant
                            ? Collections.emptyIterator()
                            : formula.symbols().iterator()));
        }
        return order;
    }
}
