package throng.bench;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A checkout of Throng that has been built: this one, or another to compare it with. */
record Build(Path root) {
    static final Build THIS = new Build(Path.of(""));

    private Path program() {
        return root.resolve("cli/target/throng");
    }

    String launcher() {
        return program().resolve("bin/throng").toString();
    }

    /** Returns the command for a JVM with this build's jars and flags, and the benchmarks' classes. */
    List<String> java(String... flags) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("--add-modules=jdk.incubator.vector");
        try (Stream<String> lines = Files.lines(program().resolve("lib/jvm.options"))) {
            lines.filter(line -> line.startsWith("17 ")).forEach(line -> command.add(line.split(" ", -1)[2]));
        } catch (IOException e) {
            throw new UncheckedIOException(root + " is not built. Run its ./throng once.", e);
        }
        command.addAll(List.of(flags));
        command.addAll(List.of(
                "-cp", "bench/target/classes" + File.pathSeparator + program().resolve("lib") + "/*"));
        return command;
    }
}
