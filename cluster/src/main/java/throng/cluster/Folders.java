package throng.cluster;

import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import scala.Tuple2;
import throng.InputException;
import throng.io.internal.store.HadoopStore;
import throng.io.internal.store.Store;

/** Finds the result folder from the driver, before Spark has started. */
final class Folders {
    private Folders() {}

    static Store at(String location, SparkConf conf) {
        boolean uri = Store.URI_START.matcher(location).lookingAt();
        if (!uri && conf.get("spark.submit.deployMode", "client").equals("cluster")) {
            throw new InputException("In cluster deploy mode, -o " + location
                    + " would be on the disk of whichever machine runs the driver. Give a URI: hdfs:///PATH, or"
                    + " file:///PATH for a folder that all machines share.");
        }
        if (!uri || location.startsWith("file:")) {
            return Store.at(location);
        }
        Configuration hadoop = new Configuration();
        for (Tuple2<String, String> setting : conf.getAllWithPrefix("spark.hadoop.")) {
            hadoop.set(setting._1(), setting._2());
        }
        try {
            // With the name node spelt out, the folder can be opened without Spark's settings.
            Path path = new Path(location);
            URI defaults = FileSystem.getDefaultUri(hadoop);
            boolean relative = path.toUri().getAuthority() == null
                    && path.toUri().getScheme().equalsIgnoreCase(defaults.getScheme());
            return HadoopStore.at(relative ? path.makeQualified(defaults, path).toString() : location, hadoop);
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException("Cannot use " + location + " (" + Store.reason(e) + "). Check the URI.", e);
        }
    }
}
