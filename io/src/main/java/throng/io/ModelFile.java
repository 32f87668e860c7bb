package throng.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.io.internal.net.NetReader;
import throng.io.internal.reading.Decoder;
import throng.io.internal.reading.ReadOptions;
import throng.io.internal.sbml.SbmlReader;
import throng.io.internal.text.TextReader;
import throng.model.Model;

/**
 * A model file's content, and how to read it. The format, which is the text language, SBML or BioNetGen's {@code .net},
 * is told from the content. Immutable: each option returns a changed copy.
 *
 * <pre>{@code
 * Model model = ModelFile.open(Path.of("circadian.xml")).amountsInUnits().model();
 * }</pre>
 */
public final class ModelFile {
    private static final int MOST_BYTES = 512 << 20;

    private final String name;
    private final String place;
    private final byte[] content;
    private final ReadOptions options;
    private volatile @Nullable Model model;

    private ModelFile(String name, String place, byte[] content, ReadOptions options) {
        requireSize(place, content.length);
        this.name = name;
        this.place = place;
        this.content = content;
        this.options = options;
    }

    /**
     * Loads a file. Its content is not interpreted until {@link #model()}.
     *
     * @throws InputException if it cannot be read or is larger than 512 MB
     */
    public static ModelFile open(Path path) {
        if (Files.isDirectory(path)) {
            throw new InputException(path + " is a folder. Give a model file.");
        }
        try (InputStream in = Files.newInputStream(path)) {
            requireSize(path.toString(), Files.size(path));
            // A pipe has no size, so the limit also applies while reading.
            byte[] content = in.readNBytes(MOST_BYTES + 1);
            return new ModelFile(String.valueOf(path.getFileName()), path.toString(), content, ReadOptions.DEFAULT);
        } catch (NoSuchFileException e) {
            throw new InputException("There is no model file " + path + ". Check the path.", e);
        } catch (AccessDeniedException e) {
            throw new InputException("Cannot read " + path + ": permission denied. Check its permissions.", e);
        } catch (IOException e) {
            throw new InputException("Cannot read " + path + " (" + e.getMessage() + "). Check the path.", e);
        }
    }

    /** Takes a file's bytes, with the name that messages call it by. */
    public static ModelFile of(String name, byte[] content) {
        return new ModelFile(name, name, content.clone(), ReadOptions.DEFAULT);
    }

    private static void requireSize(String place, long bytes) {
        if (bytes > MOST_BYTES) {
            throw new InputException(place + " is larger than the limit of " + (MOST_BYTES >> 20)
                    + " MB for a model. Check that it is the right file.");
        }
    }

    /** Converts an SBML file's amounts to counts through their units. By default the numbers are taken as counts. */
    public ModelFile amountsInUnits() {
        return with(options.withAmountsInUnits());
    }

    /** Sets the number of individuals that one of the model's units of amount stands for. The default is 1. */
    public ModelFile scale(double countsPerUnit) {
        return with(options.withScale(countsPerUnit));
    }

    /** Makes a species a boundary species: reactions read it and leave it unchanged. */
    public ModelFile fix(String species) {
        return with(options.withFixed(species));
    }

    /**
     * Replaces a value wherever it decides the model's shape, as an index range does. Other uses are not affected, so
     * give the same to {@link throng.Experiment#set}.
     */
    public ModelFile set(String name, double value) {
        return with(options.withValue(name, value));
    }

    private ModelFile with(ReadOptions changed) {
        return new ModelFile(name, place, content, changed);
    }

    /** Returns the file's name, without its folder. */
    public String name() {
        return name;
    }

    /** Returns a copy of the file's bytes. */
    public byte[] content() {
        return content.clone();
    }

    /**
     * Returns the file's content as text.
     *
     * @throws InputException if it is not text
     */
    public String text() {
        return Decoder.decode(content, place);
    }

    /** Returns whether {@link #amountsInUnits()} was asked for. */
    public boolean hasAmountsInUnits() {
        return options.amountsInUnits();
    }

    /** Returns the value given to {@link #scale(double)}, or 1. */
    public double scale() {
        return options.scale();
    }

    /** Returns the species given to {@link #fix}, sorted. */
    public List<String> fixedSpecies() {
        return options.fixed().stream().sorted().toList();
    }

    /** Returns the values given to {@link #set}, sorted by name. */
    public Map<String, Double> values() {
        return options.values();
    }

    /**
     * Returns the model, which is read on the first call.
     *
     * @throws InputException if the content is not a model that can be simulated; the message gives the line
     */
    public Model model() {
        Model known = model;
        if (known == null) {
            known = read();
            model = known;
        }
        return known;
    }

    private Model read() {
        String stem = name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
        String text = text();
        if (text.stripLeading().startsWith("<")) {
            return SbmlReader.read(text, place, stem, options);
        }
        if (options.amountsInUnits()) {
            throw new InputException(place + ": --amounts units applies only to SBML files. Remove it; a text model"
                    + " takes --scale.");
        }
        return NetReader.recognises(text)
                ? NetReader.read(text, place, stem, options)
                : TextReader.read(text, place, stem, options);
    }
}
