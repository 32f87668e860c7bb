package throng.internal.statistics.spectral;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import throng.internal.signal.CrossProducts;
import throng.internal.statistics.window.Groups;
import throng.internal.sums.ExactSums;
import throng.internal.sums.Expansion;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;

/** One group's sums for lagged covariances, in the two rows of a {@link LagLayout}. Saved as products, then edges. */
final class LaggedSums implements Groups.Sums<LaggedSums> {
    final ExactSums products;
    final ExactSums edges;

    /** Transforms of whole-numbered paths that {@link LaggedProducts} has yet to turn into products. */
    @Nullable
    CrossProducts waiting;

    int waitingPaths;
    double waitingEnergy;

    private final LagLayout layout;

    LaggedSums(LagLayout layout) {
        this.layout = layout;
        products = new ExactSums(layout.products());
        edges = new ExactSums(layout.edges());
    }

    @Override
    public void add(LaggedSums other) {
        products.add(other.products);
        edges.add(other.edges);
    }

    @Override
    public void write(StateWriter out) throws IOException {
        products.save(out);
        edges.save(out);
    }

    @Override
    public void read(StateReader in) throws IOException {
        products.load(in);
        edges.load(in);
    }

    /**
     * Returns the sums of a variable over the window less its first (or last) 0, 1, … samples, each value taken less a
     * centre.
     */
    Expansion[] stretches(int variable, boolean withoutFirst, double centre, double replicates) {
        Expansion[] sums = new Expansion[layout.lastLag() + 1];
        sums[0] = edges.get(layout.total(variable), new Expansion()).addProduct(-centre, replicates * layout.samples());
        Expansion edge = new Expansion();
        for (int lag = 1; lag < sums.length; lag++) {
            edges.get(withoutFirst ? layout.head(variable, lag - 1) : layout.tail(variable, lag - 1), edge);
            sums[lag] = new Expansion().add(sums[lag - 1]).addProduct(edge, -1).addProduct(centre, replicates);
        }
        return sums;
    }
}
