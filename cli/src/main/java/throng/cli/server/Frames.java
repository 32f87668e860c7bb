package throng.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import throng.InputException;
import throng.io.internal.csv.CsvRow;

/** Turns a client's data frame, an object of columns, into CSV. It then meets the same reader as a file does. */
final class Frames {
    private Frames() {}

    static byte[] csv(String name, JsonObject frame) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.copyOf(frame.keySet()));
        boolean first = true;
        for (Map.Entry<String, JsonElement> column : frame.entrySet()) {
            List<JsonElement> cells = FlagValues.items(column.getValue());
            if (!first && cells.size() != rows.size() - 1) {
                throw new InputException(name + ": the column '" + column.getKey() + "' has " + cells.size()
                        + " values, and the first has " + (rows.size() - 1) + ". Give columns of one length.");
            }
            for (int row = 0; row < cells.size(); row++) {
                if (first) {
                    rows.add(new ArrayList<>());
                }
                rows.get(row + 1).add(cell(name, cells.get(row)));
            }
            first = false;
        }
        for (int row = 1; row < rows.size(); row++) {
            // The reader skips an empty row of a file, which here would drop a point without a word.
            if (rows.get(row).stream().allMatch(String::isBlank)) {
                throw new InputException(
                        name + ", row " + (row + 1) + ": every value is missing. Fill the row in, or remove it.");
            }
        }
        return CsvRow.write(rows).getBytes(UTF_8);
    }

    private static String cell(String name, JsonElement value) {
        if (value.isJsonPrimitive() && value.getAsJsonPrimitive().isBoolean()) {
            return value.getAsBoolean() ? "1" : "0";
        }
        return value.isJsonNull() ? "" : FlagValues.scalar(name, value);
    }
}
