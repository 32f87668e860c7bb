package throng.cli.server;

import com.google.gson.JsonObject;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads what a command writes to a terminal, so that any command's progress reaches the client. A line that is drawn
 * over the last is progress, and is sent at once. Notices are kept for the end.
 */
final class TerminalReader extends Writer {
    private static final String CLEAR_LINE = "\r\033[K";
    private static final String NOTICE = "Notice: ";
    private static final Pattern PERCENTAGE = Pattern.compile("(\\d{1,3})% of");

    private final Messages client;
    private final StringBuilder unread = new StringBuilder();
    private final List<String> notices = new ArrayList<>();

    TerminalReader(Messages client) {
        this.client = client;
    }

    @Override
    public void write(char[] text, int from, int length) {
        unread.append(text, from, length);
    }

    @Override
    public void flush() {
        String text =
                unread.substring(Math.max(0, unread.lastIndexOf(CLEAR_LINE))).replace(CLEAR_LINE, "");
        unread.setLength(0);
        if (text.startsWith(NOTICE)) {
            notices.add(text.substring(NOTICE.length()).stripTrailing());
        } else if (!text.isEmpty() && !text.endsWith("\n")) {
            JsonObject progress = Messages.of("progress");
            progress.addProperty("text", text);
            Matcher share = PERCENTAGE.matcher(text);
            if (share.find()) {
                progress.addProperty("fraction", Math.min(1, Integer.parseInt(share.group(1)) / 100.0));
            }
            client.send(progress);
        }
    }

    @Override
    public void close() {
        flush();
    }

    List<String> notices() {
        return notices;
    }
}
