package throng.cli.server;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import throng.Schema;
import throng.Table;

/**
 * Gathers a table as little-endian columns, which a client reads without a loop. Text is an int32 for each row: its
 * place among the column's levels, or -1 for null. Anything else is a float64, with NaN for null.
 */
final class BinaryTable implements Consumer<Table> {
    private record Encoded(Schema.Column column, List<byte[]> pieces, Map<String, Integer> levels) {}

    private final List<Encoded> columns = new ArrayList<>();
    private final String name;
    private long rows;

    BinaryTable(Schema schema) {
        name = schema.name();
        schema.columns().forEach(column -> columns.add(new Encoded(column, new ArrayList<>(), new LinkedHashMap<>())));
    }

    @Override
    public void accept(Table batch) {
        for (int column = 0; column < columns.size(); column++) {
            Encoded encoded = columns.get(column);
            encoded.pieces.add(
                    encoded.column.type() == Schema.Type.TEXT
                            ? codes(batch, column, encoded.levels)
                            : numbers(batch, column));
        }
        rows += batch.rows();
    }

    private static byte[] numbers(Table batch, int column) {
        double[] numbers = new double[batch.rows()];
        for (int row = 0; row < numbers.length; row++) {
            numbers[row] = batch.number(row, column);
        }
        byte[] bytes = new byte[Math.multiplyExact(numbers.length, Double.BYTES)];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(numbers);
        return bytes;
    }

    private static byte[] codes(Table batch, int column, Map<String, Integer> levels) {
        int[] codes = new int[batch.rows()];
        for (int row = 0; row < codes.length; row++) {
            String text = batch.text(row, column);
            Integer code = text == null ? Integer.valueOf(-1) : levels.get(text);
            if (code == null) {
                code = levels.size();
                levels.put(text, code);
            }
            codes[row] = code;
        }
        byte[] bytes = new byte[Math.multiplyExact(codes.length, Integer.BYTES)];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().put(codes);
        return bytes;
    }

    JsonObject description() {
        JsonArray described = new JsonArray();
        for (Encoded encoded : columns) {
            JsonObject column = new JsonObject();
            column.addProperty("name", encoded.column.name());
            column.addProperty("type", encoded.column.type().name().toLowerCase(Locale.ROOT));
            column.add("levels", Messages.array(encoded.levels.keySet()));
            described.add(column);
        }
        JsonObject table = new JsonObject();
        table.addProperty("name", name);
        table.addProperty("rows", rows);
        table.add("columns", described);
        return table;
    }

    void writeTo(OutputStream out) throws IOException {
        for (Encoded encoded : columns) {
            for (byte[] piece : encoded.pieces) {
                out.write(piece);
            }
        }
    }
}
