package throng.io.internal.format;

import java.util.regex.Pattern;

/** The names of a result folder's files. See results-schema/README.md. */
public final class FileNames {
    public static final String RUN = "run.json";
    public static final String REPORT = "report.html";
    public static final String STATE = "state";
    public static final String CHECKPOINT = STATE + "/checkpoint.json";
    public static final String LOCK = STATE + "/lock";

    /** Files are deleted on the word of run.json, so it may name only these beside it, and those below in state/. */
    public static final Pattern PUBLISHED = Pattern.compile("[\\w-]+\\.parquet|model(\\.\\w+)?|data-[\\w-]+\\.csv");

    public static final Pattern NUMBERED = Pattern.compile(STATE + "/(\\d{6,18})\\.(inputs|state|rows|staged|tmp)");

    private FileNames() {}

    public static String table(String name) {
        return name + ".parquet";
    }

    /** Returns the name of the model's copy, which keeps a plain extension. */
    static String modelCopy(String original) {
        String copy = "model." + original.substring(original.lastIndexOf('.') + 1);
        return original.contains(".")
                        && !copy.endsWith(".parquet")
                        && PUBLISHED.matcher(copy).matches()
                ? copy
                : "model";
    }
}
