package throng.internal.twins;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import throng.Points;
import throng.internal.notes.ReaderNotes;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.Simulator;
import throng.internal.replicate.WrappedSimulator;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.PathFunctions;
import throng.internal.setup.Setup;
import throng.internal.setup.Variable;
import throng.model.Model;
import throng.model.Parameter;
import throng.model.Species;

/**
 * The runs, or <i>legs</i>, of which one replicate with variants consists. All are runs of one compiled experiment, and
 * differ only in their initial values. That experiment is either two coupled copies of the model, with a leg for each
 * pair of variants, or the model itself, with a leg for each variant. All legs use the replicate's streams. Immutable.
 */
public final class Legs {
    final Variants variants;

    /** For each leg, the variant of each copy of the model. */
    final int[][] variantsOfLeg;

    private final Setup simulated;
    private final int copies;
    private final double[] fixedValues;
    private final List<OpenValue> open = new ArrayList<>();
    private final int[] openSlots;

    /** A value of the simulated model that is no constant: one copy takes it from a slot of its variant. */
    private record OpenValue(String name, int copy, int source) {}

    /** Returns legs in which the two variants of each pair share their firings as far as they can. */
    public static Legs coupled(Variants variants) {
        List<Variants.Pair> pairs = new ArrayList<>(variants.pairs);
        if (pairs.get(0).first() != Variants.REPLICATE) {
            pairs.add(0, new Variants.Pair(Variants.REPLICATE, Variants.REPLICATE));
        }
        return new Legs(
                variants,
                pairs.stream()
                        .map(pair -> new int[] {pair.first(), pair.second()})
                        .toArray(int[][]::new));
    }

    /** Returns legs in which the variants share only their random numbers. */
    public static Legs apart(Variants variants) {
        return new Legs(
                variants,
                IntStream.range(0, variants.all.size())
                        .mapToObj(variant -> new int[] {variant})
                        .toArray(int[][]::new));
    }

    private Legs(Variants variants, int[][] variantsOfLeg) {
        this.variants = variants;
        this.variantsOfLeg = variantsOfLeg;
        copies = variantsOfLeg[0].length;
        Setup setup = variants.setup;
        ValueRanges ranges = new ValueRanges(variants);
        if (copies == 1) {
            simulated = new Setup(setup.ownModel(), withValues(ranges, null));
        } else {
            TwinNames twin = new TwinNames(setup, ranges);
            Model both = twin.beside(setup.ownModel());
            Settings settings = withValues(ranges, twin);
            PathFunctions path =
                    setup.path().withTwins(twin::of, twin::put, setup.network().reactions());
            List<Variable> variables = new ArrayList<>(setup.variables());
            for (Variable variable : setup.variables()) {
                variables.add(new Variable(TwinNames.marked(variable.name()), twin.of(variable.formula()), -1));
            }
            simulated = setup.on(both, settings, path, variables, SplitCoupling::of);
        }
        fixedValues = IntStream.rangeClosed(0, simulated.network().timeSlot())
                .mapToDouble(simulated.initialValues()::fixedValue)
                .toArray();
        openSlots = open.stream()
                .mapToInt(value -> simulated.network().slot(value.name))
                .toArray();
    }

    /** Sets each value that is always the same. The rest count as swept, which keeps them out of the generated code. */
    private Settings withValues(ValueRanges ranges, @Nullable TwinNames twin) {
        Setup setup = variants.setup;
        Map<String, Double> fixed = new LinkedHashMap<>();
        for (String name : settableNames(setup.ownModel())) {
            int slot = setup.network().slot(name);
            List<String> names = twin != null && twin.has(name) ? List.of(name, twin.of(name)) : List.of(name);
            for (int copy = 0; copy < names.size(); copy++) {
                if (ranges.isFixed(slot)) {
                    fixed.put(names.get(copy), ranges.fixedValue(slot));
                } else {
                    open.add(new OpenValue(names.get(copy), copy, slot));
                }
            }
        }
        List<double[]> rows = IntStream.range(0, ValueRanges.EXAMPLES)
                .mapToObj(row -> open.stream()
                        .mapToDouble(value -> ranges.examples(value.source)[row])
                        .toArray())
                .toList();
        // The number of replicates only sizes the tiles.
        double runs = (double) setup.replicates() * setup.points().size() * variantsOfLeg.length;
        return setup.settings()
                .with(RunSettings.SET, fixed)
                .with(
                        RunSettings.POINTS,
                        Points.of(open.stream().map(OpenValue::name).toList(), rows))
                .with(RunSettings.REPLICATES, (long) Math.ceil(runs / rows.size()));
    }

    private static List<String> settableNames(Model model) {
        Set<String> series = ReaderNotes.of(model).data().seriesParameters();
        return Stream.concat(
                        model.species().stream().map(Species::name),
                        model.parameters().stream().map(Parameter::name))
                .filter(name ->
                        !series.contains(name) && !model.structuralParameters().contains(name))
                .toList();
    }

    /** Returns the experiment to compile. Its variables are those of the first copy, then those of the second. */
    public Setup simulated() {
        return simulated;
    }

    /** Compiles what describes a replicate before it is cut into legs. That is never simulated. */
    public CompiledExperiment withoutVariants() {
        return CompiledExperiment.openEnded(variants.setup, false);
    }

    /** Takes a simulator of {@link #simulated()}, and returns one of whole replicates. */
    public Simulator around(Simulator ofLegs, CompiledExperiment withoutVariants) {
        return new WrappedSimulator(ofLegs, source -> new LegSource(this, withoutVariants, source));
    }

    double[] newValues() {
        return fixedValues.clone();
    }

    /** Makes some {@link #newValues} those that a leg starts from. */
    void load(int leg, double[][] valuesOfVariants, double[] values) {
        for (int i = 0; i < openSlots.length; i++) {
            OpenValue value = open.get(i);
            values[openSlots[i]] = valuesOfVariants[variantsOfLeg[leg][value.copy]][value.source];
        }
    }

    /** Returns the words that say in which leg a fault was. */
    String lead(int leg) {
        if (copies == 1) {
            return variants.all.get(leg).lead;
        }
        int parameter = leg - (variantsOfLeg.length - variants.differentiated.length);
        return parameter < 0
                ? ""
                : "With " + variants.setup.network().name(variants.differentiated[parameter])
                        + " raised, and lowered in the twin, for --sensitivity: ";
    }

    /** Returns the notice for variants that are not coupled, given what stands in the way. */
    public String uncoupledNotice(String obstacle) {
        return "The paths of " + variants.flags() + " cannot be coupled reaction by reaction " + obstacle
                + ", so they only share their random numbers. The means and errors are right, but may need many more"
                + " replicates.";
    }
}
