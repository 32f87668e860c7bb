package throng.io.internal.sbml;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import throng.InputException;
import throng.internal.syntax.BuiltIns;
import throng.internal.syntax.Token;
import throng.internal.syntax.WrittenFormula;
import throng.model.Expr;
import throng.model.Operator;

/**
 * Reads the subset of MathML that SBML allows. JSBML's own reader is not used for this, because it passes over what it
 * does not understand and turns an integer beyond 32 bits into 0.
 */
final class MathMl {
    private static final String SYMBOLS = "http://www.sbml.org/sbml/symbols/";

    private static final Set<String> FUNCTIONS = Set.of(
            ("plus minus times divide power root abs exp ln log floor ceiling factorial quotient rem max min eq neq gt"
                            + " lt geq leq and or xor not implies sin cos tan sec csc cot sinh cosh tanh sech csch coth"
                            + " arcsin arccos arctan arcsec arccsc arccot arcsinh arccosh arctanh arcsech arccsch"
                            + " arccoth")
                    .split(" ", -1));

    private static final String DRAWS = SYMBOLS + "distrib/";
    private static final Set<String> DISTRIBUTIONS = Set.of(
            "normal uniform bernoulli binomial cauchy chisquare exponential gamma laplace lognormal poisson rayleigh"
                    .split(" ", -1));

    /** A {@code math} element's content. Only a function definition has parameters. */
    record Formula(List<String> parameters, WrittenFormula body) {}

    private MathMl() {}

    static Formula read(Element math, boolean isFunction) {
        Element content = only(math);
        while (content.name().equals("semantics")) {
            content = only(content);
        }
        if (!isFunction) {
            return new Formula(List.of(), formula(content));
        }
        List<Element> parts = content.children();
        if (!content.name().equals("lambda") || parts.isEmpty()) {
            throw malformed(content, "A function definition must be a <lambda> with a body");
        }
        List<String> parameters = new ArrayList<>();
        for (Element variable : parts.subList(0, parts.size() - 1)) {
            if (!variable.name().equals("bvar")) {
                throw malformed(variable, "A <lambda> holds <bvar> elements and then one body");
            }
            parameters.add(text(only(variable)));
        }
        return new Formula(parameters, formula(parts.get(parts.size() - 1)));
    }

    private static WrittenFormula formula(Element element) {
        return switch (element.name()) {
            case "apply" -> application(element);
            case "cn" -> WrittenFormula.of(number(element));
            case "ci" -> new WrittenFormula.Name(text(element));
            case "csymbol" -> symbol(element);
            case "semantics" -> formula(only(element));
            case "piecewise" -> pieces(element);
            case "true", "false", "pi", "exponentiale", "infinity", "notanumber" ->
                new WrittenFormula.Literal(BuiltIns.constant(element.name()).orElseThrow());
            default -> throw malformed(element, "<" + element.name() + "> cannot stand here in SBML's MathML");
        };
    }

    private static WrittenFormula symbol(Element csymbol) {
        String url = csymbol.attribute("definitionURL");
        return switch (url) {
            case SYMBOLS + "time" -> new WrittenFormula.Literal(Expr.time());
            case SYMBOLS + "avogadro" -> WrittenFormula.of(BuiltIns.SBML_AVOGADRO);
            // Refused only if it is reached, so an unused function may hold it.
            case SYMBOLS + "delay", SYMBOLS + "rateOf" ->
                new WrittenFormula.BuiltIn(url.substring(SYMBOLS.length()), List.of());
            default -> throw malformed(csymbol, "The symbol " + Token.quote(url) + " is not supported");
        };
    }

    private static WrittenFormula application(Element apply) {
        if (apply.children().isEmpty()) {
            throw malformed(apply, "<apply> is empty");
        }
        Element head = apply.children().get(0);
        String function = head.name();
        String qualifier = function.equals("log") ? "logbase" : function.equals("root") ? "degree" : "";
        List<Element> operands = apply.children().subList(1, apply.children().size());
        List<WrittenFormula> arguments = new ArrayList<>();
        for (Element operand : operands) {
            boolean qualifies = arguments.isEmpty() && operand.name().equals(qualifier);
            arguments.add(formula(qualifies ? only(operand) : operand));
        }
        if (function.equals("ci")) {
            return new WrittenFormula.Call(text(head), arguments);
        }
        String url = head.attribute("definitionURL");
        if (function.equals("csymbol")
                && url.startsWith(DRAWS)
                && DISTRIBUTIONS.contains(url.substring(DRAWS.length()))) {
            return new WrittenFormula.BuiltIn(url.substring(DRAWS.length()), arguments);
        }
        if (function.equals("csymbol") && symbol(head) instanceof WrittenFormula.BuiltIn refused) {
            return refused;
        }
        if (!FUNCTIONS.contains(function) || !head.children().isEmpty()) {
            throw malformed(head, "<" + function + "> is not a function of SBML's MathML");
        }
        if (function.equals("log") && arguments.size() == 1) {
            return new WrittenFormula.BuiltIn("log10", arguments);
        }
        if (function.equals("minus") && arguments.size() == 1) {
            return new WrittenFormula.Operation(Operator.NEGATE, arguments);
        }
        // Pairs are left nested only with <semantics> between them, or with no terms.
        if ((function.equals("plus") || function.equals("times"))
                && !arguments.isEmpty()
                && arguments.get(0) instanceof WrittenFormula.BuiltIn first
                && first.function().equals(function)) {
            arguments.remove(0);
            arguments.addAll(0, first.arguments());
        }
        return new WrittenFormula.BuiltIn(function, arguments);
    }

    private static WrittenFormula pieces(Element piecewise) {
        List<WrittenFormula> arguments = new ArrayList<>();
        for (Element piece : piecewise.children()) {
            int wanted = piece.name().equals("piece") ? 2 : piece.name().equals("otherwise") ? 1 : -1;
            if (piece.children().size() != wanted || arguments.size() % 2 == 1) {
                throw malformed(piece, "<piecewise> holds pairs in <piece> and then at most one <otherwise>");
            }
            piece.children().forEach(part -> arguments.add(formula(part)));
        }
        return arguments.isEmpty() ? WrittenFormula.of(Double.NaN) : new WrittenFormula.BuiltIn("piecewise", arguments);
    }

    private static double number(Element cn) {
        String type = cn.attribute("type");
        String[] parts = text(cn).split("\\s+", -1);
        boolean isPair = type.equals("e-notation") || type.equals("rational");
        boolean isKnown = isPair || type.isEmpty() || type.equals("real") || type.equals("integer");
        boolean isDecimal =
                cn.attribute("base").isEmpty() || cn.attribute("base").equals("10");
        try {
            if (isKnown && isDecimal && parts.length == (isPair ? 2 : 1)) {
                return switch (type) {
                    case "e-notation" ->
                        new BigDecimal(parts[0])
                                .scaleByPowerOfTen(Integer.parseInt(parts[1]))
                                .doubleValue();
                    case "rational" -> parseDouble(parts[0]) / parseDouble(parts[1]);
                    default -> parseDouble(parts[0]);
                };
            }
        } catch (NumberFormatException | ArithmeticException e) {
            throw malformed(cn, Token.quote(text(cn)) + " is not a number");
        }
        throw malformed(cn, Token.quote(text(cn)) + " is not a decimal number of type '" + type + "'");
    }

    /** Reads XML Schema's {@code double}, which lacks the suffixes and hexadecimal forms of Java's. */
    static double parseDouble(String text) {
        return switch (text) {
            case "INF", "+INF", "inf" -> Double.POSITIVE_INFINITY;
            case "-INF", "-inf" -> Double.NEGATIVE_INFINITY;
            case "NaN", "nan" -> Double.NaN;
            default -> {
                if (!text.chars().allMatch(c -> "0123456789+-.eE".indexOf(c) >= 0)) {
                    throw new NumberFormatException(text);
                }
                yield Double.parseDouble(text);
            }
        };
    }

    private static String text(Element element) {
        return element.text().strip();
    }

    private static Element only(Element parent) {
        if (parent.children().size() != 1) {
            throw malformed(parent, "<" + parent.name() + "> must hold exactly one element");
        }
        return parent.children().get(0);
    }

    private static InputException malformed(Element element, String fault) {
        return element.origin().error(fault + ". Correct the formula.");
    }
}
