package throng.cli.arguments;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import throng.InputException;
import throng.io.internal.reading.Decoder;
import throng.model.Origin;

/**
 * Replaces each {@code @file} by the words in that file. picocli's own expansion passes over a missing file, reads the
 * platform's encoding and takes the backslashes of a Windows path for escapes.
 */
public final class ArgumentFiles {
    private static final int MOST_NESTED = 16;
    private static final Pattern WORD =
            Pattern.compile("\\G\\h*+(?![#]|\\\\\\h*$)((?:[^\\h'\"]++|'[^']*+'|\"[^\"]*+\")++)");
    private static final Pattern REST = Pattern.compile("\\h*(#.*|\\\\\\h*)?");
    private static final Pattern QUOTED = Pattern.compile("(['\"])(.*?)\\1");

    private ArgumentFiles() {}

    public static List<String> expand(List<String> words) {
        return expand(words, 0);
    }

    private static List<String> expand(List<String> words, int depth) {
        List<String> expanded = new ArrayList<>();
        for (String word : words) {
            if (word.startsWith("@@")) {
                expanded.add(word.substring(1));
            } else if (!word.startsWith("@") || isSpeciesInCompartment(word)) {
                expanded.add(word);
            } else if (depth == MOST_NESTED) {
                throw new InputException(word + " includes itself. Remove the line that does so.");
            } else {
                expanded.addAll(expand(read(word.substring(1)), depth + 1));
            }
        }
        return expanded;
    }

    /** BioNetGen writes {@code @cell::A(b)}. */
    private static boolean isSpeciesInCompartment(String word) {
        return word.contains(":") && word.contains("(") && !new File(word.substring(1)).exists();
    }

    private static List<String> read(String file) {
        List<String> lines;
        try {
            lines = Decoder.decode(Files.readAllBytes(Path.of(file)), file)
                    .lines()
                    .toList();
        } catch (IOException e) {
            throw new InputException(
                    "Cannot read the argument file '" + file + "'. Check the path, or write @@ for a plain @.", e);
        }
        List<String> words = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            int end = 0;
            for (Matcher word = WORD.matcher(line); word.find(); end = word.end()) {
                words.add(QUOTED.matcher(word.group(1)).replaceAll("$2"));
            }
            if (!REST.matcher(line.substring(end)).matches()) {
                throw new Origin(file, i + 1).error("A quote is not closed. Close it on the same line.");
            }
        }
        return words;
    }
}
