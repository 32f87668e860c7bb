package throng.internal.notes;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import throng.internal.syntax.Index;
import throng.internal.syntax.SparseFamily;

/**
 * What a text model has beyond its expanded parts.
 *
 * @param indices by name, for the formulas of an experiment
 * @param sparseFamilies by name: the families whose members are left out where they are 0
 */
public record ModelData(Map<String, Index> indices, Map<String, SparseFamily> sparseFamilies, List<Series> series) {
    public static final ModelData NONE = new ModelData(Map.of(), Map.of(), List.of());

    /** Returns the names of the parameters that follow a series. */
    public Set<String> seriesParameters() {
        return series.stream().flatMap(each -> each.parameters().stream()).collect(Collectors.toSet());
    }
}
