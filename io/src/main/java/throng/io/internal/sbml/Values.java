package throng.io.internal.sbml;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sbml.jsbml.AssignmentRule;
import org.sbml.jsbml.FunctionDefinition;
import org.sbml.jsbml.MathContainer;
import org.sbml.jsbml.Model;
import throng.internal.syntax.Expander;
import throng.internal.syntax.ExpansionLimits;
import throng.internal.syntax.Names;
import throng.internal.syntax.Vocabulary;
import throng.model.Expr;
import throng.model.Origin;

/** A document's formulas, and the rules and initial assignments that override the values in its attributes. */
final class Values implements Vocabulary {
    record Given(Expr formula, boolean isRule, Origin origin) {}

    private final SbmlValidator screen;
    private final Expander expander;
    private final Map<String, Given> assigned = new LinkedHashMap<>();
    private final Map<String, Origin> mentioned = new LinkedHashMap<>();
    private final Map<String, Expr> symbols = new HashMap<>();
    private final Set<String> defined = new HashSet<>();

    Values(Model model, SbmlValidator screen, ExpansionLimits limits) {
        this.screen = screen;
        expander = new Expander(this, limits);
        for (FunctionDefinition function : model.getListOfFunctionDefinitions()) {
            if (function.isSetMath()) {
                MathMl.Formula lambda = screen.formula(function);
                expander.define(function.getId(), lambda.parameters(), lambda.body(), screen.origin(function));
            }
        }
        model.getListOfInitialAssignments().forEach(each -> assign(each.getVariable(), each, false));
        for (org.sbml.jsbml.Rule rule : model.getListOfRules()) {
            if (rule instanceof AssignmentRule assignment) {
                assign(assignment.getVariable(), rule, true);
            }
        }
    }

    /** Since Level 3 Version 2 the formula may be absent, and the element then has no effect. */
    private void assign(String name, MathContainer part, boolean isRule) {
        Origin origin = screen.origin(part);
        Expr formula = formula(part, Map.of(), origin);
        Given earlier = formula == null ? null : assigned.put(name, new Given(formula, isRule, origin));
        if (earlier != null) {
            throw origin.error("'" + name + "' has two values: it is also assigned on line "
                    + earlier.origin().line() + ". Remove one.");
        }
    }

    @Nullable
    Expr formula(@Nullable MathContainer part, Map<String, Expr> locals, Origin origin) {
        return part == null || !part.isSetMath()
                ? null
                : expander.expand(screen.formula(part).body(), locals, origin);
    }

    /** An id is only ever an id: the clock and the constants have elements of their own. */
    @Override
    public Expr symbol(String name, Origin origin) {
        return symbols.computeIfAbsent(name, key -> {
            mentioned.put(name, origin);
            return Expr.symbol(name);
        });
    }

    /** Returns a name's rule or initial assignment or, if it has neither, the value from its attributes. */
    @Nullable
    Given take(String name, @Nullable Expr attribute, Origin origin) {
        Given given = assigned.remove(name);
        if (given == null && attribute != null) {
            given = new Given(attribute, false, origin);
        }
        defined.add(name);
        return given;
    }

    boolean isAssigned(String name) {
        return assigned.containsKey(name);
    }

    boolean isMentioned(String name) {
        return mentioned.containsKey(name);
    }

    /** Checks that every name that is assigned or used has been taken, or is a reaction. */
    void checkNames(Set<String> reactions) {
        assigned.forEach((name, given) -> {
            throw given.origin()
                    .error("'" + name + "' is assigned, but is not a species, compartment or parameter."
                            + Names.suggest(name, symbols.keySet(), " Declare it."));
        });
        mentioned.forEach((name, origin) -> {
            if (!defined.contains(name) && !reactions.contains(name)) {
                throw origin.error(Names.undefined(name, defined));
            }
        });
    }
}
