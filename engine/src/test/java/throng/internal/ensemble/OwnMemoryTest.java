package throng.internal.ensemble;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.Results.assertSameBits;

import java.io.DataInput;
import java.io.DataOutput;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.Report;
import throng.SamplePath;
import throng.Schema;
import throng.Statistic;
import throng.testing.Configuration;
import throng.testing.SampleModels;

/** After a garbage collection, a thread writes only to what it has allocated since. */
class OwnMemoryTest {
    /** Collects once, from inside the run, and counts the replicates since an object from before was last used. */
    private static final class Witness implements Statistic<Witness.Seen> {
        private final Set<Object> old = Collections.newSetFromMap(new IdentityHashMap<>());
        private int paths;
        volatile int allNew;

        @Override
        public List<Schema> tables() {
            return List.of();
        }

        @Override
        public Seen newAccumulator() {
            return new Seen();
        }

        final class Seen implements Statistic.Accumulator<Seen> {
            @Override
            public void accept(SamplePath path) {
                if (++paths <= 300) {
                    old.addAll(List.of(path, this));
                }
                if (paths == 300) {
                    System.gc();
                }
                allNew = old.contains(path) || old.contains(this) ? 0 : allNew + 1;
            }

            @Override
            public void merge(Seen twin) {}

            @Override
            public void save(DataOutput out) {}

            @Override
            public void load(DataInput in) {}

            @Override
            public void report(Report report) {}
        }
    }

    private static Experiment school(Configuration method) {
        return method.apply(Experiment.of(SampleModels.school().build()))
                .until(20)
                .every(1)
                .seed(1)
                .threads(1);
    }

    /** A simulator keeps its paths for life, so without the renewal this would run until it is cancelled. */
    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void aCollectionRenewsTheSimulatorAndTheAccumulators(Configuration method) {
        Witness witness = new Witness();
        school(method)
                .replicates(1L << 40)
                .statistic(witness)
                .run(progress -> witness.allNew < 1000 && progress.seconds() < 120);
        assertTrue(witness.allNew >= 1000);
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void thatChangesNoBit(Configuration method) {
        Experiment experiment = school(method).replicates(500);
        assertSameBits(experiment.run(), experiment.statistic(new Witness()).run());
    }
}
