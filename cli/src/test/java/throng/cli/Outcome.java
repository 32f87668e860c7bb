package throng.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import throng.testing.Places;

/** How a command ended, and what it printed. */
record Outcome(int status, String out, String err) {
    static final String SCHOOL = Places.project("examples/sir-school.ant").toString();

    /** Splits a line at spaces, and puts the next value in place of each lone question mark. */
    static List<String> words(String line, Object... values) {
        Iterator<Object> next = List.of(values).iterator();
        List<String> words = new ArrayList<>();
        for (String word : line.split(" +", -1)) {
            if (!word.isEmpty()) {
                words.add(word.equals("?") ? next.next().toString() : word);
            }
        }
        return words;
    }

    static Context context(Writer out, Writer err, boolean terminal, Map<String, String> environment) {
        return new Context(out, new PrintWriter(err), terminal, "throng", environment, new Interruption());
    }

    /** Runs a command in this JVM. */
    static Outcome of(String line, Object... values) {
        return of(Map.of(), line, values);
    }

    static Outcome of(Map<String, String> environment, String line, Object... values) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        ExitStatus status = Commands.execute(words(line, values), context(out, err, false, environment));
        return new Outcome(status.code, out.toString(), err.toString());
    }

    /** Returns the standard output of a command that must have succeeded. */
    String done() {
        assertEquals(0, status, err);
        return out;
    }
}
