package throng.cli.server;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import throng.InputException;
import throng.cli.arguments.Value;
import throng.cli.server.ClientCommand.Argument;
import throng.internal.syntax.FormulaPrinter;
import throng.io.internal.store.Store;

/** Turns a client's arguments into the values of flags, so that the same code reads and checks both. */
final class FlagValues implements AutoCloseable {
    private static final Pattern WHOLE = Pattern.compile("-?\\d+");

    private final Path directory;
    private final Path scratch;
    private final Wording wording;
    private final List<Value> uses = new ArrayList<>();
    private final List<Path> written = new ArrayList<>();
    private boolean namesFiles;

    /**
     * Serves one call.
     *
     * @param directory the client's working directory, from which its paths count
     * @param scratch where frames are kept as files until this is closed
     */
    FlagValues(Path directory, Path scratch, Wording wording) {
        this.directory = directory;
        this.scratch = scratch;
        this.wording = wording;
    }

    List<Value> of(ClientCommand command, JsonObject arguments) {
        Map<String, String> given = new HashMap<>();
        arguments.asMap().forEach((name, value) -> {
            Argument argument = command.argument(name);
            String other = given.put(argument.flag().name(), name);
            if (other != null) {
                throw new InputException("`" + other + "` and `" + name + "` are the same setting. Give one of them.");
            }
            add(argument, value);
        });
        return List.copyOf(uses);
    }

    /** Returns whether any argument so far names a file or folder to read. */
    boolean namesFiles() {
        return namesFiles;
    }

    private void add(Argument argument, JsonElement value) {
        String flag = argument.spelling();
        if (argument.form() == Form.SWITCH) {
            if (!(value instanceof JsonPrimitive truth && truth.isBoolean())) {
                throw new InputException(flag + ": give true or false, not " + brief(value) + ".");
            }
            if (truth.getAsBoolean() || argument.hasOpposite()) {
                uses.add(new Value(truth.getAsBoolean() ? flag : ClientCommand.opposite(flag), ""));
            }
            return;
        }
        texts(argument, value).forEach(text -> uses.add(new Value(flag, text)));
    }

    /** Returns the value of each use of the flag. */
    private List<String> texts(Argument argument, JsonElement value) {
        String flag = argument.spelling();
        return switch (argument.form()) {
            case TEXTS -> each(flag, value);
            case NUMBERS -> list(flag, value);
            case PAIRS -> pairs(flag, value);
            case NAMED_NUMBERS, NAMED_FORMULAS -> named(flag, value, "=", false);
            case NAMED_LISTS -> named(flag, value, "=", true);
            case NAMED_LAWS -> named(flag, value, " ~ ", false);
            case TIMES -> value.isJsonObject() || isFile(value) ? List.of(table(argument, value)) : list(flag, value);
            case TABLE ->
                (argument.flag().isRepeatable() ? items(value) : List.of(value))
                        .stream().map(table -> table(argument, table)).toList();
            case FOLDER -> {
                namesFiles |= !argument.name().equals(ClientCommand.OUTPUT);
                yield List.of(location(directory, text(flag, value, "a path")));
            }
            default -> List.of(scalar(flag, value));
        };
    }

    private static List<String> each(String flag, JsonElement value) {
        return items(value).stream().map(item -> scalar(flag, item)).toList();
    }

    private static List<String> list(String flag, JsonElement value) {
        return items(value).isEmpty() ? List.of() : List.of(String.join(",", each(flag, value)));
    }

    /** Takes one pair, or several, each as two names or as {@code A,B}. */
    private static List<String> pairs(String flag, JsonElement value) {
        boolean onePair = items(value).stream()
                .allMatch(item -> item.isJsonPrimitive()
                        && new Value(flag, scalar(flag, item)).split(',').size() == 1);
        return onePair
                ? list(flag, value)
                : items(value).stream()
                        .map(pair -> String.join(",", each(flag, pair)))
                        .toList();
    }

    /** Takes an object, or texts as they are typed after the flag. */
    private static List<String> named(String flag, JsonElement value, String sign, boolean lists) {
        List<String> texts = new ArrayList<>();
        for (JsonElement item : items(value)) {
            if (!item.isJsonObject()) {
                texts.add(text(flag, item, "names with their values"));
                continue;
            }
            item.getAsJsonObject().asMap().forEach((name, own) -> {
                String place = flag + " " + name;
                if (name.isBlank()) {
                    throw new InputException(flag + ": a value has no name. Name each one.");
                }
                if (lists && items(own).isEmpty()) {
                    throw new InputException(place + ": there are no values. Give at least one.");
                }
                texts.add(name + sign + (lists ? String.join(",", each(place, own)) : scalar(place, own)));
            });
        }
        return texts;
    }

    private boolean isFile(JsonElement value) {
        return value instanceof JsonPrimitive text
                && text.isString()
                && directory.resolve(text.getAsString()).toFile().isFile();
    }

    private String table(Argument argument, JsonElement value) {
        if (!value.isJsonObject()) {
            namesFiles = true;
            return directory
                    .resolve(text(argument.spelling(), value, "a data frame or a path"))
                    .toString();
        }
        byte[] content = Frames.csv(argument.spelling(), value.getAsJsonObject());
        try {
            Path file = Files.createTempDirectory(scratch, "frame").resolve(argument.name() + ".csv");
            written.add(file);
            wording.say(file.toString(), argument.spelling());
            wording.say(" of " + file.getFileName(), " of " + argument.spelling());
            return Files.write(file, content).toString();
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot write to " + scratch + " (" + Store.reason(e) + "). Free some space.", e);
        }
    }

    /** Returns a client's path or URI as this process must name it. */
    static String location(Path directory, String typed) {
        if (!Store.URI_START.matcher(typed).lookingAt()) {
            return typed.isBlank() ? typed : directory.resolve(typed).toString();
        }
        if (!typed.startsWith("file:")
                && FlagValues.class.getResource(
                                "/org/apache/hadoop/shaded/org/apache/commons/configuration2/Configuration.class")
                        == null) {
            throw new InputException(typed + " needs Hadoop's file systems, which this package leaves out. Give a local"
                    + " folder, or set THRONG_CLASSPATH to 'lib/*' of Throng's archive before the first call.");
        }
        return typed;
    }

    /** A value on its own is a list of one, since R cannot tell the two apart. */
    static List<JsonElement> items(JsonElement value) {
        return value.isJsonArray() ? value.getAsJsonArray().asList() : List.of(value);
    }

    static String scalar(String place, JsonElement value) {
        if (value instanceof JsonPrimitive number && number.isNumber()) {
            // A seed may have more digits than a double holds.
            String digits = number.getAsString();
            return WHOLE.matcher(digits).matches() ? digits : FormulaPrinter.number(number.getAsDouble());
        }
        return text(place, value, "one number or text");
    }

    private static String text(String place, JsonElement value, String expected) {
        if (value instanceof JsonPrimitive text && text.isString()) {
            return text.getAsString();
        }
        throw new InputException(place + ": give " + expected + ", not " + brief(value) + ".");
    }

    private static String brief(JsonElement value) {
        if (value.isJsonArray()) {
            return "a list of " + value.getAsJsonArray().size();
        }
        if (value.isJsonObject()) {
            return value.getAsJsonObject().keySet().stream()
                    .limit(3)
                    .collect(Collectors.joining(", ", "named values (", ")"));
        }
        return value.isJsonNull() ? "a missing value" : value.toString();
    }

    @Override
    public void close() {
        written.forEach(file -> Scratch.delete(file.resolveSibling("")));
    }
}
