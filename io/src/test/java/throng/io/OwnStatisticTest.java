package throng.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static throng.io.Runs.assertRefused;
import static throng.io.Runs.plain;
import static throng.io.Runs.run;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.Experiment;
import throng.Report;
import throng.SamplePath;
import throng.Schema;
import throng.Statistic;

/** A caller's statistic in a result folder. */
class OwnStatisticTest {
    /** Adds up the replicates' numbers, which shows that each was seen once. */
    private record NumberSum(Schema schema) implements Statistic<Sum> {
        NumberSum(String name) {
            this(Schema.of(name).with(Schema.Type.INTEGER, "sum"));
        }

        @Override
        public List<Schema> tables() {
            return List.of(schema);
        }

        @Override
        public Sum newAccumulator() {
            return new Sum(schema);
        }
    }

    private static final class Sum implements Statistic.Accumulator<Sum> {
        private final Schema schema;
        private int sum;

        Sum(Schema schema) {
            this.schema = schema;
        }

        @Override
        public void accept(SamplePath path) {
            sum += Math.toIntExact(path.replicate());
        }

        @Override
        public void merge(Sum twin) {
            sum += twin.sum;
        }

        @Override
        public void save(DataOutput out) throws IOException {
            out.writeInt(sum);
        }

        @Override
        public void load(DataInput in) throws IOException {
            sum = in.readInt();
        }

        @Override
        public void report(Report report) {
            report.row(schema).add(sum);
        }
    }

    private final Experiment experiment = plain().statistic(new NumberSum("numbers"));

    @TempDir
    Path folder;

    @Test
    void isResumedByTheProgramThatHasIt() {
        Checkpoints.save(folder, experiment, 7);
        assertRefused(() -> ResultFolder.open(folder).table("moments"), "cannot be worked out");
        assertRefused(() -> run(Output.to(folder).resume(), plain()), "added statistics are [], not [numbers]");
        run(Output.to(folder).resume(), experiment);
        assertEquals(39 * 40 / 2, ResultFolder.open(folder).table("numbers").number("sum"));
    }

    @Test
    void cannotBeShardedOrNameAFileElsewhere() {
        assertRefused(() -> run(Output.to(folder).shard(0, 2), experiment), "without shards");
        assertRefused(() -> run(Output.to(folder), plain().statistic(new NumberSum("../up"))), "table's file");
    }
}
