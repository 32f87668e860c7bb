package throng;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;

/** The values of parameters or initial counts at each point of a sweep. Immutable. */
public final class Points {
    /** One point, at which nothing is changed. */
    public static final Points SINGLE = new Points(List.of(), List.of(), 1);

    /** A name takes each of its values for {@code stride} points in a row, so that a grid is never written out. */
    private static final class Axis {
        final double[] values;
        final int stride;

        Axis(double[] values, int stride) {
            this.values = values;
            this.stride = stride;
        }
    }

    private final List<String> names;
    private final List<Axis> axes;
    private final int size;

    private Points(List<String> names, List<Axis> axes, int size) {
        this.names = List.copyOf(names);
        this.axes = List.copyOf(axes);
        this.size = size;
        HashSet<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(name)) {
                throw new InputException("'" + name + "' is swept twice. Give all its values in one place.");
            }
        }
        if (size == 0) {
            throw new InputException("The sweep has no points. Give at least one value.");
        }
    }

    /** Returns one point for each value of a name. */
    public static Points of(String name, double... values) {
        return new Points(List.of(name), List.of(new Axis(values.clone(), 1)), values.length);
    }

    /** Returns one point for each row, which holds a value for each name. */
    public static Points of(List<String> names, List<double[]> rows) {
        if (rows.stream().anyMatch(row -> row.length != names.size())) {
            throw new InputException("Every point needs one value for each of " + names + ".");
        }
        List<Axis> axes = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            int column = i;
            axes.add(new Axis(rows.stream().mapToDouble(row -> row[column]).toArray(), 1));
        }
        return new Points(names, axes, rows.size());
    }

    /** Returns every combination of these points with others, which vary fastest. */
    public Points cross(Points fastest) {
        if ((long) size * fastest.size > Integer.MAX_VALUE) {
            throw new InputException("The sweep has more than " + Integer.MAX_VALUE + " points. Use fewer values.");
        }
        List<String> allNames = new ArrayList<>(names);
        allNames.addAll(fastest.names);
        List<Axis> allAxes = new ArrayList<>();
        axes.forEach(axis -> allAxes.add(new Axis(axis.values, axis.stride * fastest.size)));
        allAxes.addAll(fastest.axes);
        return new Points(allNames, allAxes, size * fastest.size);
    }

    /** Returns the swept names. */
    public List<String> names() {
        return names;
    }

    /** Returns the number of points. */
    public int size() {
        return size;
    }

    /** Returns the value at a point of a name, given by its position in {@link #names()}. */
    public double value(int point, int name) {
        Axis axis = axes.get(name);
        return axis.values[point / axis.stride % axis.values.length];
    }

    /** Returns the values of all names at a point. */
    public double[] values(int point) {
        double[] values = new double[names.size()];
        Arrays.setAll(values, name -> value(point, name));
        return values;
    }
}
