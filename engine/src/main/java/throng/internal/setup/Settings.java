package throng.internal.setup;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import throng.Kernel;
import throng.Points;
import throng.Statistic;

/** The settings of a {@link throng.Experiment} as plain, unchecked data. Null stands for the default. */
public final class Settings {
    public double until = Double.NaN;
    public @Nullable Double every;
    public long replicates = 1000;
    public long seed;
    public boolean seedGiven;
    public final Map<String, Double> set = new LinkedHashMap<>();
    public String method = "auto";
    public @Nullable Double epsilon;
    public @Nullable Double step;
    public Kernel kernel = Kernel.AUTO;
    public @Nullable Integer threads;
    public final List<String> record = new ArrayList<>();
    public final Map<String, String> observe = new LinkedHashMap<>();
    public @Nullable Boolean covariance;
    public long keep;
    public long keepEvents;
    public @Nullable String given;
    public @Nullable String stopWhen;
    public final List<String> passage = new ArrayList<>();
    public boolean histogram;
    public final List<Double> quantiles = new ArrayList<>();
    public double burnIn;
    public boolean stationary;
    public boolean spectrum;
    public @Nullable Double segment;
    public String taper = "hann";
    public @Nullable Double correlation;
    public boolean crossings;
    public final Map<String, Double> crossingLevels = new LinkedHashMap<>();
    public double crossingBand;
    public final List<List<String>> circulation = new ArrayList<>();
    public Points points = Points.SINGLE;
    public boolean independentPoints;
    public boolean blockBelowZero;
    public long maxEvents = 1_000_000_000L;
    public final List<Statistic<?>> statistics = new ArrayList<>();

    public Settings copy() {
        Settings copy = new Settings();
        copy.until = until;
        copy.every = every;
        copy.replicates = replicates;
        copy.seed = seed;
        copy.seedGiven = seedGiven;
        copy.set.putAll(set);
        copy.method = method;
        copy.epsilon = epsilon;
        copy.step = step;
        copy.kernel = kernel;
        copy.threads = threads;
        copy.record.addAll(record);
        copy.observe.putAll(observe);
        copy.covariance = covariance;
        copy.keep = keep;
        copy.keepEvents = keepEvents;
        copy.given = given;
        copy.stopWhen = stopWhen;
        copy.passage.addAll(passage);
        copy.histogram = histogram;
        copy.quantiles.addAll(quantiles);
        copy.burnIn = burnIn;
        copy.stationary = stationary;
        copy.spectrum = spectrum;
        copy.segment = segment;
        copy.taper = taper;
        copy.correlation = correlation;
        copy.crossings = crossings;
        copy.crossingLevels.putAll(crossingLevels);
        copy.crossingBand = crossingBand;
        copy.circulation.addAll(circulation);
        copy.points = points;
        copy.independentPoints = independentPoints;
        copy.blockBelowZero = blockBelowZero;
        copy.maxEvents = maxEvents;
        copy.statistics.addAll(statistics);
        return copy;
    }

    /** Returns whether any statistic over the window is asked for. */
    public boolean usesWindow() {
        return stationary || spectrum || correlation != null || crossings || !circulation.isEmpty();
    }
}
