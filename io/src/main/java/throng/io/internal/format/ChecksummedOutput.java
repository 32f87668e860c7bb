package throng.io.internal.format;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32C;

/** A file being written, which counts and checksums its bytes. */
public final class ChecksummedOutput extends OutputStream {
    private final String file;
    private final OutputStream out;
    private final CRC32C checksum = new CRC32C();
    private long bytes;
    private boolean closed;

    public ChecksummedOutput(String file, OutputStream out) {
        this.file = file;
        this.out = out;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] content, int from, int length) throws IOException {
        out.write(content, from, length);
        checksum.update(content, from, length);
        bytes += length;
    }

    /** Closes the file, which makes it durable, and describes it. */
    public ChecksummedFile finish() throws IOException {
        close();
        return new ChecksummedFile(file, bytes, checksum.getValue());
    }

    /** Lets go of a file that may not be finished, and is then about to be deleted. */
    public void abandon() {
        try {
            close();
        } catch (IOException ignored) {
            // The fault that led here matters more.
        }
    }

    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            out.close();
        }
    }
}
