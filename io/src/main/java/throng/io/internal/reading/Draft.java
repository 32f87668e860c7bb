package throng.io.internal.reading;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import throng.model.Constraint;
import throng.model.Event;
import throng.model.Expr;
import throng.model.Origin;
import throng.model.Parameter;
import throng.model.RateRule;
import throng.model.Rule;

/**
 * A model in SBML's terms, as the text and SBML readers fill it in: amounts, concentrations and reversible reactions.
 * {@link Counting} turns it into a model of counts.
 */
public final class Draft {
    /**
     * A species.
     *
     * @param volume the compartment by which its name in a formula is divided, or null if the name means an amount
     * @param amount its amount at the start or, if it follows a rule, at all times
     * @param countsPerUnit the individuals in one unit of its amount, before {@code --scale}
     * @param conversion what its stoichiometries are multiplied by
     */
    public record Pool(
            String name,
            @Nullable String volume,
            Expr amount,
            boolean followsRule,
            boolean boundary,
            double countsPerUnit,
            Expr conversion,
            Origin origin) {}

    public record Term(String species, Expr stoichiometry) {}

    /** A reaction whose law gives units of extent per time, and may be the net rate of both directions. */
    public record Flux(
            String name, List<Term> reactants, List<Term> products, Expr law, boolean reversible, Origin origin) {}

    public final String name;
    public final String file;
    public final Findings findings;
    public final Map<String, Pool> pools = new LinkedHashMap<>();
    public final Map<String, Parameter> parameters = new LinkedHashMap<>();
    public final Map<String, Rule> rules = new LinkedHashMap<>();
    public final List<RateRule> rateRules = new ArrayList<>();
    public final List<Flux> reactions = new ArrayList<>();
    public final List<Event> events = new ArrayList<>();
    public final List<Constraint> constraints = new ArrayList<>();
    public final List<String> notices = new ArrayList<>();

    /** Names without a value. Each becomes a parameter, which the settings must supply, if the model uses it. */
    public final Map<String, Origin> unset = new LinkedHashMap<>();

    /** The parameters and rules that are the sizes of compartments. */
    public final Set<String> compartments = new HashSet<>();

    /** The names whose values the reader has already used, each with the place that first needed it. */
    public final Map<String, Origin> structural = new LinkedHashMap<>();

    /** The firings in one unit of extent before {@code --scale}, or NaN for those of the species that change. */
    public double firingsPerUnit = Double.NaN;

    /** Whether laws are rearranged into a coefficient times counts even where no unit has to be converted. */
    public boolean tidiesLaws;

    /** How this format marks a reaction as one-way. */
    public String oneWayRemedy = "";

    /** How this format marks a reaction as reversible. */
    public String twoWayRemedy = "";

    public Draft(String name, String file, Findings findings) {
        this.name = name;
        this.file = file;
        this.findings = findings;
    }
}
