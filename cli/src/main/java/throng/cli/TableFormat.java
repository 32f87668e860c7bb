package throng.cli;

import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.csv.CSVFormat;
import throng.Schema;
import throng.Table;
import throng.cli.arguments.Arguments;
import throng.cli.arguments.Flag;

/** The ways to print a table, which arrives in batches and so may be of any length. */
enum TableFormat {
    TABLE,
    CSV,
    JSON;

    static final Flag<Object> FLAG =
            Flag.plain("--format", "table|csv|json", "table (default) rounds to six digits; the others keep all.");

    /** Prints one table. */
    interface Printer {
        void print(Table batch);

        void finish();
    }

    static TableFormat of(Arguments arguments) {
        return arguments
                .last(FLAG.name())
                .map(value -> valueOf(value.oneOf("table", "csv", "json").toUpperCase(Locale.ROOT)))
                .orElse(TABLE);
    }

    Printer printer(Schema schema, Context context) {
        return switch (this) {
            case TABLE -> new Aligned(schema, context);
            case CSV -> new Csv(schema, context);
            case JSON -> new Json(schema, context);
        };
    }

    private static List<String> names(Schema schema, UnaryOperator<String> text) {
        return schema.columns().stream()
                .map(column -> text.apply(column.name()))
                .toList();
    }

    private static List<String> cells(
            Table table, int row, String missing, DoubleFunction<String> number, UnaryOperator<String> text) {
        List<String> cells = new ArrayList<>();
        for (Schema.Column column : table.schema().columns()) {
            if (column.type() == Schema.Type.TEXT) {
                String value = table.text(row, cells.size());
                cells.add(value == null ? missing : text.apply(value));
                continue;
            }
            double value = table.number(row, cells.size());
            if (Double.isNaN(value)) {
                cells.add(missing);
            } else {
                cells.add(column.type() == Schema.Type.BOOLEAN ? Boolean.toString(value != 0) : number.apply(value));
            }
        }
        return cells;
    }

    /** Returns digits that read back as the same double. */
    private static String exact(double value) {
        return value == Math.rint(value) && Math.abs(value) <= 0x1p53
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    /** Columns are as wide as the widest cell so far. */
    private static final class Aligned implements Printer {
        private static final int DIGITS = 6;

        private final Schema schema;
        private final Context context;
        private final int[] widths;
        private final List<List<String>> waiting = new ArrayList<>();

        Aligned(Schema schema, Context context) {
            this.schema = schema;
            this.context = context;
            widths = new int[schema.columns().size()];
            waiting.add(names(schema, name -> name));
        }

        @Override
        public void print(Table batch) {
            for (int row = 0; row < batch.rows(); row++) {
                waiting.add(cells(batch, row, "-", value -> Text.rounded(value, DIGITS), text -> text));
            }
            finish();
        }

        @Override
        public void finish() {
            waiting.forEach(cells ->
                    Arrays.setAll(widths, i -> Math.max(widths[i], cells.get(i).length())));
            for (List<String> cells : waiting) {
                String[] padded = new String[widths.length];
                for (int i = 0; i < padded.length; i++) {
                    padded[i] = schema.columns().get(i).type() == Schema.Type.TEXT
                            ? Text.padRight(cells.get(i), widths[i])
                            : Text.padLeft(cells.get(i), widths[i]);
                }
                context.println(String.join("  ", padded).stripTrailing());
            }
            waiting.clear();
        }
    }

    private static final class Csv implements Printer {
        private final Context context;

        Csv(Schema schema, Context context) {
            this.context = context;
            context.print(String.join(",", names(schema, Csv::text)) + "\n");
        }

        /** A spreadsheet takes a cell that starts with one of these for a formula, unless an apostrophe leads. */
        private static String text(String text) {
            boolean formula = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0;
            return CSVFormat.RFC4180.format(formula ? "'" + text : text);
        }

        @Override
        public void print(Table batch) {
            for (int row = 0; row < batch.rows(); row++) {
                context.print(String.join(",", cells(batch, row, "", TableFormat::exact, Csv::text)) + "\n");
            }
        }

        @Override
        public void finish() {}
    }

    /** An array of objects, one to a line. */
    private static final class Json implements Printer {
        private final Context context;
        private final List<String> keys;
        private String separator = "\n";

        Json(Schema schema, Context context) {
            this.context = context;
            keys = names(schema, Json::text);
            context.print("[");
        }

        private static String text(String text) {
            return new JsonPrimitive(text).toString();
        }

        /** JSON has no word for infinity, but readers round 1e999 to it. */
        private static String number(double value) {
            return exact(value).replace("Infinity", "1e999");
        }

        @Override
        public void print(Table batch) {
            for (int row = 0; row < batch.rows(); row++) {
                List<String> members = cells(batch, row, "null", Json::number, Json::text);
                for (int i = 0; i < members.size(); i++) {
                    members.set(i, keys.get(i) + ": " + members.get(i));
                }
                context.print(separator + "  {" + String.join(", ", members) + "}");
                separator = ",\n";
            }
        }

        @Override
        public void finish() {
            context.print("\n]\n");
        }
    }
}
