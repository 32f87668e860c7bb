package example;

import throng.method.CustomMethod;
import throng.method.FiringSampler;
import throng.method.ReactionSystem;

/**
 * The direct method with a search in two levels. M reactions lie in about sqrt(M) blocks of that size, so a step costs in
 * proportion to sqrt(M). Every sum is added up afresh, and so cannot drift.
 */
public final class BlockDirect implements CustomMethod {
    @Override
    public String name() {
        return "block-direct";
    }

    @Override
    public FiringSampler newSampler(ReactionSystem system) {
        return new Sampler(system);
    }

    private static final class Sampler implements FiringSampler {
        private final ReactionSystem system;
        private final int width;
        private final double[] rates;
        private final double[] sums;
        private final boolean[] stale;
        private double total;

        Sampler(ReactionSystem system) {
            this.system = system;
            width = (int) Math.sqrt(system.reactions()) + 1;
            rates = new double[width * width];
            sums = new double[width];
            stale = new boolean[width];
        }

        @Override
        public void restart() {
            for (int reaction = 0; reaction < system.reactions(); reaction++) {
                update(reaction);
            }
        }

        @Override
        public void fired(int reaction) {
            for (int i = 0; i < system.affectedCount(); i++) {
                update(system.affected(i));
            }
        }

        @Override
        public void thinned() {
            // No firing time is kept, so nothing is out of date.
        }

        private void update(int reaction) {
            rates[reaction] = system.propensity(reaction);
            stale[reaction / width] = true;
        }

        @Override
        public double nextWait() {
            total = 0;
            for (int block = 0; block < width; block++) {
                if (stale[block]) {
                    stale[block] = false;
                    sums[block] = 0;
                    for (int i = block * width; i < (block + 1) * width; i++) {
                        sums[block] += rates[i];
                    }
                }
                total += sums[block];
            }
            return total > 0 ? system.exponential() / total : Double.POSITIVE_INFINITY;
        }

        @Override
        public int nextReaction() {
            int block = search(sums, 0, total);
            return search(rates, block * width, sums[block]);
        }

        /** Draws one of {@code width} weights. The running sum ends at their sum, so it always passes the target. */
        private int search(double[] weights, int first, double sum) {
            double target = Math.min(system.uniform() * sum, Math.nextDown(sum));
            int at = first;
            double running = weights[at];
            while (running <= target) {
                running += weights[++at];
            }
            system.countSearchSteps(at - first + 1);
            return at;
        }
    }
}
