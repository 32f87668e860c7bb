package throng.testing;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where tests find files. */
public final class Places {
    private static final String DATA_SETTING = "THRONG_TEST_DATA";

    private Places() {}

    /** Returns a file of the project, such as {@code examples/sirs.ant}. */
    public static Path project(String file) {
        return Path.of(System.getProperty("throng.root", ".."), file)
                .toAbsolutePath()
                .normalize();
    }

    /** Returns other people's data, such as {@code dsmts/00001}. Only tests tagged {@code slow} may ask. */
    public static Path outsideData(String file) {
        String folder = System.getenv(DATA_SETTING);
        if (folder == null || !Files.isDirectory(Path.of(folder))) {
            throw new IllegalStateException(
                    "Set " + DATA_SETTING + " to the folder that holds dsmts/, biomodels/ and networks/.");
        }
        return Path.of(folder, file);
    }
}
