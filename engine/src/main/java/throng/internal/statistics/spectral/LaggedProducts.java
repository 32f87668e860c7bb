package throng.internal.statistics.spectral;

import java.util.Arrays;
import throng.SamplePath;
import throng.internal.signal.CentredSums;
import throng.internal.signal.CrossProducts;
import throng.internal.signal.RealFft;
import throng.internal.statistics.window.Groups;
import throng.internal.sums.ExactSums;
import throng.internal.sums.Expansion;

/**
 * Adds a path's lagged products to {@link LaggedSums}, through transforms padded so that no lag wraps round. One
 * thread's workspace.
 *
 * <p>The products of small whole numbers are whole, so rounding removes the transforms' error altogether. The inverse
 * transforms can then wait until many paths have been summed, with the same result whenever they are done.
 *
 * <p>Any other path is transformed about one of its own values, at once, and the terms that this leaves out are added
 * exactly. Its error is so relative to its spread, not to its mean.
 */
final class LaggedProducts {
    /**
     * Bounds the sum, over paths that wait, of each one's largest Σ x². The transforms err by less than 2⁻⁴⁴ of that
     * sum and the additions by less than 2⁻⁴³, which is together well below the ½ that rounding forgives.
     */
    private static final double MOST_ENERGY = 0x1p40;

    private static final int MOST_WAITING = 1 << 10;

    /** Above this, summed transforms for every group would cost more in memory than they save in time. */
    static final double MOST_WAITING_DOUBLES = 1 << 21;

    private final LagLayout layout;
    private final int from;
    private final RealFft fft;
    private final boolean mayWait;
    private final double[][] windows;
    private final double[][] real;
    private final double[][] imaginary;
    private final CrossProducts single;
    private final double[] buffer;
    private final double[] origins;
    private final double[] products;
    private final double[] edges;
    private double[][] spare = {};

    LaggedProducts(LagLayout layout, int from, RealFft fft) {
        this.layout = layout;
        this.from = from;
        this.fft = fft;
        int variables = layout.variables();
        mayWait = Groups.COUNT * (variables + 1.0) * variables * fft.bins() <= MOST_WAITING_DOUBLES;
        windows = new double[variables][layout.samples()];
        real = new double[variables][fft.bins()];
        imaginary = new double[variables][fft.bins()];
        single = new CrossProducts(variables, fft.bins());
        buffer = fft.newBuffer();
        origins = new double[variables];
        products = new double[layout.products()];
        edges = new double[layout.edges()];
    }

    void add(SamplePath path, LaggedSums sums) {
        boolean small = true;
        double energy = 0;
        for (int variable = 0; variable < windows.length; variable++) {
            double[] window = windows[variable];
            System.arraycopy(path.values(variable), from, window, 0, window.length);
            small = small && ExactSums.areSmall(window, buffer);
            CentredSums stretch = CentredSums.about(0, window, 0, window.length);
            energy = Math.max(energy, stretch.squares());
            edges[layout.total(variable)] = stretch.sum();
        }
        if (small && energy <= MOST_ENERGY) {
            addWhole(sums, energy);
        } else {
            addAboutOrigins(sums);
        }
    }

    private void addWhole(LaggedSums sums, double energy) {
        readEnds();
        transform();
        sums.edges.addWhole(edges, ExactSums.SMALL * layout.samples());
        if (!mayWait) {
            single.add(real, imaginary);
            addRounded(single, energy, sums);
            return;
        }
        if (sums.waitingPaths == MOST_WAITING || sums.waitingEnergy + energy > MOST_ENERGY) {
            settle(sums);
        }
        if (sums.waiting == null) {
            sums.waiting = new CrossProducts(windows.length, fft.bins());
        }
        sums.waiting.add(real, imaginary);
        sums.waitingPaths++;
        sums.waitingEnergy += energy;
    }

    /** Brings a group's products up to date. */
    void settle(LaggedSums sums) {
        if (sums.waiting != null && sums.waitingPaths > 0) {
            addRounded(sums.waiting, sums.waitingEnergy, sums);
            sums.waitingPaths = 0;
            sums.waitingEnergy = 0;
        }
    }

    private void addRounded(CrossProducts transforms, double energy, LaggedSums sums) {
        invert(transforms);
        for (int cell = 0; cell < products.length; cell++) {
            products[cell] = Math.rint(products[cell]);
        }
        sums.products.addWhole(products, energy);
    }

    private void readEnds() {
        for (int variable = 0; variable < windows.length; variable++) {
            double[] window = windows[variable];

            System.arraycopy(window, 0, edges, layout.head(variable, 0), layout.lastLag());
            for (int steps = 0, tail = layout.tail(variable, 0); steps < layout.lastLag(); steps++) {
                edges[tail + steps] = window[window.length - 1 - steps];
            }
        }
    }

    private void transform() {
        for (int variable = 0; variable < windows.length; variable++) {
            System.arraycopy(windows[variable], 0, buffer, 0, layout.samples());
            Arrays.fill(buffer, layout.samples(), buffer.length, 0);
            fft.forward(buffer, real[variable], imaginary[variable]);
        }
    }

    /** Fills {@link #products} from summed transforms, and clears those. The pair (b, a) is (a, b) at negative lags. */
    private void invert(CrossProducts transforms) {
        for (int a = 0; a < windows.length; a++) {
            for (int b = a; b < windows.length; b++) {
                fft.inverse(transforms.real(a, b), transforms.imaginary(a, b), buffer);
                for (int lag = 0; lag <= layout.lastLag(); lag++) {
                    products[layout.product(b, a, lag)] = buffer[lag == 0 ? 0 : buffer.length - lag];
                    products[layout.product(a, b, lag)] = buffer[lag];
                }
            }
        }
        transforms.clear();
    }

    /** With x = m + y: Σ a b = Σ y_a y_b + m_b Σ y_a + m_a Σ y_b + (number of terms) m_a m_b. */
    private void addAboutOrigins(LaggedSums sums) {
        if (spare.length == 0) {
            spare = new double[3][Math.max(products.length, edges.length)];
        }
        for (int variable = 0; variable < windows.length; variable++) {
            CentredSums stretch = CentredSums.of(windows[variable], 0, layout.samples());
            origins[variable] = stretch.origin();
            edges[layout.total(variable)] = stretch.sum();
            for (int t = 0; t < layout.samples(); t++) {
                windows[variable][t] -= origins[variable];
            }
        }
        transform();
        single.add(real, imaginary);
        invert(single);
        sums.products.drain(products);
        readEnds();
        addStretches(sums.products, true);
        addStretches(sums.products, false);
        addOriginProducts(sums.products, false);
        addOriginProducts(sums.products, true);
        sums.edges.drain(edges);
        for (int cell = 0, each = edges.length / windows.length; cell < edges.length; cell++) {
            spare[0][cell] = origins[cell / each];
            spare[1][cell] = cell % each == 0 ? layout.samples() : 1;
        }
        sums.edges.addProducts(spare[0], spare[1], spare[2]);
    }

    private void addStretches(ExactSums sums, boolean ofLater) {
        for (int a = 0; a < windows.length; a++) {
            for (int b = 0; b < windows.length; b++) {
                double stretch = edges[layout.total(ofLater ? a : b)];
                int edge = ofLater ? layout.head(a, 0) : layout.tail(b, 0);
                for (int lag = 0, cell = layout.product(a, b, 0); lag <= layout.lastLag(); lag++, cell++) {
                    stretch -= lag == 0 ? 0 : edges[edge + lag - 1];
                    spare[0][cell] = stretch;
                    spare[1][cell] = origins[ofLater ? b : a];
                }
            }
        }
        sums.addProducts(spare[0], spare[1], spare[2]);
    }

    private void addOriginProducts(ExactSums sums, boolean roundingError) {
        for (int a = 0; a < windows.length; a++) {
            for (int b = 0; b < windows.length; b++) {
                double product = origins[a] * origins[b];
                double part = roundingError ? Expansion.productError(origins[a], origins[b], product) : product;
                for (int lag = 0, cell = layout.product(a, b, 0); lag <= layout.lastLag(); lag++, cell++) {
                    spare[0][cell] = part;
                    spare[1][cell] = layout.samples() - lag;
                }
            }
        }
        sums.addProducts(spare[0], spare[1], spare[2]);
    }
}
