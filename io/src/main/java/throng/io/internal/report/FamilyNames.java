package throng.io.internal.report;

/** Reads names such as {@code I[child]}. A label is any text, so only the first and the last bracket count. */
final class FamilyNames {
    private FamilyNames() {}

    /** Returns {@code I[]} for a member of I, since a plain variable may be called I too, and else the name itself. */
    static String group(String name) {
        return isMember(name) ? name.substring(0, name.indexOf('[')) + "[]" : name;
    }

    /** Returns a member's label with its brackets, and the name of a plain variable. */
    static String label(String name) {
        return isMember(name) ? name.substring(name.indexOf('[')) : name;
    }

    private static boolean isMember(String name) {
        return name.indexOf('[') > 0 && name.endsWith("]");
    }
}
