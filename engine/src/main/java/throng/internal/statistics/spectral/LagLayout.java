package throng.internal.statistics.spectral;

/**
 * Where the sums behind lagged covariances lie in two flat rows. The order is part of the saved format.
 *
 * <p>The row of <i>products</i> holds Σ a(t + lag) b(t) for each a, b and lag. The row of <i>edges</i> holds, for each
 * variable, its sum over the window, then its first samples, then its last samples from the end backwards: enough to
 * sum it over the stretch that any lag covers.
 *
 * @param samples in the window
 * @param lastLag in steps
 */
record LagLayout(int variables, int samples, int lastLag) {
    int products() {
        return variables * variables * (lastLag + 1);
    }

    int product(int a, int b, int lag) {
        return (a * variables + b) * (lastLag + 1) + lag;
    }

    int edges() {
        return variables * (2 * lastLag + 1);
    }

    int total(int variable) {
        return variable * (2 * lastLag + 1);
    }

    int head(int variable, int steps) {
        return total(variable) + 1 + steps;
    }

    int tail(int variable, int steps) {
        return head(variable, lastLag + steps);
    }
}
