package throng.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.Runs.MODEL;
import static throng.io.Runs.assertRefused;
import static throng.io.Runs.assertSameTables;
import static throng.io.Runs.everyStatistic;
import static throng.io.Runs.plain;
import static throng.io.Runs.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.Experiment;
import throng.Points;
import throng.Result;
import throng.io.internal.folder.StoredResult;
import throng.io.internal.store.FolderLock;
import throng.io.internal.store.HadoopStore;
import throng.io.internal.store.Store;

/** Result folders on a real HDFS, on loopback, and on a file system that promises nothing. */
@Tag("slow")
class HadoopStoreTest {
    private static MiniDFSCluster cluster;

    @BeforeAll
    static void start(@TempDir Path data) throws IOException {
        Configuration configuration = new Configuration();
        configuration.set("dfs.replication", "1");
        configuration.set("dfs.datanode.hostname", "127.0.0.1");
        cluster = new MiniDFSCluster.Builder(configuration, data.toFile())
                .numDataNodes(1)
                .build();
        cluster.waitActive();
    }

    @AfterAll
    static void stop() {
        cluster.shutdown();
    }

    private static String uri(String folder) {
        return "hdfs://127.0.0.1:" + cluster.getNameNodePort() + "/" + folder;
    }

    @Test
    void shardsMergeAcrossStoresAndTheResultExtends(@TempDir Path local) {
        Experiment experiment = everyStatistic().sweep(Points.of("k", 2, 3));
        run(Output.to(uri("shard-0")).shard(0, 2), experiment);
        run(Output.to(local).shard(1, 2), experiment);
        Output output = Output.to(uri("merged"));
        output.merge(List.of(local.toString(), uri("shard-0")));
        assertSameTables(experiment.run(), ResultFolder.open(uri("merged")));
        assertEquals(MODEL.text(), ResultFolder.open(uri("merged")).modelText());

        assertRefused(() -> run(output, experiment), "already holds a result");
        run(output.resume().checkpointEvery(1e-9), experiment.replicates(55));
        assertSameTables(experiment.replicates(55).run(), ResultFolder.open(uri("merged")));
    }

    @Test
    void interruptedRunIsSavedAndLockedMeanwhile() {
        Output output = Output.to(uri("endless")).resume();
        Experiment endless = plain().replicates(1_000_000_000_000L);
        ResultFolder first = output.run(MODEL, endless, progress -> {
            if (progress.replicates() > 0 && !Thread.currentThread().isInterrupted()) {
                assertRefused(() -> run(output, endless), "Another run is writing");
                Thread.currentThread().interrupt();
            }
            return true;
        });
        assertTrue(Thread.interrupted());
        assertSameTables(first, ResultFolder.open(uri("endless")));
        ResultFolder second = output.run(MODEL, endless, progress -> progress.events() < 10_000);
        assertTrue(second.interrupted() && second.replicatesDone() > first.replicatesDone());
    }

    @Test
    void lockOfADeadClientLapses() throws IOException, InterruptedException {
        FileSystem other = FileSystem.newInstance(URI.create(uri("")), cluster.getConfiguration(0));
        other.create(new org.apache.hadoop.fs.Path(uri("orphan/state/lock")));
        Output output = Output.to(uri("orphan"));
        assertRefused(() -> run(output, plain()), "Another run is writing", "after a minute");

        // The other client renews its lease only every half minute, so to the name node it is now dead.
        cluster.setLeasePeriod(100, 3_600_000);
        Thread.sleep(300);
        try {
            assertTrue(run(output, plain()).complete());
        } finally {
            cluster.setLeasePeriod(60_000, 3_600_000);
        }
    }

    @Test
    void aLostLeaseIsNoticedAndTheNewHoldersLockIsLeft() throws IOException, InterruptedException {
        org.apache.hadoop.fs.Path file = new org.apache.hadoop.fs.Path(uri("contested/lock"));
        FileSystem other = FileSystem.newInstance(URI.create(uri("")), cluster.getConfiguration(0));
        FolderLock lock = Store.at(uri("contested")).lock("lock");
        lock.check();
        cluster.setLeasePeriod(100, 3_600_000);
        Thread.sleep(300);
        try {
            other.append(file);
        } finally {
            cluster.setLeasePeriod(60_000, 3_600_000);
        }
        assertTrue(assertThrows(IOException.class, lock::check).getMessage().contains("lost its lock"));
        assertThrows(IOException.class, lock::close);
        assertTrue(other.exists(file));
    }

    @Test
    void aRunWhoseLockIsDeletedWritesNothingMore(@TempDir Path local) throws IOException {
        for (Store store : List.of(Store.at(uri("robbed")), otherStore(local))) {
            Output output = Output.to(store);
            AtomicBoolean first = new AtomicBoolean(true);
            String message = assertThrows(
                            UncheckedIOException.class,
                            () -> output.run(MODEL, plain().replicates(1L << 40), progress -> {
                                if (first.getAndSet(false)) {
                                    takeOver(store);
                                }
                                return false;
                            }))
                    .getMessage();
            assertTrue(message.contains("lost its lock"), message);
            assertSameTables(plain().seed(6).run(), new ResultFolder(StoredResult.open(store)));
        }
    }

    private static void takeOver(Store store) {
        try {
            store.delete("state/lock");
        } catch (IOException e) {
            throw new AssertionError(e);
        }
        run(Output.to(store).overwrite(), plain().seed(6));
    }

    private static Store otherStore(Path folder) throws IOException {
        Configuration configuration = new Configuration();
        configuration.setClass("fs.other.impl", OtherStore.class, FileSystem.class);
        return HadoopStore.at("other://" + folder, configuration);
    }

    @Test
    void eachRenameMayThrowOnAnotherStore(@TempDir Path parent) throws IOException {
        Result expected = plain().run();
        int failing = 0;
        for (boolean failed = true; failed; failing++) {
            Path folder = parent.resolve("" + failing);
            Output output = Output.to(otherStore(folder)).resume();
            OtherStore.RENAMES_LEFT.set(failing);
            try {
                run(output, plain());
                failed = false;
            } catch (UncheckedIOException e) {
                // The first rename only announces the run.
                assertTrue(failing == 0 || ResultFolder.open(folder).replicatesDone() == 40);
            } finally {
                OtherStore.RENAMES_LEFT.set(-1);
            }
            assertSameTables(expected, run(output, plain()));
        }
        assertTrue(failing > 6, failing + " renames");
    }

    /** Stands for a store with neither leases nor an atomic replace. */
    public static final class OtherStore extends RawLocalFileSystem {
        static final AtomicInteger RENAMES_LEFT = new AtomicInteger(-1);

        @Override
        public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to) throws IOException {
            if (RENAMES_LEFT.getAndDecrement() == 0) {
                throw new IOException("planned fault");
            }
            return super.rename(from, to);
        }

        @Override
        public URI getUri() {
            return URI.create("other:///");
        }
    }

    @Test
    void anyFileSystemOnTheClassPathServes(@TempDir Path folder) throws IOException {
        Output output = Output.to(otherStore(folder)).resume();
        run(output, plain());
        run(output, plain().replicates(50));
        assertSameTables(plain().replicates(50).run(), ResultFolder.open(folder));
        assertFalse(Files.exists(folder.resolve("state/lock")));

        Files.createFile(folder.resolve("state/lock"));
        assertRefused(() -> run(output, plain()), "If it was killed, delete", "state/lock");
        assertRefused(() -> Output.to("nosuch:///folder"), "no Hadoop file system");
    }
}
