package throng.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import throng.InputException;
import throng.internal.settings.Settings;
import throng.io.internal.csv.CsvRow;
import throng.io.internal.data.DataFiles;
import throng.io.internal.reading.ReadOptions;
import throng.io.internal.source.ModelSource;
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

    private final ModelSource source;

    private ModelFile(ModelSource source) {
        this.source = source;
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
            requireSize(path.toString(), content.length);
            return new ModelFile(new ModelSource(
                    String.valueOf(path.getFileName()),
                    path.toString(),
                    content,
                    ReadOptions.DEFAULT,
                    DataFiles.beside(path)));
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
        requireSize(name, content.length);
        return new ModelFile(ModelSource.of(name, content.clone()));
    }

    private static void requireSize(String place, long bytes) {
        if (bytes > MOST_BYTES) {
            throw new InputException(place + " is larger than the limit of " + (MOST_BYTES >> 20)
                    + " MB for a model. Check that it is the right file.");
        }
    }

    /** Converts an SBML file's amounts to counts through their units. By default the numbers are taken as counts. */
    public ModelFile amountsInUnits() {
        return with(settings().with(ReadOptions.AMOUNTS, "units"));
    }

    /** Sets the number of individuals that one of the model's units of amount stands for. The default is 1. */
    public ModelFile scale(double countsPerUnit) {
        return with(settings().without(ReadOptions.AUTO_SCALE).with(ReadOptions.SCALE, countsPerUnit));
    }

    /** Takes as the scale the smallest power of ten that gives usable initial counts. A notice says which. */
    public ModelFile autoScale() {
        return with(settings().without(ReadOptions.SCALE).with(ReadOptions.AUTO_SCALE, true));
    }

    /**
     * Takes a law f that can be negative, and is not split as a net law, as max(0, f) forward and max(0, −f) back. That
     * keeps the drift and understates the noise.
     */
    public ModelFile netLawsBySign() {
        return with(settings().with(ReadOptions.NET_LAWS, "sign"));
    }

    /** Reads {@code k * A^2} as {@code k * A * (A - 1)} in a reaction that uses two A, and likewise at higher orders. */
    public ModelFile fallingFactorials() {
        return with(settings().with(ReadOptions.FALLING_FACTORIALS, true));
    }

    /** Makes a species a boundary species: reactions read it and leave it unchanged. */
    public ModelFile fix(String species) {
        return with(settings().plus(ReadOptions.FIX, List.of(species)));
    }

    /**
     * Replaces a value wherever it decides the model's shape, as an index range does. Other uses are not affected, so
     * give the same to {@link throng.Experiment#set}.
     */
    public ModelFile set(String name, double value) {
        return with(settings().plus(ReadOptions.SET_IN_MODEL, name, value));
    }

    /** Sets the date of time 0, for series whose times are dates. Time is then in days. */
    public ModelFile origin(LocalDate date) {
        return with(settings().with(ReadOptions.ORIGIN, date.toString()));
    }

    /**
     * Gives the content of a CSV file that the model names in {@code table}, {@code labels} or {@code series}. It takes
     * the place of any file of that name in the model's folder.
     *
     * @throws InputException if it is larger than 64 MB
     */
    public ModelFile withFile(String name, byte[] content) {
        return new ModelFile(source.with(source.files().with(name, content.clone())));
    }

    /**
     * Like {@link #withFile}, for rows in memory, of which the first is the header. A cell is a number, a
     * {@link LocalDate} or text.
     */
    public ModelFile withTable(String name, List<? extends List<?>> rows) {
        return withFile(name, CsvRow.write(rows).getBytes(StandardCharsets.UTF_8));
    }

    private Settings settings() {
        return source.options().settings();
    }

    private ModelFile with(Settings changed) {
        return new ModelFile(source.with(changed));
    }

    ModelSource source() {
        return source;
    }

    /** Returns the file's name, without its folder. */
    public String name() {
        return source.name();
    }

    /** Returns a copy of the file's bytes. */
    public byte[] content() {
        return source.content().clone();
    }

    /**
     * Returns the file's content as text.
     *
     * @throws InputException if it is not text
     */
    public String text() {
        return source.text();
    }

    /** Returns whether {@link #amountsInUnits()} was asked for. */
    public boolean hasAmountsInUnits() {
        return source.options().amountsInUnits();
    }

    /** Returns the value given to {@link #scale(double)}, or 1. After {@link #autoScale()}, reads the model to choose it. */
    public double scale() {
        return source.settledOptions().scale();
    }

    /** Returns the species given to {@link #fix}, sorted. */
    public List<String> fixedSpecies() {
        return source.options().fixed().stream().sorted().toList();
    }

    /** Returns the values given to {@link #set}, sorted by name. */
    public Map<String, Double> values() {
        return source.options().values();
    }

    /**
     * Returns the model, which is read on the first call.
     *
     * @throws InputException if the content is not a model that can be simulated; the message gives the line. A
     *     parameter without a value is refused only by an experiment that neither sets nor sweeps it
     */
    public Model model() {
        return source.model();
    }
}
