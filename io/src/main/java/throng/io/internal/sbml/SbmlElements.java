package throng.io.internal.sbml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The elements of SBML's core in Levels 2 and 3, with the children and attributes that some version allows each. */
final class SbmlElements {
    /** Each line is {@code element: children: attributes}; a {@code !} marks an attribute that must be there. */
    private static final String TABLE = """
            sbml: model: level! version!
            model: listOfFunctionDefinitions listOfUnitDefinitions listOfCompartmentTypes listOfSpeciesTypes \
            listOfCompartments listOfSpecies listOfParameters listOfInitialAssignments listOfRules listOfConstraints \
            listOfReactions listOfEvents: substanceUnits timeUnits volumeUnits areaUnits lengthUnits extentUnits \
            conversionFactor
            listOfFunctionDefinitions: functionDefinition:
            functionDefinition: math: id!
            listOfUnitDefinitions: unitDefinition:
            unitDefinition: listOfUnits: id!
            listOfUnits: unit:
            unit: : kind! exponent scale multiplier offset
            listOfCompartmentTypes: compartmentType:
            compartmentType: :
            listOfSpeciesTypes: speciesType:
            speciesType: :
            listOfCompartments: compartment:
            compartment: : id! compartmentType spatialDimensions size units outside constant
            listOfSpecies: species:
            species: : id! speciesType compartment! initialAmount initialConcentration substanceUnits spatialSizeUnits \
            hasOnlySubstanceUnits boundaryCondition charge constant conversionFactor
            listOfParameters: parameter:
            parameter: : id! value units constant
            listOfInitialAssignments: initialAssignment:
            initialAssignment: math: symbol!
            listOfRules: assignmentRule rateRule algebraicRule:
            assignmentRule: math: variable!
            rateRule: math: variable!
            listOfConstraints: constraint:
            constraint: math:
            listOfReactions: reaction:
            reaction: listOfReactants listOfProducts listOfModifiers kineticLaw: id! reversible fast compartment
            listOfReactants: speciesReference:
            listOfProducts: speciesReference:
            speciesReference: stoichiometryMath: species! stoichiometry constant
            stoichiometryMath: math:
            listOfModifiers: modifierSpeciesReference:
            modifierSpeciesReference: : species!
            kineticLaw: math listOfParameters listOfLocalParameters: timeUnits substanceUnits
            listOfLocalParameters: localParameter:
            localParameter: : id! value units constant
            listOfEvents: event:
            event: trigger delay priority listOfEventAssignments: timeUnits useValuesFromTriggerTime
            trigger: math: initialValue persistent
            delay: math:
            priority: math:
            listOfEventAssignments: eventAssignment:
            eventAssignment: math: variable!
            """;

    private static final Set<String> ON_ANY_ELEMENT = Set.of("id", "name", "metaid", "sboTerm");

    static final Set<String> NUMBERS = words("exponent scale multiplier offset spatialDimensions size initialAmount"
            + " initialConcentration value stoichiometry");

    static final Set<String> FLAGS = words("constant hasOnlySubstanceUnits boundaryCondition reversible fast"
            + " useValuesFromTriggerTime initialValue persistent");

    /** These only describe the model, and JSBML is not given them. */
    static final Set<String> DESCRIPTIVE = words("name metaid sboTerm units outside charge compartmentType speciesType"
            + " volumeUnits areaUnits lengthUnits listOfCompartmentTypes listOfSpeciesTypes listOfModifiers");

    record Entry(Set<String> children, Set<String> attributes, List<String> required) {}

    private static final Entry LEAF = new Entry(Set.of(), ON_ANY_ELEMENT, List.of());
    private static final Map<String, Entry> ENTRIES = new HashMap<>();

    static {
        TABLE.lines().forEach(line -> {
            String[] fields = line.split(":", -1);
            Set<String> attributes = new HashSet<>(ON_ANY_ELEMENT);
            List<String> required = new ArrayList<>();
            for (String listed : new TreeSet<>(words(fields[2]))) {
                String key = listed.replace("!", "");
                attributes.add(key);
                if (!key.equals(listed)) {
                    required.add(key);
                }
            }
            ENTRIES.put(fields[0], new Entry(words(fields[1]), attributes, required));
        });
    }

    private SbmlElements() {}

    static Entry of(String element) {
        return ENTRIES.getOrDefault(element, LEAF);
    }

    private static Set<String> words(String text) {
        return text.isBlank() ? Set.of() : Set.of(text.strip().split(" ", -1));
    }
}
