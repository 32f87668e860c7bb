package throng.cli.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import throng.SimulationException;

/**
 * Does some work in a new JVM with this one's flags and class path, so that it owes nothing to code compiled earlier.
 * The work and its answer pass through a file, since a user's method or a JVM flag may print.
 */
final class ChildJvm {
    /** These would make the child claim the parent's port. */
    private static final List<String> NOT_INHERITED =
            List.of("-agentlib:jdwp", "-Xrunjdwp", "-Dcom.sun.management.jmxremote");

    private static final int MOST_OUTPUT_QUOTED = 400;

    /** What the child does. */
    interface Work<T extends Serializable> extends Serializable {
        T perform();
    }

    private ChildJvm() {}

    /** Throws a {@link SimulationException} if the child gives no answer within some time. */
    @SuppressWarnings("unchecked") // The child writes what the work returns.
    static <T extends Serializable> T run(Work<T> work, List<String> flags, double mostSeconds)
            throws InterruptedException {
        try {
            Path folder = Files.createTempDirectory("throng-bench");
            List<Path> files = List.of(folder, folder.resolve("exchange"), folder.resolve("output"));
            files.forEach(file -> file.toFile().deleteOnExit());
            try {
                write(work, files.get(1));
                await(command(flags, files.get(1)), files.get(2), mostSeconds);
                return (T) read(files.get(1));
            } finally {
                for (int i = files.size() - 1; i >= 0; i--) {
                    Files.deleteIfExists(files.get(i));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot measure in another JVM (" + e.getMessage() + "). Check that "
                            + System.getProperty("java.io.tmpdir") + " can be written.",
                    e);
        }
    }

    private static List<String> command(List<String> flags, Path exchange) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        if (ModuleLayer.boot().findModule("java.management").isPresent()) {
            ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                    .filter(flag -> NOT_INHERITED.stream().noneMatch(flag::startsWith))
                    .forEach(command::add);
        }
        command.addAll(flags);
        command.addAll(
                List.of("-cp", System.getProperty("java.class.path"), ChildJvm.class.getName(), exchange.toString()));
        return command;
    }

    private static void await(List<String> command, Path output, double mostSeconds)
            throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
        // Their flags are among this JVM's arguments already.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
        Process child = builder.start();
        try {
            if (!child.waitFor((long) mostSeconds, TimeUnit.SECONDS)) {
                throw new SimulationException("Its JVM gave no answer in " + (long) mostSeconds + " s.");
            }
        } finally {
            child.destroyForcibly().onExit().join();
        }
        if (child.exitValue() != 0) {
            String printed = new String(Files.readAllBytes(output), UTF_8)
                    .replaceAll("(?m)^(\\s+at |WARNING: Using incubator).*", "")
                    .replaceAll("\\s+", " ")
                    .strip();
            throw new SimulationException("Its JVM ended with status " + child.exitValue() + ". "
                    + printed.substring(Math.max(0, printed.length() - MOST_OUTPUT_QUOTED)));
        }
    }

    private static void write(Serializable object, Path file) throws IOException {
        try (ObjectOutputStream out = new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            out.writeObject(object);
        }
    }

    private static Object read(Path file) throws IOException {
        try (ObjectInputStream in = new ObjectInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            return in.readObject();
        } catch (ClassNotFoundException e) {
            throw new IOException(e);
        }
    }

    /** The child's entry point. It takes the file that holds the work, and leaves the answer there. */
    public static void main(String[] arguments) throws IOException {
        Thread watcher = new Thread(ChildJvm::endWithParent, "throng-parent-watcher");
        watcher.setDaemon(true);
        watcher.start();
        Path exchange = Path.of(arguments[0]);
        write(((Work<?>) read(exchange)).perform(), exchange);
        Runtime.getRuntime().halt(0);
    }

    /** The parent holds the other end of standard input for as long as it lives. */
    private static void endWithParent() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            // A broken pipe means the same as its end.
        }
        Runtime.getRuntime().halt(1);
    }
}
