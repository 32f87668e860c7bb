package throng.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;

/** The entry point. The launcher script describes the terminal and its own name in system properties. */
public final class Main {
    private Main() {}

    /**
     * Runs one command and exits with its status.
     *
     * @throws IOException only in a {@link ArchiveTraining}, if its folder cannot be written
     */
    public static void main(String[] arguments) throws IOException {
        Interruption interruption = new Interruption();
        Thread signals = new Thread(() -> listen(interruption), "throng-signals");
        signals.setDaemon(true);
        signals.start();
        // Values reach picocli as text, so it need not load converters for java.sql and java.time.
        System.setProperty("picocli.converters.excludes", "java.*");
        Context context = new Context(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8)),
                new PrintWriter(new OutputStreamWriter(System.err, UTF_8)),
                Boolean.getBoolean("throng.terminal"),
                System.getProperty("throng.program", "throng"),
                System.getenv(),
                interruption);
        String scratch = System.getProperty("throng.training");
        if (scratch != null) {
            ArchiveTraining.commands(Path.of(scratch).toAbsolutePath())
                    .forEach(words -> Commands.execute(words, context));
        }
        System.exit(Commands.execute(List.of(arguments), context).code);
    }

    private static void listen(Interruption interruption) {
        try {
            interruption.listenToSignals();
        } catch (ReflectiveOperationException e) {
            System.err.println("Notice: This Java cannot catch signals, so an interrupted run keeps only its last"
                    + " periodic checkpoint.");
        }
    }
}
