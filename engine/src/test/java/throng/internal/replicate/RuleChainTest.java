package throng.internal.replicate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static throng.testing.Results.assertSameBits;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.Table;
import throng.model.Model;
import throng.testing.Configuration;

/** Rules may build on each other for as long as the file is, far deeper than the stack goes. */
class RuleChainTest {
    private static final int LONG = 12_000;

    /** A decay whose model has the rules r0 to r{length}, with @ in a link standing for the rule before. */
    private static Experiment chain(String first, String link, int length, String law) {
        Model.Builder model = Model.builder("m").species("X", 20).rule("r0", first);
        for (int i = 1; i <= length; i++) {
            model.rule("r" + i, link.replace("@", "r" + (i - 1)));
        }
        return Experiment.of(model.reaction("loss", "X =>", law).build())
                .until(1)
                .every(1)
                .replicates(2)
                .seed(3);
    }

    @ParameterizedTest
    @MethodSource(Configuration.EXACT)
    void aLawMayEndALongChain(Configuration configuration) {
        assertSameBits(
                configuration.apply(chain("X", "@", 1, "r1")).run(),
                configuration.apply(chain("X", "@", LONG, "r" + LONG)).run());
    }

    @ParameterizedTest
    @MethodSource(Configuration.EXACT)
    void aConditionOnTheClockMayEndALongChain(Configuration configuration) {
        assertHoldsFromHalfTime(configuration.apply(chain("time >= 0.5", "@", LONG, "X")), "r" + LONG);
    }

    @ParameterizedTest
    @MethodSource(Configuration.EXACT)
    void aRuleUsedTwiceAtEveryLinkIsSplitOnce(Configuration configuration) {
        assertHoldsFromHalfTime(configuration.apply(chain("time >= 0.5", "@ && @", 60, "X")), "r60");
    }

    private static void assertHoldsFromHalfTime(Experiment experiment, String condition) {
        Table passage = experiment.passage(condition).run().table("passage");
        assertEquals(0.5, passage.number("mean"));
    }
}
