package throng.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.cli.EmbeddedCommand;
import throng.internal.lanes.SetValues;
import throng.io.internal.store.LocalStore;

/**
 * The long-lived process of one Python or R interpreter. The main thread reads requests, so that it hears a
 * cancellation while another thread works. It ends with its input or its parent.
 */
public final class Server {
    /** Raised with any change that a client must know of. */
    static final int PROTOCOL = 1;

    private static final long PATIENCE_MILLIS = 1500;
    private static final long PARENT_CHECK_MILLIS = 500;

    private record Work(EmbeddedCommand command, boolean hasOutput, CountDownLatch over) {}

    private final Messages client;
    private final Dialect dialect;
    private final Session session;
    private final Executor worker = Executors.newSingleThreadExecutor(work -> new Thread(work, "throng-call"));

    /** The folder to delete at the end. R clears its own, which its forks share. */
    private final @Nullable Path disposable;

    private volatile @Nullable Work latest;

    private Server(Messages client, Dialect dialect, Path scratch) {
        this.client = client;
        this.dialect = dialect;
        session = new Session(client, dialect, scratch);
        disposable = dialect == Dialect.R ? null : scratch;
    }

    /** Takes the client's language, and a folder that the client has made for temporary results alone. */
    public static void main(String[] arguments) {
        Optional<ProcessHandle> parent = ProcessHandle.current().parent();
        Messages client = new Messages(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16));
        // What a library prints must not land among the messages.
        System.setOut(System.err);
        Path scratch = Path.of(arguments[1]).toAbsolutePath().normalize();
        System.setProperty(LocalStore.TEMPORARY, scratch.toString());
        System.setProperty(SetValues.REUSE_KERNELS, "true");
        EmbeddedCommand.prepare();
        Server server = new Server(client, Dialect.valueOf(arguments[0].toUpperCase(Locale.ROOT)), scratch);
        new Thread(() -> server.watch(parent), "throng-parent").start();
        JsonObject hello = Messages.of("hello");
        hello.addProperty("protocol", PROTOCOL);
        client.send(hello);
        try {
            server.read(new BufferedReader(new InputStreamReader(System.in, UTF_8)));
        } catch (IOException | RuntimeException | Error e) {
            // The client shows this, and starts another process.
            System.err.println(EmbeddedCommand.explain(e));
            Runtime.getRuntime().halt(1);
        }
        server.end();
    }

    private void read(BufferedReader requests) throws IOException {
        for (String line = requests.readLine(); line != null; line = requests.readLine()) {
            JsonObject request = parse(line);
            if (request == null) {
                InputException fault = new InputException("A request must be one line of JSON.");
                worker.execute(() -> client.send(Session.error(fault, new Wording(dialect))));
            } else if (new JsonPrimitive("cancel").equals(request.get("type"))) {
                new Thread(this::cancel, "throng-cancel").start();
            } else {
                begin(request);
            }
        }
    }

    private static @Nullable JsonObject parse(String line) {
        try {
            return JsonParser.parseString(line) instanceof JsonObject request ? request : null;
        } catch (JsonParseException e) {
            return null;
        }
    }

    private void begin(JsonObject request) {
        Work work = new Work(new EmbeddedCommand(), Calls.hasOutput(request), new CountDownLatch(1));
        latest = work;
        worker.execute(() -> {
            try {
                session.answer(request, work.command);
            } catch (RuntimeException | Error e) {
                // Not even an error could be sent, and the client must not wait for ever.
                Runtime.getRuntime().halt(1);
            } finally {
                work.over.countDown();
            }
        });
    }

    /** A thread cannot be stopped from outside, so work that does not listen ends with the process. */
    private void cancel() {
        if (stopWork()) {
            client.send(Messages.of("cancelled"));
        } else {
            Runtime.getRuntime().halt(130);
        }
    }

    /** Returns whether the work has stopped. It gets a moment, or all the time that it needs to save a checkpoint. */
    private boolean stopWork() {
        Work work = latest;
        if (work == null) {
            return true;
        }
        work.command.cancel();
        try {
            boolean saving = true;
            while (saving) {
                saving = work.hasOutput && work.command.savesWhenCancelled();
                if (work.over.await(PATIENCE_MILLIS, MILLISECONDS)) {
                    return true;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return false;
    }

    /** A fork of the client may hold the input open after the client has died. */
    private void watch(Optional<ProcessHandle> parent) {
        try {
            while (parent.isPresent()) {
                Thread.sleep(PARENT_CHECK_MILLIS);
                // An orphan gets a new parent at once, while the old one counts as alive until it is reaped.
                boolean adopted = ProcessHandle.current()
                        .parent()
                        .filter(now -> now.pid() != parent.get().pid())
                        .isPresent();
                if (adopted || !parent.get().isAlive()) {
                    end();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void end() {
        stopWork();
        if (disposable != null) {
            Scratch.delete(disposable);
        }
        System.exit(0);
    }
}
