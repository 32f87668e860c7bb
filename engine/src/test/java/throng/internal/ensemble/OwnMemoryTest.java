package throng.internal.ensemble;

import static org.junit.jupiter.api.Assertions.assertFalse;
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
import throng.Result;
import throng.SamplePath;
import throng.Schema;
import throng.Statistic;
import throng.testing.Configuration;
import throng.testing.SampleModels;

/** After a garbage collection, a thread writes only to what it has allocated since. */
class OwnMemoryTest {
    /**
     * Collects once, from inside the run, and notes which paths and accumulators see replicates before and long after.
     */
    private static final class Witness implements Statistic<Witness.Seen> {
        final Set<Object> before = Collections.newSetFromMap(new IdentityHashMap<>());
        final Set<Object> after = Collections.newSetFromMap(new IdentityHashMap<>());
        private int paths;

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
                    before.addAll(List.of(path, this));
                }
                if (paths == 300) {
                    System.gc();
                }
                if (paths > 900) {
                    after.addAll(List.of(path, this));
                }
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

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void aCollectionRenewsTheSimulatorAndTheAccumulatorsAndChangesNoBit(Configuration method) {
        Experiment experiment = method.apply(Experiment.of(SampleModels.school().build()))
                .until(20)
                .every(1)
                .seed(1)
                .replicates(1000)
                .threads(1);
        Result undisturbed = experiment.run();
        // Another collection just before the run's own would put off the renewal.
        System.gc();
        Witness witness = new Witness();
        assertSameBits(undisturbed, experiment.statistic(witness).run());
        assertFalse(witness.after.isEmpty());
        assertTrue(Collections.disjoint(witness.before, witness.after));
    }
}
