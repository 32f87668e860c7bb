package throng.io.internal.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;

/** The page's data as JSON, with numbers shortened to what a reader can use. */
final class PageJson {
    private static final int DIGITS = 7;
    private static final int LARGEST_EXACT_POWER_OF_TEN = 22;

    /** Gson escapes angle brackets by default, so no name can close the script element that holds the data. */
    private static final Gson GSON = new GsonBuilder().serializeNulls().create();

    private PageJson() {}

    static String text(JsonElement element) {
        return GSON.toJson(element);
    }

    static int bytes(JsonElement element) {
        return text(element).getBytes(StandardCharsets.UTF_8).length;
    }

    static JsonArray texts(Collection<String> texts) {
        JsonArray array = new JsonArray();
        texts.forEach(array::add);
        return array;
    }

    /**
     * Keeps seven digits of each value, or of the values' range where that is smaller, so that small changes in a large
     * count survive.
     */
    static JsonArray rounded(double[] values) {
        return rounded(values, DIGITS);
    }

    static JsonElement rounded(double value) {
        boolean asItIs = !Double.isFinite(value) || value == Math.rint(value);
        return number(asItIs ? value : round(value, Math.abs(value), DIGITS));
    }

    static JsonArray rounded(double[] values, int digits) {
        DoubleSummaryStatistics finite =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double range = finite.getMax() - finite.getMin();
        JsonArray array = new JsonArray(values.length);
        for (double value : values) {
            boolean asItIs = !Double.isFinite(value) || value == Math.rint(value) || range == 0;
            array.add(number(asItIs ? value : round(value, Math.min(Math.abs(value), range), digits)));
        }
        return array;
    }

    /** Keeps every digit, for values that the page compares between folders. */
    static JsonArray exact(double[] values) {
        JsonArray array = new JsonArray(values.length);
        for (double value : values) {
            array.add(number(value));
        }
        return array;
    }

    /** JSON has no infinity, so one travels as text. */
    static JsonElement number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? JsonNull.INSTANCE : new JsonPrimitive(Double.toString(value));
        }
        boolean whole = value == Math.rint(value) && Math.abs(value) <= 0x1p53;
        return whole ? new JsonPrimitive((long) value) : new JsonPrimitive(value);
    }

    private static double round(double value, double scale, int digits) {
        int decimals = digits - 1 - (int) Math.floor(Math.log10(scale));
        if (decimals >= 0 && decimals <= LARGEST_EXACT_POWER_OF_TEN) {
            double power = Math.pow(10, decimals);
            return Math.rint(value * power) / power;
        }
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .doubleValue();
    }
}
