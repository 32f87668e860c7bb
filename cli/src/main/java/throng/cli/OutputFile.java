package throng.cli;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import throng.io.internal.store.Store;

/** One file, at a path or a Hadoop URI, that appears whole or not at all. */
record OutputFile(Store folder, String name) {
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    static OutputFile at(String location) {
        int slash = location.lastIndexOf('/');
        return new OutputFile(
                Store.at(slash < 0 ? "." : location.substring(0, slash + 1)), location.substring(slash + 1));
    }

    String location() {
        return folder.describe(name);
    }

    boolean exists() {
        try {
            return folder.exists(name);
        } catch (IOException e) {
            throw folder.cannotRead(name, e);
        }
    }

    /** Claims the place before it asks for the content, which may take long. */
    @SuppressWarnings("try") // The lock is only held.
    void write(Content content) {
        String unfinished = "." + name + ".part";
        try (Closeable lock = folder.lock("." + name + ".lock")) {
            try {
                try (OutputStream out = new BufferedOutputStream(folder.create(unfinished))) {
                    content.writeTo(out);
                }
                folder.rename(unfinished, name);
            } finally {
                folder.delete(unfinished);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot write " + location() + " (" + Store.reason(e) + "). Choose another place with -o.", e);
        }
    }
}
