package throng.io.internal.access;

import throng.internal.access.Members;
import throng.io.ModelFile;
import throng.io.internal.source.ModelSource;

/** Converts between the public {@link ModelFile} and the {@link ModelSource} inside it. */
public final class ModelFiles {
    private ModelFiles() {}

    public static ModelSource source(ModelFile file) {
        return Members.field(file, "source", ModelSource.class);
    }

    public static ModelFile of(ModelSource source) {
        return Members.construct(ModelFile.class, source);
    }
}
