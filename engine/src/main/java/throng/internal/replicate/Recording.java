package throng.internal.replicate;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import throng.SamplePath;

/** What is written down about one replicate as it runs. */
public final class Recording implements SamplePath {
    private final CompiledExperiment experiment;
    private double[] times;
    private final double[][] samples;
    private final double[] passageTimes;
    private final double[] scratch;
    private final DoubleArrayList firingTimes = new DoubleArrayList();
    private final IntArrayList firingReactions = new IntArrayList();
    private long replicate;
    private int nextSample;
    private boolean meetsCondition;
    private double stoppedAt;

    Recording(CompiledExperiment experiment) {
        this.experiment = experiment;
        times = experiment.setup().grid().times();
        samples = new double[experiment.recorded().size()][times.length];
        scratch = new double[samples.length];
        passageTimes = new double[experiment.setup().passages().size()];
    }

    /** Takes any rising times; where variables are recorded, as many as the grid has. */
    void reset(long number, double[] sampleTimes) {
        replicate = number;
        times = sampleTimes;
        nextSample = 0;
        stoppedAt = Double.POSITIVE_INFINITY;
        Arrays.fill(passageTimes, Double.POSITIVE_INFINITY);
        firingTimes.clear();
        firingReactions.clear();
    }

    boolean isComplete() {
        return nextSample == times.length;
    }

    /** Returns the time of the next sample, of which there must be one. */
    double nextTime() {
        return times[nextSample];
    }

    /** Takes every sample before a time from a state that holds until then. */
    void sampleBefore(double time, double[] values) {
        int end = firstSampleFrom(time);
        while (nextSample < end) {
            int run = experiment.variablesFollowTime() ? nextSample + 1 : end;
            values[experiment.network().timeSlot()] = times[nextSample];
            experiment.variables().refreshRules(values);
            for (int variable = 0; variable < samples.length; variable++) {
                Arrays.fill(
                        samples[variable],
                        nextSample,
                        run,
                        experiment.variables().evaluate(variable, values));
            }
            nextSample = run;
        }
    }

    /** Returns the position of the next sample, for a kernel that writes some into {@link #values} itself. */
    public int nextSample() {
        return nextSample;
    }

    /** Notes that a kernel has written the samples before this one. */
    public void skipTo(int sample) {
        nextSample = sample;
    }

    private int firstSampleFrom(double time) {
        if (time > times[times.length - 1]) {
            return times.length;
        }
        int sample = nextSample;
        while (times[sample] < time) {
            sample++;
        }
        return sample;
    }

    void reach(int condition, double time) {
        passageTimes[condition] = time;
    }

    void stopAt(double time) {
        stoppedAt = Math.min(stoppedAt, time);
    }

    /** Takes the values at the end, once every sample is taken. */
    void conclude(double[] values) {
        experiment.incidences().finish(samples, values, scratch);
        meetsCondition = experiment.meetsGiven(values);
    }

    public void keepFiring(double time, int reaction) {
        firingTimes.add(time);
        firingReactions.add(reaction);
    }

    @Override
    public long replicate() {
        return replicate;
    }

    @Override
    public List<String> variables() {
        return experiment.variableNames();
    }

    @Override
    public double[] times() {
        return times;
    }

    @Override
    public double[] values(int variable) {
        return samples[variable];
    }

    @Override
    public boolean meetsCondition() {
        return meetsCondition;
    }

    @Override
    public double passageTime(int condition) {
        return passageTimes[condition];
    }

    @Override
    public double stoppedAt() {
        return stoppedAt;
    }

    @Override
    public int keptFirings() {
        return firingTimes.size();
    }

    @Override
    public double firingTime(int firing) {
        return firingTimes.getDouble(firing);
    }

    @Override
    public int firingReaction(int firing) {
        return firingReactions.getInt(firing);
    }
}
