package throng.io.internal.reading;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.internal.syntax.Names;
import throng.model.Origin;

/** Gathers the errors of one kind, so that one message gives the first in full and the places of the rest. */
public final class RepeatedFault {
    private final Set<String> places = new LinkedHashSet<>();
    private @Nullable InputException first;

    /** Takes an error, and the name of the part of the model that has it. */
    public void add(InputException error, String name, Origin origin) {
        first = first == null ? error : first;
        places.add(name + " (line " + origin.line() + ")");
    }

    public void throwIfAny() {
        if (first != null) {
            List<String> others = places.stream().skip(1).toList();
            throw others.isEmpty()
                    ? first
                    : new InputException(
                            first.getMessage() + " The same holds for " + Names.some(others, 20) + ".", first);
        }
    }
}
