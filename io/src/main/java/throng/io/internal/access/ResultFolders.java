package throng.io.internal.access;

import throng.internal.access.Members;
import throng.io.ResultFolder;
import throng.io.internal.folder.StoredResult;

/** Gives a {@link StoredResult} its public face, without opening the folder again. */
public final class ResultFolders {
    private ResultFolders() {}

    public static ResultFolder of(StoredResult stored) {
        return Members.construct(ResultFolder.class, stored);
    }
}
