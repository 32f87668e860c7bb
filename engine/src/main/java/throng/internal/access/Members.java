package throng.internal.access;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.Arrays;

/** Reaches the private members of Throng's own public classes. */
public final class Members {
    private Members() {}

    public static <T> T field(Object owner, String name, Class<T> type) {
        try {
            Field field = owner.getClass().getDeclaredField(name);
            field.setAccessible(true);
            return type.cast(field.get(owner));
        } catch (ReflectiveOperationException e) {
            throw mismatch(e);
        }
    }

    /** Calls the constructor whose parameters have just the classes of the arguments. */
    public static <T> T construct(Class<T> type, Object... arguments) {
        Class<?>[] classes = new Class<?>[arguments.length];
        Arrays.setAll(classes, i -> arguments[i].getClass());
        try {
            Constructor<T> constructor = type.getDeclaredConstructor(classes);
            constructor.setAccessible(true);
            return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            throw mismatch(e);
        }
    }

    private static LinkageError mismatch(ReflectiveOperationException cause) {
        return new LinkageError("Throng's jars are from different releases", cause);
    }
}
