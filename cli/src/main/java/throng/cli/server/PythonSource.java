package throng.cli.server;

import static throng.cli.server.ClientSources.wrap;

import throng.cli.server.ClientCommand.Argument;

/** Writes the methods of the Python package's {@code Model}. */
final class PythonSource {
    private static final String BODY = " ".repeat(8);
    private static final String ITEM = " ".repeat(12);
    private static final String MORE = " ".repeat(16);

    private PythonSource() {}

    static String methods() {
        StringBuilder source = new StringBuilder("""
                # %s
                from __future__ import annotations

                from abc import ABC, abstractmethod
                from typing import Any

                from . import _types as types
                from ._result import Result


                class Commands(ABC):
                    \"""A method for each command. An argument that is left out, or is None, has its default.\"""

                    @abstractmethod
                    def _result(self, command: str, given: dict[str, Any]) -> Result:
                        \"""Carries out a command that writes a result.\"""

                    @abstractmethod
                    def _text(self, command: str, given: dict[str, Any]) -> str:
                        \"""Carries out a command that prints.\"""
                """.formatted(ClientSources.WARNING));
        ClientCommand.ALL.forEach(command -> method(command, source));
        return source.toString();
    }

    private static void method(ClientCommand command, StringBuilder source) {
        Wording wording = new Wording(Dialect.PYTHON);
        source.append("\n    def " + command.name() + "(\n" + BODY + "self,\n" + BODY + "*,\n");
        for (Argument argument : command.arguments()) {
            source.append(BODY + name(argument) + ": " + type(argument) + " | None = None,\n");
        }
        source.append(BODY + "progress: bool | None = None,\n");
        source.append("    ) -> " + (command.writesResult() ? "Result" : "str") + ":\n");
        source.append(wrap(escape(command.help(wording)), BODY + "\"\"\"", BODY));
        source.append("\n" + BODY + "Args:\n");
        for (Argument argument : command.arguments()) {
            source.append(wrap(name(argument) + ": " + escape(argument.help(wording) + hint(argument)), ITEM, MORE));
        }
        source.append(ITEM + "progress: Show a progress bar. Default: on a terminal and in a notebook.\n");
        source.append("\n" + BODY + "Raises:\n");
        source.append(ITEM + "InputError: The model or an argument cannot be used.\n");
        if (command.writesResult()) {
            source.append(ITEM + "SimulationError: The work failed. In a sweep, see `Result.failures` instead.\n");
        }
        source.append(BODY + "\"\"\"\n");
        source.append(BODY + "return self." + (command.writesResult() ? "_result" : "_text") + "(\"" + command.name()
                + "\", locals())\n");
    }

    private static String name(Argument argument) {
        return Dialect.PYTHON.argument(argument.name());
    }

    private static String escape(String text) {
        return text.replace("\\", "\\\\").replace("\"\"\"", "\\\"\\\"\\\"");
    }

    private static String type(Argument argument) {
        return switch (argument.form()) {
            case SWITCH -> "bool";
            case NUMBER -> "float";
            case COUNT -> "int | float";
            case TEXT -> "str";
            case SCALAR -> "float | str";
            case TIME -> "types.Time";
            case TEXTS -> "types.Texts";
            case NUMBERS -> "types.Numbers";
            case PAIRS -> "types.Pairs";
            case NAMED_NUMBERS -> "types.NamedNumbers";
            case NAMED_FORMULAS, NAMED_LAWS -> "types.NamedTexts";
            case NAMED_LISTS -> "types.NamedLists";
            case TIMES -> "types.Times";
            case TABLE -> "types.Table";
            case FOLDER -> argument.name().equals(ClientCommand.OUTPUT) ? "types.Path" : "types.Path | Result";
        };
    }

    private static String hint(Argument argument) {
        return switch (argument.form()) {
            case TEXTS -> " One text, or a list.";
            case NUMBERS -> " A list.";
            case PAIRS -> " A pair of names, or a list of pairs.";
            case NAMED_NUMBERS -> " A dict of numbers by name.";
            case NAMED_FORMULAS -> " A dict of formulas by name.";
            case NAMED_LAWS -> " A dict of distributions by name, or texts of the form " + argument.shape() + ".";
            case NAMED_LISTS -> " A dict of lists, or of such texts, by name.";
            case TIMES -> " A list, a DataFrame or a path.";
            case TABLE -> " A DataFrame or a path.";
            case FOLDER -> argument.name().equals(ClientCommand.OUTPUT) ? "" : " A result or a path.";
            default -> "";
        };
    }
}
