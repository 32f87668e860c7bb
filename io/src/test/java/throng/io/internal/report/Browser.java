package throng.io.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium on a report. The browser and its driver come from the PATH, so nothing is downloaded. */
final class Browser implements AutoCloseable {
    private static final String FIND = """
            const figure = [...document.querySelectorAll('figure')].find(one => one.dataset.chart === arguments[0]);
            if (!figure) throw new Error('There is no chart ' + arguments[0]);
            const plot = figure.querySelector('.plot');
            const instance = echarts.getInstanceByDom(plot);
            """;

    private final ChromeDriver driver;

    Browser(Path downloads) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium", "chromium-browser", "google-chrome"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        "--window-size=1400,1000");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
        options.setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    private static File onPath(String... names) {
        return Arrays.stream(names)
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() ->
                        new AssertionError(names[0] + " is not on the PATH. Install chromium and chromium-driver."))
                .toFile();
    }

    void open(Path page, String choices) {
        driver.get("about:blank");
        messages();
        requests();
        driver.get(page.toUri() + "#" + choices);
    }

    /** Returns what the console has shown since the last call. */
    List<String> messages() {
        return driver.manage().logs().get("browser").getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    /** Returns the addresses asked for since the last call. */
    List<String> requests() {
        return driver.manage().logs().get("performance").getAll().stream()
                .map(entry -> JsonParser.parseString(entry.getMessage())
                        .getAsJsonObject()
                        .getAsJsonObject("message"))
                .filter(event -> event.get("method").getAsString().equals("Network.requestWillBeSent"))
                .map(event -> event.getAsJsonObject("params")
                        .getAsJsonObject("request")
                        .get("url")
                        .getAsString())
                .filter(url -> !url.startsWith("data:"))
                .toList();
    }

    void assertQuietAndOffline(Path page) {
        assertEquals(List.of(), messages());
        assertEquals(List.of(page.toUri().toString()), requests());
    }

    Object evaluate(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    String text(String selector) {
        return String.valueOf(evaluate("return document.querySelector(arguments[0]).textContent", selector));
    }

    /** Returns the series that ECharts holds for a chart. */
    List<JsonObject> series(String chart) {
        String json = (String) evaluate(FIND + "return JSON.stringify(instance.getOption().series)", chart);
        return JsonParser.parseString(json).getAsJsonArray().asList().stream()
                .map(one -> one.getAsJsonObject())
                .toList();
    }

    /** Returns the texts that a chart has drawn on its canvas. */
    List<String> drawnTexts(String chart) {
        List<?> texts = (List<?>) evaluate(
                FIND
                        + "return instance.getZr().storage.getDisplayList(true).map(one => one.style.text).filter(Boolean)",
                chart);
        return texts.stream().map(String::valueOf).toList();
    }

    /** Returns the colour on the canvas, as red, green and blue, at a place in the units of a chart's axes. */
    List<?> colourAt(String chart, double x, double y) {
        return (List<?>) evaluate(FIND + """
                instance.getZr().flush();
                const [x, y] = instance.convertToPixel({ gridIndex: 0 }, [arguments[1], arguments[2]]);
                const copy = new OffscreenCanvas(1, 1).getContext('2d');
                copy.drawImage(plot.querySelector('canvas'), -Math.round(x), -Math.round(y));
                return [...copy.getImageData(0, 0, 1, 1).data].slice(0, 3);
                """, chart, x, y);
    }

    /** Evaluates an expression in which {@code instance} is a chart. */
    Object ask(String chart, String expression) {
        return evaluate(FIND + "return " + expression, chart);
    }

    void setTimeZone(String zone) {
        driver.executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", zone));
    }

    /** Sets the menu under a chart that offers a value. */
    void choose(String chart, String value) {
        WebElement option = (WebElement) evaluate(
                FIND + "return [...figure.querySelectorAll('option')].find(one => one.value === arguments[1])",
                chart,
                value);
        option.click();
    }

    /** Moves the mouse to a place given in the units of a chart's axes. */
    Actions pointAt(String chart, double x, double y) {
        return moveTo(chart, "instance.convertToPixel({ gridIndex: 0 }, [" + x + ", " + y + "])");
    }

    void clickSave(String chart) {
        moveTo(chart, "[plot.clientWidth - 17, 13]").click().perform();
    }

    private Actions moveTo(String chart, String pixel) {
        List<?> place = (List<?>) evaluate(FIND + """
                plot.scrollIntoView({ block: 'center' });
                const [x, y] = %s;
                const { left, top } = plot.getBoundingClientRect();
                return [Math.round(left + x), Math.round(top + y)];
                """.formatted(pixel), chart);
        return new Actions(driver)
                .moveToLocation(((Number) place.get(0)).intValue(), ((Number) place.get(1)).intValue());
    }

    /** Returns the text of a chart's tooltip, which is all the text that its plot holds. */
    String tooltip(String chart) {
        return String.valueOf(evaluate(FIND + "return plot.textContent", chart));
    }

    int count(String selector) {
        return driver.findElements(By.cssSelector(selector)).size();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
