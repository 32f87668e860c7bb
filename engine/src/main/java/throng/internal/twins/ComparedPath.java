package throng.internal.twins;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import throng.SamplePath;
import throng.Statistic;
import throng.internal.setup.Setup;

/** A replicate's own path, which is all that most statistics see, with the differences between its variants. */
public final class ComparedPath implements SamplePath {
    private final Variants variants;
    private final Setup setup;

    /** By variant, variable and sample. Once complete, the second of each pair holds the pair's difference. */
    private final double[][][] samples;

    /** What {@link #values} reads. */
    private double[][] shown;

    private final double[] widths;
    private final double[] passageTimes;
    private final DoubleArrayList firingTimes = new DoubleArrayList();
    private final IntArrayList firingReactions = new IntArrayList();
    private long replicate;
    private boolean meetsCondition;
    private double stoppedAt;

    ComparedPath(Variants variants) {
        this.variants = variants;
        setup = variants.setup;
        samples = new double[variants.all.size()][setup.variables().size()]
                [setup.grid().samples()];
        shown = samples[Variants.REPLICATE];
        widths = new double[variants.differentiated.length];
        passageTimes = new double[setup.passages().size()];
    }

    /** Notes how far apart the raised and the lowered value of each parameter are. */
    void begin(double[][] valuesOfVariants) {
        for (int parameter = 0; parameter < widths.length; parameter++) {
            Variants.Pair pair = pairOf(parameter);
            int slot = variants.differentiated[parameter];
            widths[parameter] = valuesOfVariants[pair.first()][slot] - valuesOfVariants[pair.second()][slot];
        }
    }

    private Variants.Pair pairOf(int parameter) {
        return variants.pairs.get(variants.pairs.size() - widths.length + parameter);
    }

    /** Copies a finished leg, given the variant of each of its copies of the model. */
    void take(SamplePath leg, int[] variantOfCopy) {
        for (int copy = 0; copy < variantOfCopy.length; copy++) {
            double[][] into = samples[variantOfCopy[copy]];
            for (int variable = 0; variable < into.length; variable++) {
                System.arraycopy(
                        leg.values(copy * into.length + variable), 0, into[variable], 0, into[variable].length);
            }
        }
        if (variantOfCopy[0] == Variants.REPLICATE) {
            takeAllButSamples(leg);
        }
    }

    private void takeAllButSamples(SamplePath leg) {
        replicate = leg.replicate();
        meetsCondition = leg.meetsCondition();
        stoppedAt = leg.stoppedAt();
        for (int condition = 0; condition < passageTimes.length; condition++) {
            passageTimes[condition] = leg.passageTime(condition);
        }
        firingTimes.clear();
        firingReactions.clear();
        for (int firing = 0; firing < leg.keptFirings(); firing++) {
            firingTimes.add(leg.firingTime(firing));
            firingReactions.add(leg.firingReaction(firing));
        }
    }

    /** Works out the differences, once every leg is in. */
    void complete() {
        for (int i = 0; i < variants.pairs.size(); i++) {
            double[][] first = samples[variants.pairs.get(i).first()];
            double[][] second = samples[variants.pairs.get(i).second()];
            for (int variable = 0; variable < first.length; variable++) {
                subtractFrom(first[variable], second[variable]);
            }
        }
    }

    private static void subtractFrom(double[] first, double[] second) {
        for (int sample = 0; sample < first.length; sample++) {
            second[sample] = first[sample] - second[sample];
        }
    }

    /** Gives an accumulator this path with the replicate less its twin in place of its values. */
    public void showDifference(Statistic.Accumulator<?> accumulator) {
        show(variants.pairs.get(0), accumulator);
    }

    /** Likewise for the variant with a parameter raised, less that with it lowered. */
    public void showChange(int parameter, Statistic.Accumulator<?> accumulator) {
        show(pairOf(parameter), accumulator);
    }

    private void show(Variants.Pair pair, Statistic.Accumulator<?> accumulator) {
        shown = samples[pair.second()];
        try {
            accumulator.accept(this);
        } finally {
            shown = samples[Variants.REPLICATE];
        }
    }

    /** Returns a parameter's raised value less its lowered one. */
    public double width(int parameter) {
        return widths[parameter];
    }

    @Override
    public long replicate() {
        return replicate;
    }

    @Override
    public List<String> variables() {
        return setup.variableNames();
    }

    @Override
    public double[] times() {
        return setup.grid().times();
    }

    @Override
    public double[] values(int variable) {
        return shown[variable];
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
