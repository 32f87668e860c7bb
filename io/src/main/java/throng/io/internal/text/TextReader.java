package throng.io.internal.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import throng.internal.syntax.BuiltIns;
import throng.internal.syntax.Equation;
import throng.internal.syntax.ExpansionLimits;
import throng.internal.syntax.Names;
import throng.internal.syntax.WrittenFormula;
import throng.io.internal.data.DataFiles;
import throng.io.internal.reading.Counting;
import throng.io.internal.reading.Draft;
import throng.io.internal.reading.Findings;
import throng.io.internal.reading.ReadOptions;
import throng.io.internal.reading.RepeatedFault;
import throng.io.internal.text.Families.Definition;
import throng.model.Constraint;
import throng.model.Event;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Operator;
import throng.model.Origin;
import throng.model.RateRule;

/** Reads a text model: parses it, expands its families, and hands the draft on to be put in counts. */
public final class TextReader {
    private final Draft draft;
    private final Families families;
    private final Map<String, Definition> definitions;
    private final Roles roles;
    private final Map<String, String> reactionPlaces = new HashMap<>();
    private final List<String> mayLackValue = new ArrayList<>();
    private final Set<String> labels = new HashSet<>();
    private final RepeatedFault withoutRate = new RepeatedFault();
    private int unnamedReactions;
    private int unnamedEvents;

    private TextReader(TextOutline source, Draft draft, ReadOptions options, DataFiles files, ExpansionLimits limits) {
        this.draft = draft;
        draft.twoWayRemedy = "with '->'";
        draft.oneWayRemedy = "with '=>'";
        draft.notices.addAll(source.notices);
        families = new Families(source, draft, options, files, limits);
        definitions = families.allDefinitions();
        roles = new Roles(draft, definitions, options);
        for (Statement statement : source.main.statements()) {
            WrittenFormula.Name label = statement.body() instanceof Statement.Reaction reaction
                    ? reaction.name()
                    : statement.body() instanceof Statement.Event event ? event.name() : null;
            if (label != null) {
                labels.add(label.name());
            }
        }
    }

    private Draft fill(TextOutline source) {
        source.main.statements().forEach(this::add);
        withoutRate.throwIfAny();
        definitions.putAll(families.ownDefinitions());
        draft.findings.data = families.data();
        if (roles.hasCompartments()) {
            draft.reactions.forEach(reaction -> roles.place(reaction, reactionPlaces.get(reaction.name())));
        }
        roles.fill(families.mentioned, mayLackValue);
        StrayElements.refuse(
                source.main.statements(),
                families,
                name -> draft.pools.containsKey(name) || families.mentioned.containsKey(name));
        findUnset();
        if (!families.redefined.isEmpty()) {
            draft.notices.add("A name with two values takes the later, as in Antimony: "
                    + Names.some(families.redefined) + ". Remove the one that is not meant.");
        }
        draft.findings.displayNames.putAll(source.annotations.displayNames);
        if (source.annotations.hasMoles) {
            draft.pools.keySet().forEach(species -> draft.findings.molarUnits.put(species, "units"));
            draft.findings.unitsSeemMeant = source.annotations.hasMultipleOfMoles
                    || draft.compartments.stream()
                            .map(definitions::get)
                            .anyMatch(size -> size != null && !size.formula().equals(Expr.of(1)));
        }
        return draft;
    }

    /** Whatever else a formula names is a parameter. A missing member of a family is left for the model to refuse. */
    private void findUnset() {
        Set<String> known = new HashSet<>(labels);
        known.add("time");
        List<Set<String>> declared = List.of(draft.pools.keySet(), draft.parameters.keySet(), draft.rules.keySet());
        declared.forEach(names -> names.forEach(name -> known.add(Names.family(name))));
        // Only families are looked up, so a member of one need not be known.
        draft.reactions.stream()
                .map(Draft.Flux::name)
                .filter(name -> Names.family(name).equals(name))
                .forEach(known::add);
        families.mentioned.entrySet().stream()
                .filter(use -> !known.contains(Names.family(use.getKey()))
                        && BuiltIns.constant(use.getKey()).isEmpty())
                .sorted(Comparator.comparingInt(use -> use.getValue().line()))
                .forEach(use -> draft.unset.put(use.getKey(), use.getValue()));
    }

    public static Model read(
            String text, String file, String defaultName, ReadOptions options, DataFiles files, Findings findings) {
        ExpansionLimits limits = new ExpansionLimits(text.length());
        TextOutline source = new TextOutline(text, file, defaultName);
        Draft draft = new Draft(source.main.name(), file, findings);
        return Counting.model(new TextReader(source, draft, options, files, limits).fill(source), options, limits);
    }

    private void add(Statement statement) {
        Origin origin = statement.origin();
        if (statement.body() instanceof Statement.Declaration declared) {
            families.forEach(statement, bound -> {
                String name = families.target(declared.name(), bound, origin);
                roles.declare(name, declared.traits(), compartment(declared.compartment(), bound, origin), origin);
            });
        } else if (statement.body() instanceof Statement.Value value && value.formula() == null) {
            families.forEach(statement, bound -> mayLackValue.add(families.target(value.name(), bound, origin)));
        } else if (statement.body() instanceof Statement.Reaction reaction) {
            WrittenFormula.Name name = reaction.name() != null ? reaction.name() : unnamed(true);
            families.forEach(statement, bound -> add(reaction, label(name, bound, origin), bound, origin));
            if (families.hasTables() && statement.where() == null) {
                declareAll(reaction, origin);
            }
        } else if (statement.body() instanceof Statement.Event event) {
            WrittenFormula.Name name = event.name() != null ? event.name() : unnamed(false);
            families.forEach(statement, bound -> add(event, label(name, bound, origin), bound, origin));
        } else if (statement.body() instanceof Statement.Rate rate) {
            families.forEach(statement, bound -> add(rate, bound, origin));
        } else if (statement.body() instanceof Statement.Limit limit) {
            families.forEach(statement, bound -> add(limit, bound, origin));
        } else if (statement.body() instanceof Statement.Index index) {
            // Checks the range even if no statement uses it.
            families.index(index.name());
        }
    }

    /** A reaction is left out where a sparse table makes its law 0, but its species are species all the same. */
    private void declareAll(Statement.Reaction reaction, Origin origin) {
        for (List<Equation.Term> side :
                List.of(reaction.equation().reactants(), reaction.equation().products())) {
            side.stream()
                    .filter(term -> term.species().subscripts().size() == 1)
                    .forEach(term -> families.forEach(
                            new Statement(new Statement.Declaration(term.species(), List.of(), null), null, origin),
                            bound -> roles.react(
                                    families.target(term.species(), bound, origin), term.boundary(), null, origin)));
        }
    }

    private WrittenFormula.Name unnamed(boolean reaction) {
        String name;
        do {
            name = reaction ? "_J" + unnamedReactions++ : "_E" + unnamedEvents++;
        } while (labels.contains(name));
        return new WrittenFormula.Name(name);
    }

    /** A family's name without subscripts gets the values of its indices. */
    private String label(WrittenFormula.Name name, Map<String, Expr> bound, Origin origin) {
        String label = families.label(name, bound, origin);
        if (name.subscripts().isEmpty() && !bound.isEmpty()) {
            label += bound.values().stream()
                    .map(value -> families.expander.spell(value, origin))
                    .collect(Collectors.joining(",", "[", "]"));
        }
        mayLackValue.add(label);
        return label;
    }

    private @Nullable String compartment(WrittenFormula.@Nullable Name name, Map<String, Expr> bound, Origin origin) {
        return name == null ? null : families.target(name, bound, origin);
    }

    private void add(Statement.Reaction reaction, String name, Map<String, Expr> bound, Origin origin) {
        Equation equation = reaction.equation();
        String compartment = compartment(reaction.compartment(), bound, origin);
        List<Draft.Term> reactants = terms(equation.reactants(), compartment, bound, origin);
        List<Draft.Term> products = terms(equation.products(), compartment, bound, origin);
        Expr law = optional(reaction.law(), bound, origin);
        if (law == null) {
            Definition elsewhere = definitions.remove(name);
            if (elsewhere == null) {
                String fault = "Reaction '" + name + "' has no rate. Write it after the ';', on the same line.";
                withoutRate.add(origin.error(fault), name, origin);
                return;
            }
            law = elsewhere.formula();
        }
        if (compartment != null) {
            reactionPlaces.put(name, compartment);
        }
        draft.reactions.add(new Draft.Flux(name, reactants, products, law, equation.reversible(), origin));
    }

    private List<Draft.Term> terms(
            List<Equation.Term> side, @Nullable String compartment, Map<String, Expr> bound, Origin origin) {
        List<Draft.Term> terms = new ArrayList<>(side.size());
        for (Equation.Term term : side) {
            String species = families.target(term.species(), bound, origin);
            roles.react(species, term.boundary(), compartment, origin);
            terms.add(new Draft.Term(species, families.expander.expand(term.count(), bound, origin)));
        }
        return List.copyOf(terms);
    }

    private void add(Statement.Event event, String name, Map<String, Expr> bound, Origin origin) {
        Expr trigger = families.expander.expand(event.trigger(), bound, origin);
        if (!isCondition(trigger, event.trigger())) {
            throw origin.error("The trigger of an event must be a condition, as in 'at (time >= 30)'.");
        }
        List<Event.Assignment> assignments = new ArrayList<>();
        for (Statement.Assignment assignment : event.assignments()) {
            assignments.add(new Event.Assignment(
                    families.target(assignment.target(), bound, origin),
                    families.expander.expand(assignment.value(), bound, origin)));
        }
        draft.events.add(new Event(
                name,
                trigger,
                optional(event.delay(), bound, origin),
                optional(event.priority(), bound, origin),
                event.trueBeforeStart(),
                event.persistent(),
                event.valuesFromTriggerTime(),
                assignments,
                origin));
    }

    private void add(Statement.Rate rate, Map<String, Expr> bound, Origin origin) {
        String variable = families.target(rate.name(), bound, origin);
        // A variable without an initial value is then reported as any other such name is.
        families.mentioned.putIfAbsent(variable, origin);
        draft.rateRules.add(new RateRule(variable, families.expander.expand(rate.formula(), bound, origin), origin));
    }

    private void add(Statement.Limit limit, Map<String, Expr> bound, Origin origin) {
        Expr condition = families.expander.expand(limit.condition(), bound, origin);
        if (!isCondition(condition, limit.condition())) {
            throw origin.error("A constraint must be a condition, as in 'constraint: X < 100'.");
        }
        draft.constraints.add(new Constraint(condition, "", origin));
    }

    /** Catches {@code at 30:} and {@code at start:}, which would be true from the outset and so never fire. */
    private boolean isCondition(Expr trigger, WrittenFormula written) {
        if (trigger instanceof Expr.Call call) {
            return call.operator().isCondition() || call.operator() == Operator.PIECEWISE;
        }
        if (trigger instanceof Expr.Symbol symbol) {
            Definition definition = definitions.get(symbol.name());
            return definition == null
                    || definition.isRule()
                    || !(definition.formula() instanceof Expr.Constant number)
                    || number.value() == 0;
        }
        return trigger instanceof Expr.Constant && written instanceof WrittenFormula.Call;
    }

    private @Nullable Expr optional(@Nullable WrittenFormula formula, Map<String, Expr> bound, Origin origin) {
        return formula == null ? null : families.expander.expand(formula, bound, origin);
    }
}
