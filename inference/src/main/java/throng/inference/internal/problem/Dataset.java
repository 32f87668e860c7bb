package throng.inference.internal.problem;

import static throng.internal.syntax.FormulaPrinter.number;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import throng.InputException;
import throng.internal.syntax.Names;

/** Measured values at rising times. Immutable: the arrays are shared, and nobody changes them. */
public final class Dataset {
    public static final Dataset NONE = new Dataset("", new int[0], new double[0], Map.of());

    private final String file;
    private final int[] rowNumbers;
    private final double[] times;
    private final Map<String, double[]> columns;

    /**
     * @param file what messages call the data
     * @param rowNumbers where each row stands in the file
     * @param columns with NaN for a missing value
     */
    public Dataset(String file, int[] rowNumbers, double[] times, Map<String, double[]> columns) {
        this.file = file;
        this.rowNumbers = rowNumbers;
        this.times = times;
        this.columns = new TreeMap<>(columns);
        columns.forEach((name, values) -> {
            if (values.length != times.length) {
                throw new InputException("The data have " + times.length + " times, and " + values.length
                        + " values of '" + name + "'. Give one for each time, with NaN where it is missing.");
            }
        });
        for (int row = 0; row < times.length; row++) {
            if (!Double.isFinite(times[row]) || (row > 0 && times[row] <= times[row - 1])) {
                throw new InputException(
                        "The data's times must be finite and rise, with none repeated. See " + describe(row) + ".");
            }
        }
    }

    public double[] times() {
        return times;
    }

    public int rows() {
        return times.length;
    }

    double[] column(String name) {
        double[] values = columns.get(name);
        if (values == null) {
            throw new InputException("The data have no column '" + name + "'."
                    + Names.suggest(name, columns.keySet(), "") + " They have " + Names.some(columns.keySet()) + ".");
        }
        return values;
    }

    /** Returns words such as "row 3 of flu.csv (time 2)". */
    public String describe(int row) {
        return "row " + rowNumbers[row] + " of " + file + " (time " + number(times[row]) + ")";
    }

    /** Returns whether the numbers are the same, wherever they came from. */
    public boolean hasSameValues(Dataset other) {
        return Arrays.equals(times, other.times)
                && columns.keySet().equals(other.columns.keySet())
                && columns.keySet().stream().allMatch(name -> Arrays.equals(column(name), other.column(name)));
    }

    /** This is a released format. */
    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeUTF(file);
            out.writeInt(times.length);
            for (int row = 0; row < times.length; row++) {
                out.writeInt(rowNumbers[row]);
                out.writeDouble(times[row]);
            }
            for (Map.Entry<String, double[]> column : columns.entrySet()) {
                out.writeUTF(column.getKey());
                for (double value : column.getValue()) {
                    out.writeDouble(value);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static Dataset fromBytes(byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            String file = in.readUTF();
            double[] times = new double[in.readInt()];
            int[] rowNumbers = new int[times.length];
            for (int row = 0; row < times.length; row++) {
                rowNumbers[row] = in.readInt();
                times[row] = in.readDouble();
            }
            Map<String, double[]> columns = new HashMap<>();
            while (in.available() > 0) {
                double[] values = new double[times.length];
                columns.put(in.readUTF(), values);
                for (int row = 0; row < times.length; row++) {
                    values[row] = in.readDouble();
                }
            }
            return new Dataset(file, rowNumbers, times, columns);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
