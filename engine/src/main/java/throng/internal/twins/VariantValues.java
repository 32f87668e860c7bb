package throng.internal.twins;

import java.util.List;
import java.util.function.Consumer;
import throng.internal.random.RandomStream;
import throng.internal.random.Streams;
import throng.internal.replicate.Replicate;
import throng.internal.setup.InitialValues;

/**
 * Works out what each variant of a replicate starts from. Each random value has a stream of its own, which the variants
 * share, so they draw the same wherever its distribution is the same. For one thread.
 */
final class VariantValues {
    private final Variants variants;
    private final RandomStream random = new RandomStream();
    private final List<Consumer<double[]>> drawers;
    private final boolean anyIsRandom;
    private double[][] values = {};
    private int point = -1;
    private long seed;
    private int streamPoint;
    private long number;

    VariantValues(Variants variants) {
        this.variants = variants;
        List<InitialValues> all =
                variants.all.stream().map(variant -> variant.initialValues).toList();
        anyIsRandom = all.stream().anyMatch(InitialValues::isRandom);
        drawers = all.stream().map(each -> each.drawer(random, this::restart)).toList();
    }

    private void restart(int slot) {
        random.restart(seed, streamPoint, number, Streams.SHARED_DRAWS + slot);
    }

    /**
     * Returns the values of each variant, which stand until the next call.
     *
     * @throws throng.InputException if one is impossible
     */
    double[][] of(Replicate replicate) {
        if (replicate.point() != point || variants.goOnFromAFit()) {
            values = variants.from(replicate.values());
            point = replicate.point();
        }
        seed = replicate.seed();
        streamPoint = replicate.streamPoint();
        number = replicate.number();
        for (int variant = 0; anyIsRandom && variant < values.length; variant++) {
            drawers.get(variant).accept(values[variant]);
        }
        return values;
    }
}
