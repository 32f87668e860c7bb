package throng.io.internal.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import throng.internal.syntax.FormulaParser;
import throng.io.internal.reading.ReadOptions;
import throng.model.Model;

/** Reads reactions, species, values and rules. */
public final class TextReader {
    private TextReader() {}

    public static Model read(String text, String file, ReadOptions options) {
        Set<String> species = new LinkedHashSet<>();
        Map<String, String> values = new LinkedHashMap<>();
        Model.Builder builder = Model.builder(file);
        List<String> parts = new ArrayList<>(List.of(text.replaceAll("#.*", "").split("[;\n]")));
        for (int i = 0, unnamed = 0; i < parts.size(); i++) {
            String part = parts.get(i).strip();
            if (part.contains("=>")) {
                int colon = part.indexOf(':');
                String equation = part.substring(colon + 1);
                FormulaParser.parseEquation(equation).forEach(side -> side.forEach(t -> species.add(t.species())));
                builder.reaction(colon < 0 ? "_J" + unnamed++ : part.substring(0, colon), equation, parts.get(++i));
            } else if (part.contains(":=")) {
                String[] sides = part.split(":=", 2);
                builder.rule(sides[0].strip(), sides[1]);
            } else if (part.startsWith("species ")) {
                for (String item : part.substring(8).split(",", -1)) {
                    species.add(item.split("=", -1)[0].strip());
                    parts.add(item);
                }
            } else if (part.contains("=")) {
                String[] sides = part.split("=", 2);
                values.put(sides[0].strip(), sides[1]);
            }
        }
        species.forEach(name -> builder.species(name, values.getOrDefault(name, "0")));
        values.keySet().removeAll(species);
        values.forEach(builder::parameter);
        return builder.build();
    }
}
