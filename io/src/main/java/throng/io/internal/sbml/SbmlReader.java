package throng.io.internal.sbml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sbml.jsbml.Compartment;
import org.sbml.jsbml.EventAssignment;
import org.sbml.jsbml.KineticLaw;
import org.sbml.jsbml.LocalParameter;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.SpeciesReference;
import org.sbml.jsbml.Trigger;
import throng.internal.syntax.ExpansionLimits;
import throng.internal.syntax.Names;
import throng.io.internal.reading.Counting;
import throng.io.internal.reading.Draft;
import throng.io.internal.reading.Findings;
import throng.io.internal.reading.ReadOptions;
import throng.io.internal.reading.RepeatedFault;
import throng.io.internal.sbml.Values.Given;
import throng.model.Constraint;
import throng.model.Event;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Operator;
import throng.model.Origin;
import throng.model.Parameter;
import throng.model.RateRule;
import throng.model.Rule;

/** Reads core SBML, Levels 2 and 3, and the draws of {@code distrib}. A flag that Level 3 requires and a file omits takes Level 2's default. */
public final class SbmlReader {
    private static final Expr ONE = Expr.of(1);

    private final SbmlValidator screen;
    private final org.sbml.jsbml.Model sbml;
    private final Values values;
    private final Draft draft;
    private final ReadOptions options;
    private final Map<String, Compartment> compartments = new HashMap<>();
    private final Set<String> reactions = new HashSet<>();
    private final List<SpeciesReference> namedStoichiometries = new ArrayList<>();
    private final List<String> withoutStoichiometry = new ArrayList<>();
    private final RepeatedFault withoutLaw = new RepeatedFault();
    private int unnamedEvents;

    private SbmlReader(
            String xml,
            String file,
            String defaultName,
            ReadOptions options,
            Findings findings,
            ExpansionLimits limits) {
        this.options = options;
        screen = new SbmlValidator(xml, file, options, findings);
        sbml = screen.model();
        values = new Values(sbml, screen, limits);
        draft = new Draft(screen.modelId().isEmpty() ? defaultName : screen.modelId(), file, findings);
    }

    public static Model read(String xml, String file, String defaultName, ReadOptions options, Findings findings) {
        ExpansionLimits limits = new ExpansionLimits(xml.length());
        return Counting.model(
                new SbmlReader(xml, file, defaultName, options, findings, limits).fill(), options, limits);
    }

    private Draft fill() {
        draft.tidiesLaws = true;
        draft.twoWayRemedy = "with reversible=\"true\"";
        draft.oneWayRemedy = "with reversible=\"false\"";
        if (options.amountsInUnits()) {
            draft.firingsPerUnit = SubstanceUnits.ofExtent(sbml, screen.origin(sbml));
        }
        sbml.getListOfCompartments().forEach(compartment -> compartments.put(compartment.getId(), compartment));
        sbml.getListOfSpecies().forEach(this::addSpecies);
        for (org.sbml.jsbml.Parameter parameter : sbml.getListOfParameters()) {
            Expr value = parameter.isSetValue() ? Expr.of(parameter.getValue()) : null;
            addValue(parameter.getId(), value, screen.origin(parameter));
        }
        for (org.sbml.jsbml.Rule rule : sbml.getListOfRules()) {
            if (rule instanceof org.sbml.jsbml.RateRule rate) {
                addRateRule(rate);
            }
        }
        sbml.getListOfEvents().forEach(this::addEvent);
        sbml.getListOfConstraints().forEach(this::addConstraint);
        // All laws come first, since any of them may name a stoichiometry.
        List<Expr> laws = sbml.getListOfReactions().stream().map(this::law).toList();
        withoutLaw.throwIfAny();
        for (int i = 0; i < laws.size(); i++) {
            addReaction(sbml.getReaction(i), laws.get(i));
        }
        namedStoichiometries.forEach(this::addStoichiometry);
        addCompartments();
        values.checkNames(reactions);

        if (!withoutStoichiometry.isEmpty()) {
            draft.notices.add("A missing stoichiometry is taken as 1: " + Names.some(withoutStoichiometry) + ".");
        }
        return draft;
    }

    private void addValue(String name, @Nullable Expr attribute, Origin origin) {
        Given given = values.take(name, attribute, origin);
        if (given != null && given.isRule()) {
            draft.rules.put(name, new Rule(name, given.formula(), given.origin()));
        } else if (given != null) {
            draft.parameters.put(name, new Parameter(name, given.formula(), given.origin()));
        } else {
            draft.unset.put(name, origin);
        }
    }

    /** Comes last, when it is known which sizes are used. */
    private void addCompartments() {
        List<String> withoutSize = new ArrayList<>();
        for (Compartment compartment : sbml.getListOfCompartments()) {
            String name = compartment.getId();
            boolean guessed = !compartment.isSetSize() && !values.isAssigned(name) && values.isMentioned(name);
            if (guessed) {
                withoutSize.add(name);
            }
            Expr size = compartment.isSetSize() ? Expr.of(compartment.getSize()) : guessed ? ONE : null;
            addValue(name, size, screen.origin(compartment));
            draft.compartments.add(name);
        }
        if (!withoutSize.isEmpty()) {
            draft.notices.add("A compartment without a size is given size 1: " + Names.some(withoutSize) + ".");
        }
    }

    private void addSpecies(Species species) {
        String name = species.getId();
        Origin origin = screen.origin(species);
        String place = species.getCompartment();
        Compartment compartment = compartments.get(place);
        if (compartment == null) {
            throw origin.error("Species '" + name + "' is in '" + place + "', which is not a compartment."
                    + Names.suggest(place, compartments.keySet(), " Declare it."));
        }
        boolean isPoint = compartment.isSetSpatialDimensions() && compartment.getSpatialDimensions() == 0;
        boolean meansAmount = isPoint || (species.isSetHasOnlySubstanceUnits() && species.getHasOnlySubstanceUnits());
        boolean givenAsAmount = values.isAssigned(name) ? meansAmount : species.isSetInitialAmount();
        boolean hasValue = species.isSetInitialAmount() || species.isSetInitialConcentration();
        double value = species.isSetInitialAmount() ? species.getInitialAmount() : species.getInitialConcentration();
        Given given = values.take(name, hasValue ? Expr.of(value) : null, origin);
        if (given == null) {
            draft.findings.withoutValue.add(name);
            given = new Given(Expr.of(0), false, origin);
            givenAsAmount = true;
        }
        SubstanceUnits.molar(species, sbml).ifPresent(unit -> {
            draft.findings.molarUnits.put(name, unit);
            draft.findings.unitsSeemMeant |=
                    !unit.equals("mole") || (compartment.isSetSize() && compartment.getSize() != 1);
        });
        Expr size = meansAmount && givenAsAmount ? ONE : values.symbol(place, origin);
        String factor = species.isSetConversionFactor() ? species.getConversionFactor() : modelConversionFactor();
        draft.pools.put(
                name,
                new Draft.Pool(
                        name,
                        meansAmount ? null : place,
                        givenAsAmount ? given.formula() : Expr.call(Operator.MULTIPLY, given.formula(), size),
                        given.isRule(),
                        isBoundary(species) || (species.isSetConstant() && species.getConstant()),
                        options.amountsInUnits() ? SubstanceUnits.ofSpecies(species, sbml, origin) : 1,
                        factor.isEmpty() ? ONE : values.symbol(factor, origin),
                        given.origin()));
    }

    private String modelConversionFactor() {
        return sbml.isSetConversionFactor() ? sbml.getConversionFactor() : "";
    }

    private static boolean isBoundary(Species species) {
        return species.isSetBoundaryCondition() && species.getBoundaryCondition();
    }

    /** Returns a reaction's law, and adds its local parameters. */
    private Expr law(Reaction reaction) {
        String name = reaction.getId();
        Origin origin = screen.origin(reaction);
        KineticLaw law = reaction.getKineticLaw();
        Map<String, Expr> locals = new HashMap<>();
        for (LocalParameter local : law == null ? List.<LocalParameter>of() : law.getListOfLocalParameters()) {
            String qualified = name + "." + local.getId();
            locals.put(local.getId(), Expr.symbol(qualified));
            addValue(qualified, local.isSetValue() ? Expr.of(local.getValue()) : null, screen.origin(local));
        }
        Expr rate = values.formula(law, locals, origin);
        if (rate == null) {
            String fault = "Reaction '" + name + "' has no kinetic law, so it cannot be simulated. Give it one.";
            withoutLaw.add(origin.error(fault), name, origin);
        }
        return rate == null ? ONE : rate;
    }

    private void addReaction(Reaction reaction, Expr rate) {
        String name = reaction.getId();
        Origin origin = screen.origin(reaction);
        reactions.add(name);
        draft.reactions.add(new Draft.Flux(
                name,
                terms(reaction.getListOfReactants(), name),
                terms(reaction.getListOfProducts(), name),
                rate,
                !reaction.isSetReversible() || reaction.getReversible(),
                origin));
    }

    @SuppressWarnings("deprecation") // JSBML marks what only Level 2 has.
    private List<Draft.Term> terms(List<SpeciesReference> side, String reaction) {
        List<Draft.Term> terms = new ArrayList<>();
        for (SpeciesReference reference : side) {
            Origin origin = screen.origin(reference);
            Draft.Pool pool = draft.pools.get(reference.getSpecies());
            if (pool != null && (pool.followsRule() || pool.boundary()) && !isBoundary(sbml.getSpecies(pool.name()))) {
                throw origin.error("Reaction '" + reaction + "' changes '" + pool.name() + "', which "
                        + (pool.followsRule() ? "a rule sets" : "is constant")
                        + ". Give it boundaryCondition=\"true\".");
            }
            Expr count = values.formula(reference.getStoichiometryMath(), Map.of(), origin);
            boolean isNamed = sbml.getLevel() == 3 && reference.isSetId();
            if (isNamed) {
                namedStoichiometries.add(reference);
            }
            if (isNamed && (values.isAssigned(reference.getId()) || values.isMentioned(reference.getId()))) {
                count = values.symbol(reference.getId(), origin);
            } else if (sbml.getLevel() == 3 && !reference.isSetStoichiometry()) {
                withoutStoichiometry.add(reference.getSpecies() + " in " + reaction);
            }
            terms.add(new Draft.Term(reference.getSpecies(), count == null ? stoichiometry(reference) : count));
        }
        return terms;
    }

    private static Expr stoichiometry(SpeciesReference reference) {
        return reference.isSetStoichiometry() ? Expr.of(reference.getStoichiometry()) : ONE;
    }

    /** A stoichiometry that formulas name is a parameter, which shapes the model. */
    private void addStoichiometry(SpeciesReference reference) {
        if (values.isMentioned(reference.getId())) {
            addValue(reference.getId(), stoichiometry(reference), screen.origin(reference));
            draft.structural.putIfAbsent(reference.getId(), screen.origin(reference));
        }
    }

    private void addRateRule(org.sbml.jsbml.RateRule rule) {
        Origin origin = screen.origin(rule);
        Expr rate = values.formula(rule, Map.of(), origin);
        values.symbol(rule.getVariable(), origin);
        // Since Level 3 Version 2 the formula may be absent, and the variable then keeps its value.
        draft.rateRules.add(new RateRule(rule.getVariable(), rate == null ? Expr.of(0) : rate, origin));
    }

    private void addConstraint(org.sbml.jsbml.Constraint constraint) {
        Origin origin = screen.origin(constraint);
        Expr condition = values.formula(constraint, Map.of(), origin);
        String message = screen.element(constraint).attributes().getOrDefault(Element.MESSAGE, "");
        if (condition != null) {
            draft.constraints.add(new Constraint(condition, message.strip().replaceAll("\\s+", " "), origin));
        }
    }

    private void addEvent(org.sbml.jsbml.Event event) {
        Origin origin = screen.origin(event);
        Trigger trigger = event.getTrigger();
        Expr condition = values.formula(trigger, Map.of(), origin);
        String name = event.isSetId() ? event.getId() : "event " + ++unnamedEvents;
        if (condition == null) {
            draft.notices.add("Event '" + name + "' has no trigger, so it never fires.");
            return;
        }
        List<Event.Assignment> assignments = new ArrayList<>();
        for (EventAssignment assignment : event.getListOfEventAssignments()) {
            Origin place = screen.origin(assignment);
            Expr value = values.formula(assignment, Map.of(), place);
            if (value != null) {
                values.symbol(assignment.getVariable(), place);
                assignments.add(new Event.Assignment(assignment.getVariable(), value));
            }
        }
        draft.events.add(new Event(
                name,
                condition,
                values.formula(event.getDelay(), Map.of(), origin),
                values.formula(event.getPriority(), Map.of(), origin),
                !trigger.isSetInitialValue() || trigger.getInitialValue(),
                !trigger.isSetPersistent() || trigger.getPersistent(),
                !event.isSetUseValuesFromTriggerTime() || event.getUseValuesFromTriggerTime(),
                assignments,
                origin));
    }
}
