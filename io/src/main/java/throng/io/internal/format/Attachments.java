package throng.io.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import throng.inference.internal.problem.Dataset;
import throng.inference.internal.problem.FitSettings;
import throng.internal.ensemble.FittedDraws;
import throng.internal.settings.Settings;

/** The settings that are stored as bytes among an experiment's data files: the data of a fit, and the draws of a forecast. */
final class Attachments {
    /** No model can name a file so. */
    private static final String DATA = "\0data";

    private static final String DRAWS = "\0draws";

    private Attachments() {}

    static Map<String, byte[]> addTo(Map<String, byte[]> dataFiles, Settings settings) {
        Map<String, byte[]> all = new LinkedHashMap<>(dataFiles);
        if (settings.uses(FitSettings.DATA)) {
            all.put(DATA, settings.get(FitSettings.DATA).toBytes());
        }
        if (settings.uses(FittedDraws.DRAWS)) {
            all.put(DRAWS, settings.get(FittedDraws.DRAWS).toBytes());
        }
        return all;
    }

    /** Moves them out of the files and into the settings. */
    static Settings takeFrom(Map<String, byte[]> files, Settings settings) {
        byte[] data = files.remove(DATA);
        byte[] draws = files.remove(DRAWS);
        Settings measured = data == null ? settings : settings.with(FitSettings.DATA, Dataset.fromBytes(data));
        return draws == null ? measured : measured.with(FittedDraws.DRAWS, FittedDraws.fromBytes(draws));
    }

    static List<String> differences(Settings ours, Settings theirs) {
        List<String> differences = new ArrayList<>();
        if (!ours.get(FitSettings.DATA).hasSameValues(theirs.get(FitSettings.DATA))) {
            differences.add(
                    !ours.uses(FitSettings.DATA)
                            ? "--data is left out"
                            : theirs.uses(FitSettings.DATA) ? "--data has other values" : "--data is given");
        }
        if (!Arrays.equals(
                ours.get(FittedDraws.DRAWS).toBytes(),
                theirs.get(FittedDraws.DRAWS).toBytes())) {
            differences.add(ours.uses(FittedDraws.DRAWS) ? "--from gives other draws" : "--from is left out");
        }
        return differences;
    }
}
