package throng.internal.methods.exact;

import org.apache.commons.rng.UniformRandomProvider;
import throng.internal.laws.Propensities;
import throng.internal.laws.ReactionTable;
import throng.internal.methods.Method;
import throng.internal.network.Network;
import throng.internal.random.Ziggurat;
import throng.internal.replicate.Stepper;
import throng.internal.setup.Setup;
import throng.internal.structures.IndexSet;
import throng.internal.structures.TimeHeap;

/**
 * The next reaction method (Gibson and Bruck, 2000, doi:10.1021/jp993732q). Each reaction has its own firing time in a
 * heap, rescaled when its propensity changes, so there is no total. It suits large networks in which a firing affects
 * few laws; each law affected costs a move in the heap. Draws one exponential for each firing, and one for each
 * reaction that wakes.
 *
 * <p>Unlike in the paper, times count from an origin that moves up whenever a wait would be lost in rounding against
 * the clock. Otherwise very fast reactions would tie, and the heap's order would decide between them.
 */
public final class NextReaction implements Method {
    public static final String NAME = "next-reaction";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean exact() {
        return true;
    }

    @Override
    public Stepper.Factory prepare(Network network, Setup setup) {
        ReactionTable table = new ReactionTable(network);
        return (values, random) -> new NextReactionStepper(table, values, random);
    }

    private static final class NextReactionStepper implements Stepper {
        /** Mean waits since the origin. At the limit a wait still has 26 significant bits. */
        private static final double MOST_WAITS = 0x1p26;

        private final Propensities propensities;
        private final UniformRandomProvider random;
        private final double[] rates;
        private final TimeHeap heap;
        private double origin;
        private double now;

        NextReactionStepper(ReactionTable table, double[] values, UniformRandomProvider random) {
            this.random = random;
            propensities = new Propensities(table, values);
            rates = new double[table.reactions];
            heap = new TimeHeap(table.reactions);
        }

        @Override
        public void restart(double time) {
            origin = time;
            now = 0;
            propensities.load();
            heap.reset();
            for (int reaction = 0; reaction < rates.length; reaction++) {
                rates[reaction] = 0;
                update(reaction);
            }
        }

        @Override
        public double propose(double time, double limit) {
            return origin + heap.firstTime();
        }

        @Override
        public int reaction() {
            return heap.first();
        }

        @Override
        public long commit() {
            int fired = heap.first();
            now = heap.firstTime();
            IndexSet affected = propensities.fire(fired);
            for (int i = 0; i < affected.size(); i++) {
                if (affected.get(i) != fired) {
                    update(affected.get(i));
                }
            }
            redraw(fired, propensities.of(fired));
            return 1;
        }

        @Override
        public void reject() {
            now = heap.firstTime();
            redraw(heap.first(), rates[heap.first()]);
        }

        private void update(int reaction) {
            double old = rates[reaction];
            double rate = propensities.of(reaction);
            if (rate == old) {
                return;
            }
            if (rate == 0 || heap.time(reaction) == Double.POSITIVE_INFINITY) {
                redraw(reaction, rate);
            } else {
                adopt(reaction, rate);
                heap.set(reaction, now + (heap.time(reaction) - now) * old / rate);
            }
        }

        private void redraw(int reaction, double rate) {
            adopt(reaction, rate);
            heap.set(reaction, rate > 0 ? now + Ziggurat.exponential(random) / rate : Double.POSITIVE_INFINITY);
        }

        private void adopt(int reaction, double rate) {
            rates[reaction] = rate;
            if (rate * now > MOST_WAITS) {
                heap.subtractFromAll(now);
                origin += now;
                now = 0;
            }
        }
    }
}
