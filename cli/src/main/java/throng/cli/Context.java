package throng.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import throng.io.ResultFolder;

/**
 * The process around a command. Results go to {@code out}; progress, notices and errors to {@code err}.
 *
 * @param terminal whether {@code err} is a screen on which a line can be redrawn
 * @param program what the user types to start Throng
 * @param results takes the result that a command has written, whose tables may still be in memory
 */
record Context(
        Writer out,
        PrintWriter err,
        boolean terminal,
        String program,
        Map<String, String> environment,
        Interruption interruption,
        Consumer<ResultFolder> results) {
    private static final int MOST_LISTED = 10;

    Context(
            Writer out,
            PrintWriter err,
            boolean terminal,
            String program,
            Map<String, String> environment,
            Interruption interruption) {
        this(out, err, terminal, program, environment, interruption, result -> {});
    }

    /** Standard output cannot be written, which is no fault when its reader has simply seen enough. */
    static final class OutputException extends UncheckedIOException {
        private static final long serialVersionUID = 1;

        OutputException(IOException cause) {
            super("Cannot write to standard output (" + cause.getMessage() + "). Check the free space.", cause);
        }

        boolean readerHasLeft() {
            String reason = String.valueOf(Objects.requireNonNull(getCause()).getMessage());
            // On Windows, Java's own pipes are sockets, which fail in other words.
            return reason.contains("pipe") || reason.equals(wordsForAClosedPipe());
        }

        /** Java gives no error number, only the system's words in the user's language. So this breaks a pipe. */
        private static String wordsForAClosedPipe() {
            try {
                Pipe pipe = Pipe.open();
                pipe.source().close();
                try (Pipe.SinkChannel sink = pipe.sink()) {
                    sink.write(ByteBuffer.allocate(1));
                }
                return "";
            } catch (IOException e) {
                return String.valueOf(e.getMessage());
            }
        }
    }

    void print(CharSequence text) {
        try {
            out.append(text);
        } catch (IOException e) {
            throw new OutputException(e);
        }
    }

    void println(String line) {
        print(Text.printable(line) + "\n");
    }

    void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            throw new OutputException(e);
        }
    }

    /** Writes a line to standard error, after all that has been printed so far. */
    void tell(String line) {
        flush();
        err.println(Text.printable(line));
        err.flush();
    }

    /** Tells the first few sentences, each after a word such as "Notice", and says where the rest are. */
    void tellSome(String kind, List<String> sentences, String rest) {
        sentences.stream().limit(MOST_LISTED).forEach(sentence -> tell(kind + ": " + sentence));
        if (sentences.size() > MOST_LISTED) {
            tell("... and " + Text.count(sentences.size() - MOST_LISTED) + " more" + rest + ".");
        }
    }
}
