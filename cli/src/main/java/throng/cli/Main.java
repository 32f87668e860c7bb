package throng.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;

/** The entry point. The launcher script describes the terminal and its own name in system properties. */
public final class Main {
    private Main() {}

    /** Runs one command and exits with its status. */
    public static void main(String[] arguments) {
        System.exit(execute(List.of(arguments)).code);
    }

    static ExitStatus execute(List<String> arguments) {
        // Values reach picocli as text, so it need not load converters for java.sql and java.time.
        System.setProperty("picocli.converters.excludes", "java.*");
        Interruption interruption = new Interruption();
        Thread startup = new Thread(() -> prepare(interruption), "throng-startup");
        startup.setDaemon(true);
        startup.start();
        Context context = new Context(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8)),
                new PrintWriter(new OutputStreamWriter(System.err, UTF_8)),
                Boolean.getBoolean("throng.terminal"),
                System.getProperty("throng.program", "throng"),
                System.getenv(),
                interruption,
                () -> await(startup));
        return Commands.execute(arguments, context);
    }

    /** Runs beside the reading of the arguments and the model. */
    private static void prepare(Interruption interruption) {
        try {
            interruption.listenToSignals();
        } catch (ReflectiveOperationException e) {
            System.err.println("Notice: This Java cannot catch signals, so an interrupted run keeps only its last"
                    + " periodic checkpoint.");
        }
        try {
            VectorModule.load();
        } catch (ReflectiveOperationException e) {
            // The engine finds no vector module, says so and uses the scalar kernel.
        }
    }

    private static void await(Thread thread) {
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
