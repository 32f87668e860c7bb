package throng.io.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import throng.InputException;

/**
 * Joins the template, the chart library, our scripts and the data into one page. A user's text enters only as JSON, and
 * the page's security policy lets no other script run and nothing load.
 */
public final class Page {
    /** With the library's megabyte and our own scripts, this keeps the page under 10 MB. */
    private static final int DATA_BYTES = 8_400_000;

    private static final String LIBRARY = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
    private static final List<String> SCRIPTS = List.of(
            "dom",
            "state",
            "format",
            "data",
            "dates",
            "families",
            "scalars",
            "contours",
            "marks",
            "chart",
            "multiples",
            "compare",
            "courses",
            "incidence",
            "family-map",
            "family-card",
            "distributions",
            "plane",
            "lattice",
            "signals",
            "sweep",
            "map",
            "ranking",
            "differences",
            "sensitivities",
            "importance",
            "likelihood",
            "posterior",
            "bench",
            "picker",
            "numbers",
            "about",
            "main");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");

    private Page() {}

    public static String of(List<? extends ReportSource> sources) {
        if (sources.isEmpty()) {
            throw new InputException("A report needs at least one result folder.");
        }
        String library = resource(LIBRARY);
        String scripts = SCRIPTS.stream()
                .map(name -> resource(name + ".js"))
                .collect(Collectors.joining("\n", "'use strict';\n", ""));
        Map<String, String> parts = Map.of(
                "hashes",
                hash(library) + " " + hash(scripts),
                "style",
                resource("page.css"),
                "data",
                PageJson.text(Excerpts.of(sources, DATA_BYTES)),
                "library",
                library,
                "scripts",
                scripts);
        // One pass, so that a placeholder inside the data stays as it is.
        return PLACEHOLDER
                .matcher(resource("page.html"))
                .replaceAll(match -> Matcher.quoteReplacement(Objects.requireNonNull(parts.get(match.group(1)))));
    }

    /** Browsers hash a script after turning its line ends into line feeds. */
    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + name + " from Throng's own files. Build it again.", e);
        }
    }

    private static String hash(String script) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("Every Java platform has SHA-256.", e);
        }
    }
}
