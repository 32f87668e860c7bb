package throng.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A {@link WarmRun} in a JVM of its own, which is idle between the rounds that it is asked for. */
final class WarmProcess implements AutoCloseable {
    private final Process process;
    private final BufferedReader answers;
    private final Path errors;

    WarmProcess(List<String> command, Path errors) throws IOException {
        this.errors = errors;
        process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
        answers = process.inputReader(StandardCharsets.UTF_8);
    }

    /** Waits for the next line that it prints. */
    String answer() throws IOException {
        String line = answers.readLine();
        if (line == null) {
            throw new IllegalStateException("A warm run failed:\n" + Files.readString(errors));
        }
        return line;
    }

    double round() throws IOException {
        process.getOutputStream().write('\n');
        process.getOutputStream().flush();
        return Double.parseDouble(answer());
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
