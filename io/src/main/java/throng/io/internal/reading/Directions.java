package throng.io.internal.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.internal.syntax.ExpansionLimits;
import throng.internal.syntax.Names;
import throng.model.Expr;

/** Decides which of a draft's reactions have two directions, and speaks of those that are in doubt. */
final class Directions {
    private final Draft draft;
    private final ReadOptions options;
    private final Set<String> boundary;
    private final ExpansionLimits limits;
    private final Mentions mentions;

    // Looking at one-way laws is only for a notice, so it must not use up the model's own allowance.
    private final ExpansionLimits limitsOfDoubt = new ExpansionLimits(0);
    private final Mentions mentionsOfDoubt;
    private boolean doubts = true;

    private final List<String> split = new ArrayList<>();
    private final List<String> markedOneWay = new ArrayList<>();
    private final RepeatedFault ambiguous = new RepeatedFault();

    Directions(
            Draft draft,
            ReadOptions options,
            Set<String> boundary,
            Function<String, @Nullable Expr> rules,
            ExpansionLimits limits) {
        this.draft = draft;
        this.options = options;
        this.boundary = boundary;
        this.limits = limits;
        mentions = new Mentions(draft.pools::containsKey, rules, limits);
        mentionsOfDoubt = new Mentions(draft.pools::containsKey, rules, limitsOfDoubt);
    }

    /** Returns the halves of a reaction that is to be split, given what one firing adds to each species. */
    Optional<NetLaw.Halves> halves(Draft.Flux flux, Supplier<Map<String, Double>> changes) {
        if (!flux.reversible()) {
            if (doubts && couldBeSplit(flux, changes)) {
                markedOneWay.add(flux.name());
            }
            return Optional.empty();
        }
        if (!flux.law().contains(mentions::mayHideMinus)) {
            return Optional.empty();
        }
        try {
            Optional<NetLaw.Halves> halves = new NetLaw(flux, changes.get(), mentions, limits).split(boundary);
            halves.ifPresent(found -> split.add(flux.name()));
            return halves;
        } catch (NetLaw.Ambiguous e) {
            if (!options.takesSigns()) {
                ambiguous.add(refusal(flux), flux.name(), flux.origin());
            }
            return Optional.empty();
        }
    }

    private boolean couldBeSplit(Draft.Flux flux, Supplier<Map<String, Double>> changes) {
        try {
            if (!flux.law().contains(mentionsOfDoubt::mayHideMinus)) {
                return false;
            }
            NetLaw law = new NetLaw(flux, changes.get(), mentionsOfDoubt, limitsOfDoubt);
            return law.split(boundary).isPresent() && !law.mayCountTheRest(boundary);
        } catch (NetLaw.Ambiguous e) {
            return false;
        } catch (InputException tooLarge) {
            doubts = false;
            return false;
        }
    }

    private InputException refusal(Draft.Flux flux) {
        return flux.origin()
                .error("Reaction '" + flux.name() + "' is marked reversible and its law subtracts a term that holds a"
                        + " product, so it is ambiguous: it may be the net rate of two directions, or a one-way rate."
                        + " Write two reactions, one for each direction, or mark it one-way " + draft.oneWayRemedy
                        + ", or use --net-laws sign, which keeps the drift and understates the noise.");
    }

    /** Gives the notices, or throws an {@link InputException} that names every ambiguous law. */
    void conclude(Consumer<String> notices) {
        ambiguous.throwIfAny();
        if (!split.isEmpty()) {
            notices.accept("Net laws were split into one-way reactions, named with _forward and _reverse: "
                    + Names.some(split) + ".");
        }
        if (!markedOneWay.isEmpty()) {
            notices.accept("A law that looks like the net rate of two directions is marked one-way, which gives too"
                    + " little noise: " + Names.some(markedOneWay) + ". If both directions happen, mark the reaction"
                    + " reversible " + draft.twoWayRemedy + ", or write two reactions.");
        }
    }
}
