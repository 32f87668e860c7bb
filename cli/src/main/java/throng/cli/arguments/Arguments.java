package throng.cli.arguments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;
import throng.InputException;
import throng.internal.syntax.Names;
import throng.io.ModelFile;

/** One command's arguments, sorted into operands and flags, in the order they were typed. */
public final class Arguments {
    private static final int SHORTEST_GUESSED = 3;

    private record Use(String flag, Value value) {}

    private final CommandSyntax syntax;
    private final List<String> words;
    private final List<String> operands = new ArrayList<>();
    private final List<Use> uses = new ArrayList<>();
    private final @Nullable ModelFile model;

    /** Takes the words after the command's name, with argument files already expanded. */
    public Arguments(CommandSyntax syntax, List<String> words) {
        model = null;
        this.syntax = syntax;
        this.words = List.copyOf(words);
        refuseWrongDashes();
        ParseResult parsed = parse();
        parsed.matchedPositionalsSet().forEach(operand -> operands.addAll(operand.originalStringValues()));
        Map<String, Iterator<String>> texts = new HashMap<>();
        for (OptionSpec option : parsed.matchedOptions()) {
            Iterator<String> own = texts.computeIfAbsent(
                    option.longestName(), name -> option.originalStringValues().iterator());
            String text = option.arity().max() == 0 ? "" : own.next();
            uses.add(new Use(option.longestName(), new Value(option.shortestName(), text)));
        }
    }

    /**
     * Takes arguments that a program has sorted already, so that no value can be mistaken for a flag.
     *
     * @param flags each use of a flag, under any of its spellings; the text of a switch is empty
     * @param model stands for the model file that an operand names
     */
    public Arguments(CommandSyntax syntax, List<String> operands, List<Value> flags, @Nullable ModelFile model) {
        this.syntax = syntax;
        this.model = model;
        this.operands.addAll(operands);
        List<String> line = new ArrayList<>(operands);
        List<Flag<?>> known = syntax.flags();
        for (Value value : flags) {
            Flag<?> flag = known.stream()
                    .filter(each -> each.names().contains(value.flag()))
                    .findFirst()
                    .orElseThrow();
            uses.add(new Use(flag.name(), value));
            line.addAll(flag.label().isEmpty() ? List.of(value.flag()) : asTyped(value));
        }
        words = List.copyOf(line);
    }

    /** Standing alone, some values would be taken for a flag or an argument file. */
    private static List<String> asTyped(Value value) {
        boolean joined = value.text().startsWith("-") || value.text().startsWith("@");
        return joined ? List.of(value.flag() + "=" + value.text()) : List.of(value.flag(), value.text());
    }

    /** picocli would take {@code -overwrite} for {@code -o verwrite}, and a typeset dash for a file's name. */
    private void refuseWrongDashes() {
        for (String word : words) {
            if (word.equals("--")) {
                return;
            }
            boolean oneDash = word.length() > 3 && word.charAt(0) == '-' && word.charAt(1) != '-';
            if (oneDash && flagNames().contains("-" + word.split("=", -1)[0])) {
                throw new InputException("There is no flag " + word + ". Write two dashes: -" + word + ".");
            }
            if (word.startsWith("\u2013") || word.startsWith("\u2014")) {
                throw new InputException("'" + word + "' starts with a typeset dash. Type - or -- in its place.");
            }
        }
    }

    private List<String> flagNames() {
        List<String> names = new ArrayList<>();
        syntax.flags().forEach(flag -> names.addAll(flag.names()));
        return names;
    }

    private ParseResult parse() {
        try {
            return new CommandLine(syntax.spec()).parseArgs(words.toArray(String[]::new));
        } catch (MissingParameterException e) {
            OptionSpec option = (OptionSpec) e.getMissing().get(0);
            throw new InputException(
                    option.shortestName() + " needs a value: " + option.shortestName() + " " + option.paramLabel()
                            + ".",
                    e);
        } catch (UnmatchedArgumentException e) {
            if (e.getUnmatched().isEmpty()) {
                throw new InputException(e.getMessage() + "." + seeHelp(), e);
            }
            String typed = e.getUnmatched().get(0).split("=", -1)[0];
            throw new InputException(
                    "'throng " + syntax.command() + "' has no flag " + typed + "." + suggestFlag(typed), e);
        } catch (ParameterException e) {
            throw new InputException(e.getMessage() + "." + seeHelp(), e);
        }
    }

    private String suggestFlag(String typed) {
        String bare = typed.replaceFirst("^-+", "");
        List<String> names = flagNames();
        if (names.contains("-" + bare)) {
            return " Did you mean '-" + bare + "'?";
        }
        if (bare.length() < SHORTEST_GUESSED) {
            return seeHelp();
        }
        return names.stream()
                .filter(name -> name.startsWith("--" + bare))
                .findFirst()
                .map(name -> " Did you mean '" + name + "'?")
                .orElseGet(() -> Names.suggest("--" + bare, names, seeHelp()));
    }

    private String seeHelp() {
        return " 'throng " + syntax.command() + " --help' lists the flags.";
    }

    /** Returns the whole command line after {@code throng}, as a result records it. */
    public List<String> commandLine() {
        List<String> line = new ArrayList<>(List.of(syntax.command()));
        line.addAll(words);
        return line;
    }

    /** Returns the operands, given what the first one is and how many there may be. */
    public List<String> operands(String first, int most) {
        if (operands.isEmpty()) {
            throw new InputException("Name " + first + ": " + syntax.usage());
        }
        if (operands.size() > most) {
            throw new InputException("Did not expect '" + operands.get(most) + "' after '" + operands.get(most - 1)
                    + "'. Write lists without spaces (A,B), repeat a flag for each further value, and quote a formula"
                    + " or a path with spaces. Usage: " + syntax.usage());
        }
        return List.copyOf(operands);
    }

    public boolean hasOperands() {
        return !operands.isEmpty();
    }

    /** Returns the model that an operand names. */
    public ModelFile model(Path path) {
        return model == null ? ModelFile.open(path) : model;
    }

    public boolean has(String flag) {
        return !values(flag).isEmpty();
    }

    public List<Value> values(String flag) {
        List<Value> values = new ArrayList<>();
        for (Use use : uses) {
            if (use.flag.equals(flag)) {
                values.add(use.value);
            }
        }
        return values;
    }

    public Optional<Value> last(String flag) {
        List<Value> values = values(flag);
        return values.isEmpty() ? Optional.empty() : Optional.of(values.get(values.size() - 1));
    }

    public Value require(String flag, String remedy) {
        return last(flag).orElseThrow(() -> new InputException(remedy));
    }

    /** Applies the flags of a group that were given, in the order they were typed. */
    public <T> T apply(Flag.Group<T> group, T start) {
        T configured = start;
        for (int i = 0; i < uses.size(); i++) {
            Use use = uses.get(i);
            for (Flag<T> flag : group.flags()) {
                if (flag.name().equals(use.flag) && counts(flag, i)) {
                    configured = Objects.requireNonNull(flag.effect().apply(configured, use.value));
                }
            }
        }
        return configured;
    }

    private boolean counts(Flag<?> flag, int use) {
        if (flag.repeat() == Flag.Repeat.EACH_COUNTS) {
            return true;
        }
        for (Use later : uses.subList(use + 1, uses.size())) {
            if (later.flag.equals(flag.name())) {
                if (flag.repeat() == Flag.Repeat.REFUSED) {
                    throw later.value.error("give it once, and join the conditions with && or ||.");
                }
                return false;
            }
        }
        return true;
    }
}
