package throng.cli.server;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import throng.Result;
import throng.Schema;
import throng.Table;
import throng.cli.EmbeddedCommand;
import throng.io.ResultFolder;

/**
 * Gathers a table as little-endian columns, which a client reads without a loop. Text is an int32 for each row: its
 * place among the column's levels, or -1 for null. Anything else is a float64, with NaN for null.
 */
final class BinaryTable {
    private static final String POINTS = "points";

    private record Encoded(Schema.Column column, List<byte[]> pieces, Map<String, Integer> levels) {}

    private final List<Encoded> columns = new ArrayList<>();
    private final String name;
    private final Table points;
    private final double[] pointNumbers;

    /** The number of columns after {@code point} that come from the table of points. */
    private final int swept;

    private long rows;

    private BinaryTable(Schema own, Table points) {
        this.points = points;
        name = own.name();
        pointNumbers = points.numbers("point");
        Schema joined = name.equals(POINTS) ? own : EmbeddedCommand.withSweptColumns(own, points);
        swept = joined.columns().size() - own.columns().size();
        joined.columns().forEach(column -> columns.add(new Encoded(column, new ArrayList<>(), new LinkedHashMap<>())));
    }

    /** Reads one of a result's tables, with the swept values joined in. */
    static BinaryTable of(Result result, String name) {
        Table points = EmbeddedCommand.pointsFor(result, name);
        if (result instanceof ResultFolder folder) {
            BinaryTable table = new BinaryTable(folder.schema(name), points);
            folder.forEachBatch(name, table::add);
            return table;
        }
        BinaryTable table = new BinaryTable(result.table(name).schema(), points);
        table.add(result.table(name));
        return table;
    }

    private void add(Table batch) {
        for (int column = 0; column < columns.size(); column++) {
            Encoded encoded = columns.get(column);
            if (column > 0 && column <= swept) {
                encoded.pieces.add(sweptValues(batch, column));
                continue;
            }
            int own = Math.max(0, column - swept);
            boolean text = encoded.column.type() == Schema.Type.TEXT;
            encoded.pieces.add(text ? codes(batch, own, encoded.levels) : numbers(batch, own));
        }
        rows += batch.rows();
    }

    private static ByteBuffer writerInto(byte[] piece) {
        return ByteBuffer.wrap(piece).order(ByteOrder.LITTLE_ENDIAN);
    }

    private byte[] sweptValues(Table batch, int column) {
        byte[] piece = new byte[Math.multiplyExact(batch.rows(), Double.BYTES)];
        ByteBuffer bytes = writerInto(piece);
        double point = Double.NaN;
        double value = Double.NaN;
        for (int row = 0; row < batch.rows(); row++) {
            if (batch.number(row, 0) != point) {
                point = batch.number(row, 0);
                int match = Arrays.binarySearch(pointNumbers, point);
                value = match < 0 ? Double.NaN : points.number(match, column);
            }
            bytes.putDouble(value);
        }
        return piece;
    }

    private static byte[] numbers(Table batch, int column) {
        byte[] piece = new byte[Math.multiplyExact(batch.rows(), Double.BYTES)];
        ByteBuffer bytes = writerInto(piece);
        for (int row = 0; row < batch.rows(); row++) {
            bytes.putDouble(batch.number(row, column));
        }
        return piece;
    }

    private static byte[] codes(Table batch, int column, Map<String, Integer> levels) {
        byte[] piece = new byte[Math.multiplyExact(batch.rows(), Integer.BYTES)];
        ByteBuffer bytes = writerInto(piece);
        for (int row = 0; row < batch.rows(); row++) {
            String text = batch.text(row, column);
            Integer code = text == null ? Integer.valueOf(-1) : levels.get(text);
            if (code == null) {
                code = levels.size();
                levels.put(text, code);
            }
            bytes.putInt(code);
        }
        return piece;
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
