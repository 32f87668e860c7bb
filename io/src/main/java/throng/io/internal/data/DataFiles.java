package throng.io.internal.data;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.internal.syntax.Token;
import throng.model.Origin;

/** Where a model's data files come from: memory, or else the model's folder. Each is read from there once. */
public final class DataFiles {
    public static final int MOST_BYTES = 64 << 20;
    public static final DataFiles NONE = new DataFiles(null, Map.of(), false);

    private static final Pattern ADDRESS = Pattern.compile("[A-Za-z][\\w+.-]+://.*");
    private static final int LONGEST_COPY_NAME = 80;

    private final @Nullable Path folder;
    private final Map<String, byte[]> contents;
    private final boolean stored;

    private DataFiles(@Nullable Path folder, Map<String, byte[]> contents, boolean stored) {
        this.folder = folder;
        this.contents = new TreeMap<>(contents);
        this.stored = stored;
    }

    public static DataFiles beside(Path model) {
        return new DataFiles(model.resolveSibling(""), Map.of(), false);
    }

    /** Takes just the files that a model used when a result was made. The disk is never looked at. */
    public static DataFiles stored(Map<String, byte[]> contents) {
        return new DataFiles(null, contents, true);
    }

    /** Returns the files, if they are known to be just those that the model uses. */
    public Optional<Map<String, byte[]>> ifStored() {
        return stored ? Optional.of(Collections.unmodifiableMap(contents)) : Optional.empty();
    }

    /** Takes bytes that nobody will change. */
    public synchronized DataFiles with(String name, byte[] content) {
        requireSize(name, content.length, Origin.CODE);
        DataFiles more = new DataFiles(folder, contents, false);
        more.contents.put(Normalizer.normalize(name, Normalizer.Form.NFC), content);
        return more;
    }

    /** Returns the name of a file's copy in a result folder. Different names give different ones. */
    public static String copyName(String name) {
        String stem = name.replaceFirst("\\.csv$", "").replaceAll("[^\\w-]", "_");
        if (name.equals(stem + ".csv") && stem.length() <= LONGEST_COPY_NAME) {
            return "data-" + name;
        }
        CRC32C checksum = new CRC32C();
        checksum.update(name.getBytes(StandardCharsets.UTF_8));
        return "data-" + stem.substring(Math.max(0, stem.length() - LONGEST_COPY_NAME)) + "-"
                + Long.toHexString(checksum.getValue()) + ".csv";
    }

    /** Returns the bytes of a file that a model names at some place. They are shared: do not change them. */
    public synchronized byte[] content(String name, Origin origin) {
        return contents.computeIfAbsent(name, key -> load(name, origin));
    }

    private byte[] load(String name, Origin origin) {
        if (ADDRESS.matcher(name).matches()) {
            throw origin.error(
                    Token.quote(name)
                            + " is an address, and a model reads only local files. Save the file beside the model, and give its name.");
        }
        if (folder == null) {
            throw origin.error("The model reads " + Token.quote(name)
                    + ", but has no folder to find it in. Give its content with ModelFile.withFile or withTable.");
        }
        try {
            Path path = folder.resolve(name.replace('\\', '/'));
            // The model's copy in a result folder reads the copies beside it.
            Path copy = folder.resolve(copyName(name));
            return read(
                    Files.exists(copy) && Files.exists(folder.resolve("run.json")) && !Files.exists(path) ? copy : path,
                    origin,
                    " A file's name counts from the model's folder.");
        } catch (InvalidPathException e) {
            throw new InputException(
                    origin.locate(Token.quote(name) + " cannot be a file's name here. Rename the file."), e);
        }
    }

    /** Reads a file of at most {@link #MOST_BYTES}, given what to say if there is none. */
    static byte[] read(Path path, Origin origin, String ifMissing) {
        if (!Files.isRegularFile(path)) {
            throw origin.error(
                    Files.exists(path)
                            ? "'" + path + "' is not an ordinary file. Name a CSV file."
                            : "There is no file " + path + "." + ifMissing);
        }
        try {
            requireSize(path.toString(), Files.size(path), origin);
            return Files.readAllBytes(path);
        } catch (IOException e) {
            throw new InputException(origin.locate("Cannot read " + path + ". Check its permissions."), e);
        }
    }

    private static void requireSize(String name, long bytes, Origin origin) {
        if (bytes > MOST_BYTES) {
            throw origin.error(name + " is larger than the limit of " + (MOST_BYTES >> 20)
                    + " MB for a data file. Remove the rows and columns that are not used.");
        }
    }
}
