package throng.cli;

import org.jspecify.annotations.Nullable;
import throng.Monitor;
import throng.Progress;

/** Shows a run's rate and time left: one redrawn line on a terminal, elsewhere plain lines that grow rarer. */
final class ProgressDisplay implements Monitor, AutoCloseable {
    private static final double FIRST_SECONDS = 0.3;
    private static final double REDRAW_SECONDS = 0.2;
    private static final double LEAST_SECONDS_BETWEEN_LINES = 1;
    private static final double MOST_SECONDS_BETWEEN_LINES = 60;

    /** A line that wraps cannot be redrawn. */
    private static final int TERMINAL_WIDTH = 79;

    private static final String CLEAR_LINE = "\r\033[K";

    private final Context context;
    private final boolean simulating;
    private double due = FIRST_SECONDS;
    private boolean drawn;
    private String activity = "";

    // Rates are taken since the older of two marks, which leaves out the JIT's warm-up and what a resumed run had
    // saved.
    private @Nullable Progress older;
    private @Nullable Progress newer;

    /** A simulation counts replicates; theory and a merge count points. */
    ProgressDisplay(Context context, boolean simulating) {
        this.context = context;
        this.simulating = simulating;
    }

    /** Shows these words from now on, for work whose length is not known. */
    void say(String words) {
        activity = words;
    }

    @Override
    public boolean proceed(Progress now) {
        // Until the first event, a resumed run is still counting what it had saved.
        if (older == null || newer == null || (simulating && older.events() == 0)) {
            older = now;
            newer = now;
            return !context.interruption().requested();
        }
        if (now.seconds() >= 2 * newer.seconds() && now.replicates() > newer.replicates()) {
            older = newer;
            newer = now;
        }
        if (now.seconds() >= due && now.replicates() < now.total()) {
            show(activity.isEmpty() ? describe(older, now) : activity, now.seconds());
        }
        return !context.interruption().requested();
    }

    private void show(String line, double seconds) {
        if (context.terminal()) {
            due = seconds + REDRAW_SECONDS;
            drawn = true;
            context.err().print(CLEAR_LINE + line.substring(0, Math.min(line.length(), TERMINAL_WIDTH)));
            context.err().flush();
        } else {
            due = seconds + Math.max(LEAST_SECONDS_BETWEEN_LINES, Math.min(seconds, MOST_SECONDS_BETWEEN_LINES));
            context.tell(line);
        }
    }

    private String describe(Progress since, Progress now) {
        String unit = simulating ? "replicates" : "points";
        String line = (int) (100.0 * now.replicates() / now.total()) + "% of " + Text.count(now.total()) + " " + unit;
        double seconds = now.seconds() - since.seconds();
        long done = now.replicates() - since.replicates();
        if (seconds > 0 && now.events() > since.events()) {
            line += ", " + Text.magnitude((now.events() - since.events()) / seconds) + " events/s";
        } else if (seconds > 0 && done > 0) {
            line += ", " + Text.magnitude(done / seconds) + " " + unit + "/s";
        }
        if (seconds > 0 && done > 0) {
            line += ", " + Text.duration(Math.ceil(seconds / done * (now.total() - now.replicates()))) + " left";
        }
        return line;
    }

    @Override
    public void close() {
        if (drawn) {
            context.err().print(CLEAR_LINE);
            context.err().flush();
        }
    }
}
