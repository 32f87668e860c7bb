package throng.inference.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Many short chains that are moved together, and from which a fit learns its proposals. None of their draws is kept. */
final class Walkers {
    private static final double LEAST_STEP = 0.15;

    private final Trials trials;
    List<Trials.Trial> members;
    NormalFit fit;

    Walkers(Trials trials, List<Trials.Trial> members) {
        this.trials = trials;
        this.members = new ArrayList<>(members);
        fit = NormalFit.prior(trials.dimension());
    }

    List<double[]> scores() {
        return members.stream().map(member -> member.scores).toList();
    }

    Trials.Trial best() {
        return Collections.max(members, Comparator.comparingDouble(member -> member.logLikelihood));
    }

    /** Offers each a new place, and returns the share that take it. */
    double move(boolean independent, double power, Function<List<double[]>, List<Trials.Trial>> likelihood) {
        List<Trials.Trial> offers = likelihood.apply(members.stream()
                .map(member -> independent
                        ? fit.independent(trials.random)
                        : fit.step(member.scores, LEAST_STEP, trials.random))
                .toList());
        int taken = 0;
        for (int i = 0; i < members.size(); i++) {
            if (fit.accepts(members.get(i), offers.get(i), power, independent, trials.random)) {
                members.set(i, offers.get(i));
                taken++;
            }
        }
        return (double) taken / members.size();
    }

    /** Returns each one's likelihood to a power, over the best one's. Some member must be possible. */
    double[] weights(double power) {
        double best = best().logLikelihood;
        return members.stream()
                .mapToDouble(member -> member.isPossible() ? StrictMath.exp(power * (member.logLikelihood - best)) : 0)
                .toArray();
    }

    /** Draws new members by {@link #weights}, systematically. */
    void resample(double power, int count) {
        double[] weights = weights(power);
        double total = Arrays.stream(weights).reduce(0, Double::sum);
        double offset = trials.random.nextDouble();
        List<Trials.Trial> chosen = new ArrayList<>();
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i];
            while (chosen.size() < count && chosen.size() + offset < sum / total * count) {
                chosen.add(members.get(i));
            }
        }
        members = chosen;
    }
}
