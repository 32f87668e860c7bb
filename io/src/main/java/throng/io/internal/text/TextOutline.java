package throng.io.internal.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import throng.internal.syntax.FormulaParser;
import throng.internal.syntax.Lexer;
import throng.internal.syntax.Token;
import throng.internal.syntax.WrittenFormula;
import throng.model.Origin;

/** A text file's outline: its functions, its units, and the statements of its main model. */
final class TextOutline {
    record Function(String name, List<String> parameters, WrittenFormula body, Origin origin) {}

    record Block(String name, boolean starred, List<Statement> statements, Origin origin) {}

    final List<Function> functions = new ArrayList<>();
    final Set<String> units = new HashSet<>();
    final List<String> notices = new ArrayList<>();
    final Block main;
    final Annotations annotations;

    private final Lexer tokens;
    private final FormulaParser formulas;

    private final StatementParser statements;

    TextOutline(String text, String file, String defaultName) {
        tokens = new Lexer(text, new Origin(file, 1));
        formulas = new FormulaParser(tokens);
        annotations = new Annotations(tokens, units);
        statements = new StatementParser(tokens, formulas, annotations);
        Block bare = new Block(defaultName, false, new ArrayList<>(), new Origin(file, 0));
        List<Block> blocks = new ArrayList<>();
        while (hasMore()) {
            if (startsModel()) {
                blocks.add(block());
            } else if (startsEnd()) {
                throw tokens.origin().error("This 'end' closes nothing. Remove it, or start with 'model name'.");
            } else {
                read(bare.statements());
            }
        }
        main = choose(blocks, bare);
        formulas.doubtfulGroupings()
                .forEach((reading, origin) ->
                        notices.add(origin.locate(reading + " Add brackets to say which is meant.")));
    }

    /** Passes over whatever means nothing to a simulation. */
    private boolean hasMore() {
        do {
            tokens.skipLineEnds();
        } while (tokens.accept(";") || annotations.skip());
        return tokens.peek().kind() != Token.Kind.END;
    }

    private boolean startsModel() {
        return (tokens.peek().is("model") || tokens.peek().is("module"))
                && (tokens.peek(1).isName() || tokens.peek(1).is("*"));
    }

    private boolean startsEnd() {
        return tokens.peek().is("end") && tokens.peek(1).endsStatement();
    }

    private void read(List<Statement> into) {
        if (tokens.peek().is("function") && tokens.peek(1).isName()) {
            functions.add(function());
        } else {
            statements.read(into);
        }
    }

    private Block block() {
        Origin origin = tokens.origin();
        tokens.next();
        boolean starred = tokens.accept("*");
        Block block = new Block(word("the model's name"), starred, new ArrayList<>(), origin);
        if (tokens.peek().is("(")) {
            parameters();
        }
        while (hasMore() && !startsModel()) {
            if (startsEnd()) {
                tokens.next();
                return block;
            }
            read(block.statements());
        }
        throw origin.error("Model '" + block.name() + "' is never closed. Add 'end' after its last statement, and"
                + " check that the file is complete.");
    }

    private Function function() {
        Origin origin = tokens.origin();
        tokens.next();
        String name = word("the function's name");
        List<String> parameters = parameters();
        tokens.skipLineEnds();
        WrittenFormula body = formulas.formula();
        do {
            tokens.skipLineEnds();
        } while (tokens.accept(";"));
        tokens.expect("end", "after the one formula of function '" + name + "'");
        return new Function(name, parameters, body, origin);
    }

    private List<String> parameters() {
        tokens.expect("(", "before the arguments");
        List<String> names = new ArrayList<>();
        if (!tokens.peek().is(")")) {
            do {
                tokens.accept("$");
                names.add(word("an argument's name"));
            } while (tokens.accept(","));
        }
        tokens.expect(")", "after the arguments");
        return names;
    }

    private String word(String what) {
        if (!tokens.peek().isName()) {
            throw tokens.expected(what);
        }
        return tokens.next().text();
    }

    private Block choose(List<Block> blocks, Block bare) {
        if (blocks.isEmpty()) {
            return bare;
        }
        List<Block> starred = blocks.stream().filter(Block::starred).toList();
        if (starred.size() > 1) {
            throw starred.get(1).origin().error("Two models are marked with '*' as the main one. Remove a '*'.");
        }
        Block chosen = starred.isEmpty() ? blocks.get(blocks.size() - 1) : starred.get(0);
        if (!bare.statements().isEmpty()) {
            throw bare.statements()
                    .get(0)
                    .origin()
                    .error("This statement is outside 'model " + chosen.name() + "' and its 'end'. Move it inside.");
        }
        if (blocks.size() > 1 && starred.isEmpty()) {
            notices.add("The file holds " + blocks.size() + " models, and the last, '" + chosen.name()
                    + "', is used. To choose another, write 'model *name'.");
        }
        return chosen;
    }
}
