package throng.cli.arguments;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * What one command accepts. picocli is given this through its builders, since reading annotations would take a large
 * part of a short run.
 *
 * @param synopsis what follows the command's name in the usage line
 * @param examples whole command lines, without the leading {@code throng}
 */
public record CommandSyntax(
        String command, String synopsis, String description, List<Flag.Group<?>> groups, List<String> examples) {
    public static final String HELP = "--help";
    public static final String DEBUG = "--debug";

    private static final int HELP_WIDTH = 100;
    private static final int FLAG_COLUMN_WIDTH = 32;

    private static final Flag.Group<Object> GENERAL = new Flag.Group<>(
            "General",
            List.of(
                    Flag.plain("-h " + HELP, "", "Show this help."),
                    Flag.plain(DEBUG, "", "Show a stack trace with an error.")));

    public CommandSyntax {
        groups = new ArrayList<>(groups);
        groups.add(GENERAL);
        groups = List.copyOf(groups);
    }

    public List<Flag<?>> flags() {
        List<Flag<?>> flags = new ArrayList<>();
        groups.forEach(group -> flags.addAll(group.flags()));
        return flags;
    }

    String usage() {
        return "throng " + command + " " + synopsis;
    }

    /** Returns the command for parsing and for shell completion. */
    public CommandSpec spec() {
        CommandSpec spec = CommandSpec.create().name(command);
        spec.parser().expandAtFiles(false).overwrittenOptionsAllowed(true);
        flags().forEach(flag -> spec.addOption(option(flag).build()));
        return spec.addPositional(
                PositionalParamSpec.builder().arity("0..*").type(String[].class).build());
    }

    private static OptionSpec.Builder option(Flag<?> flag) {
        OptionSpec.Builder option =
                OptionSpec.builder(flag.names().toArray(String[]::new)).description(flag.help());
        if (flag.label().isEmpty()) {
            return option.type(boolean.class).arity("0");
        }
        if (flag.label().contains("|")) {
            option.completionCandidates(List.of(flag.label().split("\\|", -1)));
        }
        return option.type(String.class).arity("1").paramLabel(flag.label());
    }

    public String help() {
        CommandSpec spec = CommandSpec.create().name(command);
        Map<String, List<Flag<?>>> byHeading = new LinkedHashMap<>();
        for (Flag.Group<?> group : groups) {
            byHeading
                    .computeIfAbsent(group.heading(), heading -> new ArrayList<>())
                    .addAll(group.flags());
        }
        int order = 0;
        for (Map.Entry<String, List<Flag<?>>> group : byHeading.entrySet()) {
            ArgGroupSpec.Builder section = ArgGroupSpec.builder()
                    .heading("%n" + group.getKey() + ":%n")
                    .validate(false)
                    .order(order++);
            for (Flag<?> flag : group.getValue()) {
                section.addArg(option(flag).order(order++).build());
            }
            spec.addArgGroup(section.build());
        }
        spec.parser().separator(" ");
        spec.usageMessage()
                .width(HELP_WIDTH)
                .longOptionsMaxWidth(FLAG_COLUMN_WIDTH)
                .sortOptions(false)
                .customSynopsis(usage())
                .description("", description)
                .footerHeading("%nExamples:%n")
                .footer(examples.stream().map(line -> "  throng " + line).toArray(String[]::new));
        return new CommandLine(spec).getUsageMessage(Ansi.OFF);
    }
}
