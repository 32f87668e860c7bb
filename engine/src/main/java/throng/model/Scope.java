package throng.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A model's names: checks each part against them, and puts built-in constants where a name is not declared. */
final class Scope {
    private enum Kind {
        SPECIES,
        PARAMETER,
        RULE
    }

    private record Definition(Kind kind, Expr formula, Origin origin) {}

    private record Visit(String name, Iterator<String> uses) {}

    private final Map<String, Definition> definitions = new LinkedHashMap<>();

    Scope(List<Species> species, List<Parameter> parameters, List<Rule> rules) {
        species.forEach(s -> define(s.name(), new Definition(Kind.SPECIES, s.initial(), s.origin())));
        parameters.forEach(p -> define(p.name(), new Definition(Kind.PARAMETER, p.value(), p.origin())));
        rules.forEach(r -> define(r.name(), new Definition(Kind.RULE, r.formula(), r.origin())));
    }

    private void define(String name, Definition definition) {
        Definition earlier = definitions.putIfAbsent(name, definition);
        if (earlier != null) {
            int line = earlier.origin().line();
            throw definition
                    .origin()
                    .error("'" + name + "' is defined twice" + (line > 0 ? ", also on line " + line : "")
                            + ". Remove or rename one of them.");
        }
    }

    /** Reactions and events are told apart by name in results and messages. */
    static <T> void requireDistinct(String kind, List<T> parts, Function<T, String> name, Function<T, Origin> origin) {
        Map<String, T> seen = new HashMap<>(2 * parts.size());
        for (T part : parts) {
            T earlier = seen.putIfAbsent(name.apply(part), part);
            if (earlier != null) {
                int line = origin.apply(earlier).line();
                throw origin.apply(part)
                        .error("Two " + kind + " are named '" + name.apply(part) + "'"
                                + (line > 0 ? ", the first on line " + line : "") + ". Rename one of them.");
            }
        }
    }

    Species resolve(Species species) {
        Expr initial = resolve(species.initial(), species.origin());
        return new Species(species.name(), initial, species.boundary(), species.origin());
    }

    Parameter resolve(Parameter parameter) {
        return new Parameter(parameter.name(), resolve(parameter.value(), parameter.origin()), parameter.origin());
    }

    Rule resolve(Rule rule) {
        return new Rule(rule.name(), resolveFixed(rule.formula(), rule.origin()), rule.origin());
    }

    Reaction resolve(Reaction reaction) {
        reaction.reactants().forEach(term -> check(term, reaction));
        reaction.products().forEach(term -> check(term, reaction));
        Expr propensity = resolveFixed(reaction.propensity(), reaction.origin());
        return new Reaction(reaction.name(), reaction.reactants(), reaction.products(), propensity, reaction.origin());
    }

    Event resolve(Event event) {
        Origin origin = event.origin();
        Set<String> targets = new HashSet<>();
        List<Event.Assignment> assignments = new ArrayList<>();
        for (Event.Assignment assignment : event.assignments()) {
            String target = assignment.target();
            if (definition(target, origin).kind() == Kind.RULE) {
                throw origin.error("Event '" + event.name() + "' sets '" + target
                        + "', which a rule already fixes at all times. Set what the rule uses instead.");
            }
            if (!targets.add(target)) {
                throw origin.error("Event '" + event.name() + "' sets '" + target + "' twice. Remove one.");
            }
            assignments.add(new Event.Assignment(target, resolveFixed(assignment.value(), origin)));
        }
        return new Event(
                event.name(),
                resolveFixed(event.trigger(), origin),
                resolveOptional(event.delay(), origin),
                resolveOptional(event.priority(), origin),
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
            if (definitions.containsKey(symbol.name())) {
                return symbol;
            }
            return Notation.constant(symbol.name()).orElseThrow(() -> origin.error(unknown(symbol.name())));
        });
    }

    /** Resolves a formula that is evaluated again and again, and so may not draw random numbers. */
    Expr resolveFixed(Expr formula, Origin origin) {
        if (formula.contains(
                part -> part instanceof Expr.Call call && call.operator().isRandom())) {
            throw origin.error("A random draw is allowed only in an initial value. Give it a name, as in"
                    + " 'k = uniform(1, 2)', and use that name: it is drawn once per replicate.");
        }
        return resolve(formula, origin);
    }

    private @Nullable Expr resolveOptional(@Nullable Expr formula, Origin origin) {
        return formula == null ? null : resolveFixed(formula, origin);
    }

    private void check(Reaction.Term term, Reaction reaction) {
        if (definition(term.species(), reaction.origin()).kind() != Kind.SPECIES) {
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

    private Definition definition(String name, Origin origin) {
        Definition definition = definitions.get(name);
        if (definition == null) {
            throw origin.error(unknown(name));
        }
        return definition;
    }

    void requireName(String name) {
        definition(name, Origin.CODE);
    }

    private String unknown(String name) {
        return Notation.undefined(name, definitions.keySet());
    }

    /** A depth-first search with its own stack, since a chain of definitions can be as long as the file. */
    List<String> evaluationOrder() {
        List<String> order = new ArrayList<>(definitions.size());
        Set<String> entered = new HashSet<>();
        Set<String> placed = new HashSet<>();
        Deque<Visit> path = new ArrayDeque<>();
        path.push(new Visit("", definitions.keySet().iterator()));
        while (path.size() > 1 || path.element().uses().hasNext()) {
            Visit visit = path.element();
            if (!visit.uses().hasNext()) {
                order.add(path.pop().name());
                placed.add(visit.name());
                continue;
            }
            String used = visit.uses().next();
            Definition definition = definitions.get(used);
            if (definition == null || placed.contains(used)) {
                continue;
            }
            if (!entered.add(used)) {
                throw definition
                        .origin()
                        .error("'" + used + "' is defined through itself"
                                + (used.equals(visit.name()) ? "" : ", by way of '" + visit.name() + "'")
                                + ". Give one of the names in the cycle a plain value.");
            }
            path.push(new Visit(used, definition.formula().symbols().iterator()));
        }
        return order;
    }
}
