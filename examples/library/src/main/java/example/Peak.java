package example;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import throng.Report;
import throng.SamplePath;
import throng.Schema;
import throng.Statistic;

/** The mean, over replicates, of a species' highest sampled count. */
record Peak(String species) implements Statistic<Peak.Sum> {
    private static final Schema TABLE =
            Schema.of("peak").with(Schema.Type.INTEGER, "n").with(Schema.Type.REAL, "mean");

    @Override
    public List<Schema> tables() {
        return List.of(TABLE);
    }

    @Override
    public Sum newAccumulator() {
        return new Sum(species);
    }

    /** Sums in integers, so the order of the replicates cannot change the result. */
    static final class Sum implements Statistic.Accumulator<Sum> {
        private final String species;
        private long replicates;
        private long total;

        Sum(String species) {
            this.species = species;
        }

        @Override
        public void accept(SamplePath path) {
            double[] counts = path.values(path.variables().indexOf(species));
            total += (long) Arrays.stream(counts).max().orElseThrow();
            replicates++;
        }

        @Override
        public void merge(Sum twin) {
            total += twin.total;
            replicates += twin.replicates;
        }

        @Override
        public void save(DataOutput out) throws IOException {
            out.writeLong(total);
            out.writeLong(replicates);
        }

        @Override
        public void load(DataInput in) throws IOException {
            total = in.readLong();
            replicates = in.readLong();
        }

        @Override
        public void report(Report report) {
            report.row(TABLE).add((double) replicates).add((double) total / (double) replicates);
        }
    }
}
