package throng.cli.server;

import static throng.cli.server.ClientSources.wrap;

import java.util.ArrayList;
import java.util.List;
import throng.cli.server.ClientCommand.Argument;

/** Writes the R package's function for each command, and its help page. */
final class RSource {
    private RSource() {}

    static String functions() {
        StringBuilder source = new StringBuilder("# " + ClientSources.WARNING + "\n");
        List<String> named = ClientCommand.ALL.stream()
                .flatMap(command -> command.arguments().stream())
                .filter(argument -> argument.form().name().startsWith("NAMED_"))
                .map(argument -> '"' + argument.name() + '"')
                .distinct()
                .toList();
        source.append("\n# In any other argument, the names of a vector mean nothing.\nnamed_arguments <- c(\n")
                .append(wrap(String.join(", ", named), "  ", "  "))
                .append(")\n");
        for (ClientCommand command : ClientCommand.ALL) {
            source.append("\n" + Dialect.R.function(command.name()) + " <- function(\n")
                    .append(wrap(formals(command), "    ", "    ").stripTrailing())
                    .append(" {\n  " + (command.writesResult() ? "call_for_result" : "call_for_text"))
                    .append("(\"" + command.name() + "\", as.list(environment()))\n}\n");
        }
        return source.toString();
    }

    private static List<String> formals(ClientCommand command) {
        List<String> formals = new ArrayList<>(List.of("model,"));
        command.arguments().forEach(argument -> formals.add(argument.name() + " = NULL,"));
        formals.add("progress = interactive())");
        return formals;
    }

    static String helpPage(ClientCommand command) {
        Wording wording = new Wording(Dialect.R);
        String name = Dialect.R.function(command.name());
        StringBuilder arguments = new StringBuilder();
        for (Argument argument : command.arguments()) {
            String help = markUp(argument.help(wording) + hint(argument));
            arguments.append(wrap("\\item{" + argument.name() + "}{" + help + "}", "  ", "    "));
        }
        String value = command.writesResult()
                ? "A \\code{\\link{throng_result}}, whose tables are data frames."
                : "The lines of text, invisibly. They are also printed.";
        return """
                %% %s
                \\name{%s}
                \\alias{%s}
                \\title{%s}
                \\description{
                %s
                  An argument that is left out, or is \\code{NULL}, has its default.
                }
                \\usage{
                %s(
                %s}
                \\arguments{
                  \\item{model}{A model from \\code{\\link{throng_load}} or \\code{\\link{throng_model}}.}
                %s  \\item{progress}{Show a progress bar.}
                }
                \\value{
                  %s
                }
                \\seealso{
                  \\link{throng-package} has examples, and describes the conditions that are signalled.
                }
                """.formatted(
                        ClientSources.WARNING,
                        name,
                        name,
                        markUp(command.purpose()),
                        wrap(markUp(command.help(wording)), "  ", "  "),
                        name,
                        wrap(formals(command), "  ", "  "),
                        arguments,
                        value);
    }

    private static String markUp(String text) {
        return text.replaceAll("[\\\\%{}]", "\\\\$0").replaceAll("`([^`]*)`", "\\\\code{$1}");
    }

    private static String hint(Argument argument) {
        return switch (argument.form()) {
            case SWITCH -> " `TRUE` or `FALSE`.";
            case TEXTS -> " A character vector.";
            case NUMBERS -> " A numeric vector.";
            case PAIRS -> " Two names, or a list of such pairs.";
            case NAMED_NUMBERS -> " A named list or vector of numbers.";
            case NAMED_FORMULAS -> " A named list or vector of texts.";
            case NAMED_LAWS -> " Formulas or texts of the form `" + argument.shape() + "`, or a named list of texts.";
            case NAMED_LISTS -> " A named list of vectors, or of such texts.";
            case TIMES -> " A vector, a data frame or a path.";
            case TABLE -> " A data frame or a path.";
            case FOLDER -> argument.name().equals(ClientCommand.OUTPUT) ? "" : " A result or a path.";
            default -> "";
        };
    }
}
