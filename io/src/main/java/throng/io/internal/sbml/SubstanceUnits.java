package throng.io.internal.sbml;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.Unit;
import org.sbml.jsbml.UnitDefinition;
import throng.InputException;
import throng.internal.syntax.BuiltIns;
import throng.internal.syntax.FormulaPrinter;
import throng.model.Origin;

/** Works out how many individuals a unit of substance is, for {@code --amounts units}. */
final class SubstanceUnits {
    private static final double ITEMS_PER_MOLE = 6.02214076e23;

    private SubstanceUnits() {}

    static double ofSpecies(Species species, Model model, Origin origin) {
        return items(unitOf(species, model), model, "species '" + species.getId() + "'", origin);
    }

    private static String unitOf(Species species, Model model) {
        String fallback = model.getLevel() == 2 ? "substance" : model.getSubstanceUnits();
        return species.isSetSubstanceUnits() ? species.getSubstanceUnits() : fallback;
    }

    /** Returns a species' unit in words, such as "mole" or "× 1e-6 mole", if it is a multiple of the mole. */
    static Optional<String> molar(Species species, Model model) {
        String unit = unitOf(species, model);
        UnitDefinition definition = definition(unit, model);
        if (definition == null) {
            return unit.equals("mole") || (unit.equals("substance") && model.getLevel() == 2)
                    ? Optional.of("mole")
                    : Optional.empty();
        }
        double moles = items(definition) / ITEMS_PER_MOLE;
        if (!(moles > 0 && Double.isFinite(moles))
                || definition.getListOfUnits().stream().noneMatch(part -> part.getKind() == Unit.Kind.MOLE)) {
            return Optional.empty();
        }
        double rounded = Double.parseDouble(String.format(Locale.ROOT, "%.5e", moles));
        return Optional.of(rounded == 1 ? "mole" : "× " + FormulaPrinter.number(rounded) + " mole");
    }

    /** Returns NaN if the model does not say. */
    static double ofExtent(Model model, Origin origin) {
        return model.getLevel() == 3 && model.isSetExtentUnits()
                ? items(model.getExtentUnits(), model, "the reactions' extent", origin)
                : Double.NaN;
    }

    private static @Nullable UnitDefinition definition(String unit, Model model) {
        return model.isSetListOfUnitDefinitions()
                ? model.getListOfUnitDefinitions().stream()
                        .filter(candidate -> candidate.getId().equals(unit))
                        .findFirst()
                        .orElse(null)
                : null;
    }

    private static double items(String unit, Model model, String owner, Origin origin) {
        UnitDefinition definition = definition(unit, model);
        double items = definition != null
                ? items(definition)
                : ofKind(unit.equals("substance") && model.getLevel() == 2 ? "mole" : unit);
        if (!(items > 0) || Double.isInfinite(items)) {
            throw unknown(unit, owner, origin);
        }
        return items;
    }

    private static double items(UnitDefinition definition) {
        double items = definition.getUnitCount() == 0 ? Double.NaN : 1;
        for (Unit unit : definition.getListOfUnits()) {
            double multiplier = unit.isSetMultiplier() ? unit.getMultiplier() : 1;
            double power = Double.parseDouble("1e" + (unit.isSetScale() ? unit.getScale() : 0));
            double one = multiplier * power * ofKind(unit.getKind().getName());
            items *= unit.isSetExponent() && unit.getExponent() != 1 ? Double.NaN : one;
        }
        return items;
    }

    private static double ofKind(String kind) {
        return switch (kind) {
            case "mole" -> ITEMS_PER_MOLE;
            case "avogadro" -> BuiltIns.SBML_AVOGADRO;
            case "item", "dimensionless" -> 1;
            default -> Double.NaN;
        };
    }

    private static InputException unknown(String unit, String owner, Origin origin) {
        return origin.error("--amounts units cannot count " + owner + ": "
                + (unit.isEmpty() ? "it has no unit" : "its unit '" + unit + "' is not a multiple of mole or item")
                + ". Give the number of individuals per unit with --scale instead.");
    }
}
