package throng.io.internal.results;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import throng.Schema;
import throng.io.internal.format.ChecksummedFile;
import throng.io.internal.format.ChecksummedOutput;
import throng.io.internal.parquet.TableWriter;

/** One table's Parquet file, staged under state/. */
public final class TableFile {
    private final ChecksummedOutput out;
    private final TableWriter writer;
    private @Nullable ChecksummedFile finished;

    TableFile(Schema schema, ChecksummedOutput out) {
        this.out = out;
        writer = new TableWriter(schema, out);
    }

    public TableWriter writer() {
        return writer;
    }

    /** Ends the file, unless that has been done. */
    public ChecksummedFile finish() throws IOException {
        if (finished == null) {
            writer.finish();
            finished = out.finish();
        }
        return finished;
    }

    void abandon() {
        out.abandon();
    }
}
