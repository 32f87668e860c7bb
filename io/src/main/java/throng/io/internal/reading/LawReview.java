package throng.io.internal.reading;

import static throng.model.Expr.call;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import throng.internal.network.ModelCopies;
import throng.internal.network.Network;
import throng.internal.network.Possible;
import throng.internal.network.Signs;
import throng.internal.syntax.Names;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Operator;
import throng.model.Reaction;
import throng.model.Species;

/**
 * The last step of reading, for any format: applies {@code --falling-factorials} and {@code --net-laws sign}, and gives
 * notices about reactions that are probably not what was meant.
 */
public final class LawReview {
    private static final Expr ZERO = Expr.of(0);

    private final Findings findings;
    private final List<String> notices = new ArrayList<>();
    private final Set<String> directionsOfOneLaw = new HashSet<>();
    private Model model;

    /** Takes whether the format leaves it to the author to write falling factorials. */
    public LawReview(Model read, ReadOptions options, Findings findings, boolean lawsAreWhole) {
        this.findings = findings;
        model = read;
        notices.addAll(read.notices());
        noticeIdleReactions();
        if (lawsAreWhole) {
            reviewPowers(options.settings().get(ReadOptions.FALLING_FACTORIALS));
        }
        if (options.takesSigns()) {
            takeSigns(options.values());
        }
    }

    public Model model() {
        return model;
    }

    /** Returns the reader's notices, and then those of this review. */
    public List<String> notices() {
        return notices;
    }

    public Set<String> directionsOfOneLaw() {
        return directionsOfOneLaw;
    }

    private void noticeIdleReactions() {
        Set<String> boundary = new HashSet<>();
        model.species().stream().filter(Species::boundary).forEach(species -> boundary.add(species.name()));
        List<String> idle = new ArrayList<>();
        for (Reaction reaction : model.reactions()) {
            if (reaction.bursts().isEmpty()
                    && !changesAny(reaction.reactants(), reaction, boundary)
                    && !changesAny(reaction.products(), reaction, boundary)) {
                idle.add(reaction.name());
            }
        }
        if (!idle.isEmpty()) {
            notices.add("A reaction changes nothing, since it gives back all that it takes or has only boundary"
                    + " species: " + Names.some(idle) + ". Correct its equation, or remove it.");
        }
    }

    private static boolean changesAny(List<Reaction.Term> side, Reaction reaction, Set<String> boundary) {
        for (Reaction.Term term : side) {
            String species = term.species();
            if (!boundary.contains(species)
                    && count(reaction.reactants(), species) != count(reaction.products(), species)) {
                return true;
            }
        }
        return false;
    }

    private static long count(List<Reaction.Term> side, String species) {
        long count = 0;
        for (Reaction.Term term : side) {
            count += term.species().equals(species) ? term.count() : 0;
        }
        return count;
    }

    private void reviewPowers(boolean rewrite) {
        FallingFactorials factorials = new FallingFactorials(model);
        List<Reaction> reactions = new ArrayList<>();
        List<String> found = new ArrayList<>();
        for (Reaction reaction : model.reactions()) {
            Optional<Expr> law = factorials.rewrite(reaction);
            law.ifPresent(rewritten -> found.add(reaction.name()));
            reactions.add(law.isPresent() ? withLaw(reaction, reaction.name(), law.get()) : reaction);
        }
        if (!found.isEmpty() && rewrite) {
            replaceReactions(reactions);
        } else if (!found.isEmpty()) {
            notices.add("A law has a power of a reactant, as in A^2 for a pair, which lets an individual react with"
                    + " itself: " + Names.some(found) + ". Write A*(A-1), or use --falling-factorials.");
        }
    }

    private void takeSigns(Map<String, Double> set) {
        Predicate<Expr> mayBeNegative = negativeLaws(set);
        Map<String, Reaction> byName = new HashMap<>();
        model.reactions().forEach(reaction -> byName.put(reaction.name(), reaction));
        Map<String, String> partners = new HashMap<>(findings.reverseHalves);
        findings.reverseHalves.forEach((forward, reverse) -> partners.put(reverse, forward));
        List<Reaction> reactions = new ArrayList<>();
        List<String> signed = new ArrayList<>();
        for (Reaction reaction : model.reactions()) {
            Expr law = reaction.propensity();
            boolean negative = reaction.bursts().isEmpty() && mayBeNegative.test(law);
            Reaction partner = byName.get(partners.getOrDefault(reaction.name(), ""));
            if (negative) {
                signed.add(reaction.name());
            }
            if (partner != null) {
                // The halves of a split law already run both ways, so each takes over what the other has below zero.
                Expr own = negative ? positivePart(law) : law;
                Expr other = partner.propensity();
                Expr whole = mayBeNegative.test(other) ? call(Operator.ADD, own, negativePart(other)) : own;
                reactions.add(withLaw(reaction, reaction.name(), whole));
            } else if (negative) {
                String there = Counting.directionName(reaction.name(), "_forward", byName.keySet());
                String back = Counting.directionName(reaction.name(), "_reverse", byName.keySet());
                reactions.add(withLaw(reaction, there, positivePart(law)));
                reactions.add(new Reaction(
                        back, reaction.products(), reaction.reactants(), negativePart(law), reaction.origin()));
                directionsOfOneLaw.addAll(List.of(there, back));
            } else {
                reactions.add(reaction);
            }
        }
        if (!signed.isEmpty()) {
            replaceReactions(reactions);
            notices.add("A law that can be negative runs forward at max(0, f) and back at max(0, -f), which keeps the"
                    + " drift and understates the noise: " + Names.some(signed) + ".");
        }
    }

    /** A sweep sees only the file's values, so those count too, and a point has the reactions of its own run. */
    private Predicate<Expr> negativeLaws(Map<String, Double> set) {
        Network network = Network.of(model, false);
        Map<String, Possible> values = Signs.ofSeries(findings.data.series());
        findings.withoutValue.forEach(name -> values.put(name, Possible.NOT_NEGATIVE));
        Signs ofFile = new Signs(network, values);
        set.forEach((name, value) -> values.put(name, Possible.of(value)));
        Signs asSet = set.isEmpty() ? ofFile : new Signs(network, values);
        return law -> ofFile.of(law).mayBeNegative() || asSet.of(law).mayBeNegative();
    }

    private static Expr positivePart(Expr law) {
        return call(Operator.MAX, ZERO, law);
    }

    private static Expr negativePart(Expr law) {
        return positivePart(call(Operator.NEGATE, law));
    }

    private static Reaction withLaw(Reaction reaction, String name, Expr law) {
        return new Reaction(name, reaction.reactants(), reaction.products(), law, reaction.origin(), reaction.bursts());
    }

    private void replaceReactions(List<Reaction> reactions) {
        model = ModelCopies.withReactions(model, reactions).build();
    }
}
