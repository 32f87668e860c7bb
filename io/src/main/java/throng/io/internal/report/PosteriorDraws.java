package throng.io.internal.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One parameter's posterior: a histogram of all draws, and the chains thinned. All parameters keep the same draws, so
 * that they can be paired. The table is read twice, first for the ranges.
 */
final class PosteriorDraws {
    static final String TABLE = "posterior";

    private static final int BINS = 25;
    private static final int MOST_CHAINS = 8;

    /** Positive draws that span more than this ratio get bins of equal ratio. */
    private static final double WIDE_RATIO = 20;

    private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    private final List<DoubleArrayList> chains = new ArrayList<>();
    private boolean whole = true;
    private double[] edges = {};
    private long[] counts = {};

    private PosteriorDraws() {}

    static List<JsonObject> read(
            ReportSource source, BitSet point, CurveReader.RowFilter filter, PageLimits limits, Set<String> leftOut) {
        Map<String, PosteriorDraws> parameters = new LinkedHashMap<>();
        long[] last = new long[2];
        source.forEachRow(TABLE, point, (at, batch, row) -> {
            if (filter.accepts(batch, row)) {
                parameters
                        .computeIfAbsent(batch.text(row, "parameter"), name -> new PosteriorDraws())
                        .measure(batch.number(row, "value"));
                last[0] = Math.max(last[0], (long) batch.number(row, "chain"));
                last[1] = Math.max(last[1], (long) batch.number(row, "draw"));
            }
        });
        int chains = (int) Math.min(MOST_CHAINS, last[0] + 1);
        long stride = last[1] / Math.max(1, limits.samples() / chains) + 1;
        parameters.values().forEach(parameter -> parameter.prepare(chains));
        source.forEachRow(TABLE, point, (at, batch, row) -> {
            PosteriorDraws parameter = parameters.get(batch.text(row, "parameter"));
            if (parameter != null) {
                parameter.count(batch.number(row, "value"));
                int chain = (int) batch.number(row, "chain");
                if (chain < chains && (long) batch.number(row, "draw") % stride == 0) {
                    parameter.chains.get(chain).add(batch.number(row, "value"));
                }
            }
        });
        if (stride > 1) {
            leftOut.add("Traces and pairs show one draw in " + stride + ". The histograms count all draws.");
        }
        if (last[0] >= chains) {
            leftOut.add("Traces and pairs show the first " + chains + " of " + (last[0] + 1) + " chains.");
        }
        return parameters.entrySet().stream()
                .map(parameter -> parameter.getValue().toJson(parameter.getKey(), stride))
                .toList();
    }

    private void measure(double value) {
        range.accept(value);
        whole &= value == Math.rint(value);
    }

    private void prepare(int chainCount) {
        edges = edges(range.getMin(), range.getMax());
        counts = new long[edges.length - 1];
        while (chains.size() < chainCount) {
            chains.add(new DoubleArrayList());
        }
    }

    /** Each bin of a count holds equally many whole numbers, or the histogram would be a comb. */
    private double[] edges(double low, double high) {
        if (whole) {
            double width = Math.ceil((high - low + 1) / BINS);
            return IntStream.rangeClosed(0, (int) Math.ceil((high - low + 1) / width))
                    .mapToDouble(i -> low - 0.5 + i * width)
                    .toArray();
        }
        if (low == high) {
            return new double[] {low - Math.abs(low) / 1000, high + Math.abs(high) / 1000};
        }
        boolean wide = low > 0 && high > WIDE_RATIO * low;
        return IntStream.rangeClosed(0, BINS)
                .mapToDouble(i -> (double) i / BINS)
                .map(share -> wide ? low * Math.pow(high / low, share) : low + (high - low) * share)
                .toArray();
    }

    private void count(double value) {
        int found = Arrays.binarySearch(edges, value);
        counts[Math.max(0, Math.min(counts.length - 1, found < 0 ? -found - 2 : found))]++;
    }

    private JsonObject toJson(String name, long stride) {
        JsonObject json = new JsonObject();
        json.addProperty("parameter", name);
        json.addProperty("draws", range.getCount());
        json.addProperty("stride", stride);
        json.add("edges", PageJson.rounded(edges));
        json.add(
                "probability",
                PageJson.rounded(Arrays.stream(counts)
                        .mapToDouble(count -> (double) count / range.getCount())
                        .toArray()));
        JsonArray traces = new JsonArray();
        chains.forEach(chain -> traces.add(PageJson.rounded(chain.toDoubleArray())));
        json.add("chains", traces);
        return json;
    }
}
