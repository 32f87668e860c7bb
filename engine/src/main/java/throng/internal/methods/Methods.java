package throng.internal.methods;

import java.util.List;
import throng.InputException;
import throng.internal.setup.Setup;
import throng.internal.syntax.Names;

/** The list of all methods, and the choice among them. */
public final class Methods {
    public static final List<Method> ALL = List.of(new Direct());

    private Methods() {}

    /** A method, and a sentence that says why it was taken. */
    public record Choice(Method method, String reason) {}

    /** Returns the method that the settings name, or picks an exact one from the model alone. */
    public static Choice choose(Setup setup) {
        String name = setup.settings().method;
        if (name.equals("auto")) {
            return new Choice(ALL.get(0), "It is the only exact method.");
        }
        List<String> names = ALL.stream().map(Method::name).toList();
        if (!names.contains(name)) {
            throw new InputException("--method: there is no method '" + name + "'." + Names.suggest(name, names, "")
                    + " The methods are auto, " + String.join(", ", names) + ".");
        }
        return new Choice(ALL.get(names.indexOf(name)), "It was asked for.");
    }
}
