package throng.io.internal.source;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import throng.internal.settings.Settings;
import throng.io.internal.data.DataFiles;
import throng.io.internal.reading.Decoder;
import throng.io.internal.reading.ReadOptions;
import throng.model.Model;

/** A model file's bytes, and how to read them. The format is told from the content. Immutable. */
public final class ModelSource {
    private record Loaded(Model model, ReadOptions options, Map<String, byte[]> dataFiles) {}

    private final String name;
    private final String place;
    private final byte[] content;
    private final ReadOptions options;
    private final DataFiles files;
    private @Nullable Loaded loaded;

    /**
     * Takes bytes that nobody will change.
     *
     * @param name the file's name, without its folder
     * @param place what messages call it
     */
    public ModelSource(String name, String place, byte[] content, ReadOptions options, DataFiles files) {
        this.files = files;
        this.name = name;
        this.place = place;
        this.content = content;
        this.options = options;
    }

    public static ModelSource of(String name, byte[] content) {
        return new ModelSource(name, name, content, ReadOptions.DEFAULT, DataFiles.NONE);
    }

    /** Returns the same file with other settings for reading it. */
    public ModelSource with(Settings settings) {
        return new ModelSource(name, place, content, new ReadOptions(settings), files);
    }

    /** Returns the same file with other places to find its data in. */
    public ModelSource with(DataFiles others) {
        return new ModelSource(name, place, content, options, others);
    }

    public DataFiles files() {
        return files;
    }

    /** Returns the data files that the model reads, sorted by the names that it gives them. Their bytes are shared. */
    public Map<String, byte[]> dataFiles() {
        return files.ifStored().orElseGet(() -> loaded().dataFiles());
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

    /** Returns the options with the scale chosen, if that was left to Throng. */
    public ReadOptions settledOptions() {
        return options.needsScale() ? loaded().options() : options;
    }

    /**
     * Returns the options as a result stores them. An earlier version of the readers is kept only if it makes a
     * difference to this experiment, so that other results can still be resumed and merged.
     */
    public Settings storedSettings(Settings experiment) {
        Settings settings = settledOptions().settings();
        Settings current = settings.without(ReadOptions.READER_VERSION);
        return options.isFirstVersion() && SameMeaning.of(this::model, with(current)::model, experiment)
                ? current
                : settings;
    }

    /** Returns the model, which is read once, so that every caller gets the same object. */
    public Model model() {
        return loaded().model();
    }

    private synchronized Loaded loaded() {
        if (loaded == null) {
            loaded = load();
        }
        return loaded;
    }

    private Loaded load() {
        String stem = name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
        Reading reading = new Reading(this::text, place, stem, options, files);
        if (options.needsScale()) {
            reading = reading.again(options.with(ReadOptions.SCALE, new ScaleAdvice(reading).choose()));
        }
        ScaleAdvice advice = new ScaleAdvice(reading);
        boolean unitsSeemMeant = reading.findings.unitsSeemMeant;
        List<String> notices = options.settings().get(ReadOptions.AUTO_SCALE)
                ? List.of(advice.noticeOfChoice())
                : unitsSeemMeant ? advice.onIgnoredUnits() : List.of();
        Model model = reading.model(notices, advice::forCounts, unitsSeemMeant ? List::of : advice::onIgnoredUnits);
        return new Loaded(model, reading.options, reading.findings.dataFiles);
    }
}
