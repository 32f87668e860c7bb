package throng.internal.catalogue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import throng.InputException;
import throng.internal.methods.Method;
import throng.internal.methods.custom.AdaptedMethod;
import throng.method.CustomMethod;

/** Finds the user's own methods. It asks the thread's class loader, since that is the one to which Spark adds jars. */
final class ClassPathMethods {
    private ClassPathMethods() {}

    /** Returns the built-in methods and then the user's, by name. None of those may take a reserved name. */
    static List<Method> addedTo(List<Method> builtIn, List<String> reserved) {
        Set<String> taken = new HashSet<>(reserved);
        taken.add("auto");
        builtIn.forEach(method -> taken.add(method.name()));
        List<Method> found = new ArrayList<>();
        for (AdaptedMethod method : load()) {
            String start = "The method " + method.custom().getClass().getName() + " on the class path is named '"
                    + method.name() + "'";
            if (!method.name().matches("[a-z][a-z0-9-]*")) {
                throw new InputException(start + ". Use lower-case letters, digits and hyphens, with a letter first.");
            }
            if (!taken.add(method.name())) {
                throw new InputException(start + ", as another method is. Rename it.");
            }
            found.add(method);
        }
        found.sort(Comparator.comparing(Method::name));
        found.addAll(0, builtIn);
        return found;
    }

    private static List<AdaptedMethod> load() {
        List<AdaptedMethod> methods = new ArrayList<>();
        try {
            for (CustomMethod custom : ServiceLoader.load(CustomMethod.class)) {
                methods.add(new AdaptedMethod(String.valueOf(custom.name()), custom));
            }
        } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
            throw new InputException(
                    "A method on the class path cannot be loaded (" + e.getMessage()
                            + (e.getCause() == null ? "" : ": " + e.getCause())
                            + "). Rebuild its jar for this Java, or take it off the class path.",
                    e);
        }
        return methods;
    }
}
