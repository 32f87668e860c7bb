package throng.io.internal.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import throng.InputException;

/** A folder on any Hadoop file system. Only HDFS is trusted to replace a file in one step and to hold a lease. */
public final class HadoopStore implements Store {
    private final String location;
    private final Path root;
    private final FileSystem files;

    private HadoopStore(String location, Configuration configuration) throws IOException {
        this.location = location;
        root = new Path(location);
        // Hadoop's shutdown hook would close the file system under the checkpoint that a signal asks for.
        configuration.setBoolean("fs.automatic.close", false);
        files = root.getFileSystem(configuration);
    }

    /** Uses the site files on the class path and in {@code HADOOP_CONF_DIR}. */
    static Store at(String location) throws IOException {
        Configuration configuration = new Configuration();
        String folder = System.getenv("HADOOP_CONF_DIR");
        if (folder != null && !folder.isBlank()) {
            configuration.addResource(new Path(folder, "core-site.xml"));
            configuration.addResource(new Path(folder, "hdfs-site.xml"));
        }
        return at(location, configuration);
    }

    /** Uses a configuration of the caller's, such as Spark's. */
    public static Store at(String location, Configuration configuration) throws IOException {
        try {
            return new HadoopStore(location, new Configuration(configuration));
        } catch (UnsupportedFileSystemException e) {
            throw noConnector(location, e);
        } catch (RuntimeException e) {
            throw e.getCause() instanceof ClassNotFoundException ? noConnector(location, e) : e;
        }
    }

    private static InputException noConnector(String location, Exception cause) {
        return new InputException(
                "There is no Hadoop file system for " + location
                        + " on the class path. Check the scheme, or add its connector's jars.",
                cause);
    }

    private Path path(String file) {
        return file.isEmpty() ? root : new Path(root, file);
    }

    @Override
    public String location() {
        return location;
    }

    @Override
    public boolean exists(String file) throws IOException {
        return files.exists(path(file));
    }

    @Override
    public long size(String file) throws IOException {
        return files.getFileStatus(path(file)).getLen();
    }

    @Override
    public List<String> list(String folder) throws IOException {
        try {
            return Arrays.stream(files.listStatus(path(folder)))
                    .map(status -> status.getPath().getName())
                    .toList();
        } catch (FileNotFoundException e) {
            return List.of();
        }
    }

    @Override
    public InputStream read(String file, long position) throws IOException {
        FSDataInputStream in = files.open(path(file));
        if (position > 0) {
            in.seek(position);
        }
        return in;
    }

    @Override
    public OutputStream create(String file) throws IOException {
        return files.create(path(file), true);
    }

    @Override
    public void rename(String from, String to) throws IOException {
        if (files instanceof DistributedFileSystem hdfs) {
            hdfs.rename(path(from), path(to), Options.Rename.OVERWRITE);
            return;
        }
        delete(to);
        if (!files.rename(path(from), path(to))) {
            throw new IOException("the store did not rename " + from + " to " + to);
        }
    }

    @Override
    public void syncFolder(String folder) {}

    @Override
    public void delete(String file) throws IOException {
        if (!files.delete(path(file), false) && exists(file)) {
            throw new IOException("the store did not delete " + file);
        }
    }

    @Override
    public FolderLock lock(String file) throws IOException {
        return new HadoopLock(files, root, file, this);
    }
}
