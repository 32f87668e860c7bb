package throng.internal.design;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import throng.InputException;
import throng.Points;
import throng.internal.notes.ReaderNotes;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.syntax.Names;
import throng.model.Model;

/**
 * What {@code --vary} and {@code --design} ask for. Its points vary fastest, so each point of any other sweep has a whole
 * design.
 *
 * @param kind {@code lhs}, {@code sobol} or {@code saltelli}
 * @param rows the number after the colon
 */
public record Design(List<String> names, String kind, int rows) {
    private static final Pattern FORM =
            Pattern.compile("\\s*(lhs|sobol|saltelli)\\s*:\\s*([0-9][0-9_]*(?:[eE][0-9])?)\\s*");

    /** The values of a design are held in memory. */
    private static final double MOST_VALUES = 1e8;

    /** Returns the design of some settings, if they have one. */
    public static Optional<Design> of(Settings settings) {
        List<String> names = List.copyOf(settings.get(RunSettings.VARY).keySet());
        String text = settings.get(RunSettings.DESIGN);
        if (names.isEmpty()) {
            if (settings.uses(RunSettings.DESIGN)) {
                throw new InputException("--design needs parameters to vary, as in --vary 'beta=uniform(0.2, 0.5)'.");
            }
            return Optional.empty();
        }
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw new InputException(
                    "--design must be lhs:N, sobol:N or saltelli:N, as in sobol:256, not '" + text + "'.");
        }
        double rows = new BigDecimal(form.group(2).replace("_", "")).doubleValue();
        Design design = new Design(names, form.group(1), (int) rows);
        int mostNames = UnitDesign.MOST_DIMENSIONS / (design.isSaltelli() ? 2 : 1);
        if (names.size() > mostNames) {
            throw new InputException("--design " + text + " can vary at most " + mostNames + " names. Vary fewer.");
        }
        if (rows < 1 || rows * design.pointsPerRow() * names.size() > MOST_VALUES) {
            throw new InputException("--design " + text + ": N must be from 1 to "
                    + (long) (MOST_VALUES / design.pointsPerRow() / names.size()) + " here.");
        }
        return Optional.of(design);
    }

    /** Returns the settings with the design's points in their sweep, if they ask for one and lack them so far. */
    public static Settings applyTo(Settings settings, Model model) {
        Optional<Design> design = of(settings);
        if (design.isEmpty() || settings.get(RunSettings.POINTS_INCLUDE_DESIGN)) {
            return settings;
        }
        for (String name : design.get().names) {
            List<String> known = model.evaluationOrder();
            if (!known.contains(name) && !known.contains(ReaderNotes.of(model).idOf(name))) {
                throw new InputException("--vary: the model has no parameter or species '" + name + "'."
                        + Names.suggest(name, known, " 'throng check' lists them."));
            }
        }
        Points points = design.get().points(settings.get(RunSettings.VARY), settings.get(RunSettings.SEED));
        return settings.with(
                        RunSettings.POINTS, settings.get(RunSettings.POINTS).cross(points))
                .with(RunSettings.POINTS_INCLUDE_DESIGN, true);
    }

    public boolean isSaltelli() {
        return kind.equals("saltelli");
    }

    /** Returns how many consecutive points go together. */
    public int pointsPerRow() {
        return isSaltelli() ? names.size() + 2 : 1;
    }

    public int size() {
        return rows * pointsPerRow();
    }

    private Points points(Map<String, String> distributions, long seed) {
        List<DoubleUnaryOperator> quantiles = new ArrayList<>();
        distributions.forEach((name, text) -> quantiles.add(VariedValue.quantiles(name, text)));
        double[][] values = switch (kind) {
            case "lhs" -> UnitDesign.latinHypercube(rows, names.size(), seed);
            case "sobol" -> UnitDesign.scrambledSobol(rows, names.size(), seed);
            default -> UnitDesign.saltelli(rows, names.size(), seed);
        };
        for (double[] row : values) {
            Arrays.setAll(row, column -> quantiles.get(column).applyAsDouble(row[column]));
        }
        return Points.of(names, Arrays.asList(values));
    }
}
