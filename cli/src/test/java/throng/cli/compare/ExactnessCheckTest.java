package throng.cli.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import throng.Table;
import throng.internal.catalogue.Methods;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.method.ReactionSystem;
import throng.testing.TextbookMethod;

/** Faults planted in a sound method must be found, and the sound one must pass. */
class ExactnessCheckTest {
    private static final Settings SEEDED = Settings.DEFAULT.with(RunSettings.SEED, 1L);

    @TempDir
    Path folder;

    public static final class LongWaits extends TextbookMethod {
        @Override
        protected double exponential(ReactionSystem system) {
            return 1.01 * system.exponential();
        }
    }

    /** Of the four births, this one fires least, and so is the hardest to see. */
    public static final class OneFastReaction extends TextbookMethod {
        @Override
        protected double rate(ReactionSystem system, int reaction) {
            return (reaction == 3 ? 1.01 : 1) * system.propensity(reaction);
        }
    }

    public static final class ShortSearch extends TextbookMethod {
        @Override
        protected double uniform(ReactionSystem system) {
            return 0.99 * system.uniform();
        }
    }

    /** The waits have the right mean and the wrong distribution. */
    public static final class EvenWaits extends TextbookMethod {
        @Override
        protected double exponential(ReactionSystem system) {
            return 2 * system.uniform();
        }
    }

    /** A law is stale only while its count is odd and large, so it never fires without a reactant. */
    public static final class SometimesStale extends TextbookMethod {
        @Override
        protected boolean updates(ReactionSystem system, int fired, int affected) {
            double count = system.count(0);
            return count < 3 || count % 2 == 0;
        }
    }

    public static final class StaleUnlessFired extends TextbookMethod {
        @Override
        protected boolean updates(ReactionSystem system, int fired, int affected) {
            return fired == affected;
        }
    }

    /** Sound in distribution, but it skips random numbers by a count that outlives the replicate. */
    public static final class WithMemory extends TextbookMethod {
        private final AtomicLong draws = new AtomicLong();

        @Override
        protected double uniform(ReactionSystem system) {
            if (draws.incrementAndGet() % 1009 == 0) {
                system.uniform();
            }
            return system.uniform();
        }
    }

    private Table verify(Class<?> method, List<KnownModel> models) throws IOException {
        return TextbookMethod.whileListed(
                folder,
                () -> ExactnessCheck.run(models, List.of(Methods.named("textbook")), SEEDED, name -> {}),
                method);
    }

    private static List<KnownModel> only(String name) {
        return KnownModel.all().stream()
                .filter(known -> known.model().name().startsWith(name))
                .toList();
    }

    private static List<String> failed(Table table) {
        Table rows = table.where("outcome", ExactnessCheck.FAILED);
        return IntStream.range(0, rows.rows())
                .mapToObj(row -> rows.text(row, "model"))
                .toList();
    }

    @Test
    void aRateThatIsOnePercentOffFails() throws IOException {
        Table table = verify(OneFastReaction.class, only("births"));
        assertEquals(List.of("births of each order"), failed(table));
        assertTrue(table.text(0, "note").matches("The mean of Z is 30\\.[23]\\d+, not 30.000."), table.text(0, "note"));
    }

    @Test
    void aStalePropensityFails() throws IOException {
        assertTrue(failed(verify(StaleUnlessFired.class, only("catalyst"))).contains("catalyst"));
        assertEquals(List.of("event"), failed(verify(SometimesStale.class, only("event"))));
    }

    @Test
    void aMethodThatRemembersEarlierReplicatesFails() throws IOException {
        assertEquals(List.of(ExactnessCheck.REPEATED_RUN), failed(verify(WithMemory.class, only("event"))));
    }

    @Test
    void everyKnownDistributionIsWhole() {
        for (KnownModel known : KnownModel.all()) {
            for (var answer : known.answers().entrySet()) {
                double sum = IntStream.rangeClosed(0, KnownModel.LARGEST_COUNT)
                        .mapToDouble(answer.getValue())
                        .sum();
                assertEquals(1, sum, 1e-9, known.model().name() + " " + answer.getKey());
            }
        }
    }

    /** 5,100 heads in 10,000 tosses are two standard errors off, and Pearson's statistic is the square of that. */
    @Test
    void theChancesAreThoseOfTheNormalTail() {
        GoodnessOfFit fit = GoodnessOfFit.of(new double[] {4900, 5100}, value -> 0.5);
        assertEquals(0.0455003, fit.meanChance(), 1e-6);
        assertEquals(0.0455003, fit.shapeChance(), 1e-6);
    }

    @ParameterizedTest
    @Tag("slow")
    @ValueSource(classes = {LongWaits.class, ShortSearch.class, EvenWaits.class})
    void otherBiasesFail(Class<?> method) throws IOException {
        assertEquals(List.of("births of each order"), failed(verify(method, only("births"))));
    }

    @Test
    @Tag("slow")
    void everyExactMethodPasses() {
        Table table = ExactnessCheck.run(ExactnessCheck.exactMethods(), SEEDED, name -> {});
        assertEquals(List.of(), failed(table));
        Table refused = table.where("outcome", ExactnessCheck.REFUSED);
        assertEquals(
                Map.of("partial-propensity", "repression through rules"),
                Map.of(refused.text(0, "method"), refused.text(refused.rows() - 1, "model")));
    }
}
