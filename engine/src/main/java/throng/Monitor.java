package throng;

/** Watches a run, from the thread that started it. */
@FunctionalInterface
public interface Monitor {
    /** Hears nothing and never cancels. */
    Monitor NONE = progress -> true;

    /** Called about ten times a second and once at the end. Returns false to cancel the run. */
    boolean proceed(Progress progress);
}
