package throng.io.internal.source;

import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.internal.settings.Settings;
import throng.io.internal.net.NetReader;
import throng.io.internal.reading.Decoder;
import throng.io.internal.reading.ReadOptions;
import throng.io.internal.sbml.SbmlReader;
import throng.io.internal.text.TextReader;
import throng.model.Model;

/** A model file's bytes, and how to read them. The format is told from the content. Immutable. */
public final class ModelSource {
    private final String name;
    private final String place;
    private final byte[] content;
    private final ReadOptions options;
    private @Nullable Model model;

    /**
     * Takes bytes that nobody will change.
     *
     * @param name the file's name, without its folder
     * @param place what messages call it
     */
    public ModelSource(String name, String place, byte[] content, ReadOptions options) {
        this.name = name;
        this.place = place;
        this.content = content;
        this.options = options;
    }

    public static ModelSource of(String name, byte[] content) {
        return new ModelSource(name, name, content, ReadOptions.DEFAULT);
    }

    /** Returns the same file with other settings for reading it. */
    public ModelSource with(Settings settings) {
        return new ModelSource(name, place, content, new ReadOptions(settings));
    }

    public String name() {
        return name;
    }

    /** Returns the bytes. They are shared: do not change them. */
    public byte[] content() {
        return content;
    }

    public ReadOptions options() {
        return options;
    }

    public String text() {
        return Decoder.decode(content, place);
    }

    /** Returns the model, which is read once, so that every caller gets the same object. */
    public synchronized Model model() {
        if (model == null) {
            model = read();
        }
        return model;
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
