package throng.io.internal.report;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** Tests that each open a page of made-up results in Chromium. The page must log nothing and load nothing. */
@Tag("slow")
abstract class OnePageTests {
    static final List<Long> WHITE = List.of(255L, 255L, 255L);

    @TempDir
    static Path folder;

    static Browser browser;

    @BeforeAll
    static void start() {
        browser = new Browser(folder);
        // West of Greenwich, a date read in local time falls on the day before.
        browser.setTimeZone("America/Los_Angeles");
    }

    @AfterAll
    static void stop() {
        browser.close();
    }

    @AfterEach
    void thePageWasQuiet() {
        browser.assertQuietAndOffline(folder.resolve("page.html"));
    }

    static void open(String choices, ReportSource... results) throws IOException {
        browser.open(Files.writeString(folder.resolve("page.html"), Page.of(List.of(results))), choices);
    }

    static double[] datum(JsonObject series, int index) {
        return ExcerptsTest.numbers(series.getAsJsonArray("data").get(index));
    }

    static void awaitText(String words, Supplier<String> text) throws InterruptedException {
        for (int tries = 0; !text.get().contains(words); tries++) {
            assertTrue(tries < 100, () -> "No '" + words + "' in: " + text.get());
            Thread.sleep(100);
        }
    }

    static void assertTip(String chart, double x, double y, String words) throws InterruptedException {
        browser.pointAt(chart, x, y).perform();
        awaitText(words, () -> browser.tooltip(chart));
    }

    static String title(String chart) {
        return String.valueOf(browser.ask(chart, "plot.ariaLabel"));
    }

    static String caption(String chart) {
        return String.valueOf(browser.ask(chart, "figure.querySelector('figcaption').textContent"));
    }

    static void assertDraws(String chart, String... texts) {
        List<String> drawn = browser.drawnTexts(chart);
        assertTrue(drawn.containsAll(List.of(texts)), drawn::toString);
    }
}
