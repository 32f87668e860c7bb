package throng.io.internal.reading;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import throng.internal.notes.ModelData;

/** What a reader learns about a file besides the model. */
public final class Findings {
    /** The species and parameters to which the file gives no value. */
    public final Set<String> withoutValue = new HashSet<>();

    /** What the file calls things for people, by id. */
    public final Map<String, String> displayNames = new LinkedHashMap<>();

    /** The name of each split net law's reverse reaction, by that of its forward one. */
    public final Map<String, String> reverseHalves = new HashMap<>();

    /** Whether an initial count of 2.5 is 2. */
    public boolean halvesToEven;

    /** The name of the unit of each species that the file measures in moles, or in a multiple of them. */
    public final Map<String, String> molarUnits = new HashMap<>();

    /** Whether a prefix or a volume suggests that those units are meant, and not just a default. */
    public boolean unitsSeemMeant;

    /** The data files that the model reads, by the names that it gives them. */
    public final Map<String, byte[]> dataFiles = new TreeMap<>();

    public ModelData data = ModelData.NONE;

    /** The compartment of each species that stands for a concentration, if the compartment has a rate rule. */
    public final Map<String, String> movingVolumes = new HashMap<>();
}
