package throng.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import throng.InputException;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Operator;
import throng.model.Origin;
import throng.model.Reaction;

class FormulaTest {
    private static double value(Expr formula) {
        return Evaluator.evaluate(
                formula,
                name -> BuiltIns.constant(name).map(FormulaTest::value).orElse(name.length() * 0.7),
                Origin.CODE);
    }

    /** The values of the inverse and reciprocal functions are those of Python's math module. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -2^2; -4
            2^3^2; 512
            2^-1; 0.5
            10 - 3 - 2; 5
            24 / 4 / 2 * 3; 9
            -7 % 4; -3
            1 + 2 < 4 && 3 > 2; 1
            1 || 0 && 0; 1
            3 > 2 > 1; 1
            not 1 > 2 and 2 > 1; 1
            not(0) * 3; 3
            1_000 + .5 + 2.e-1; 1000.7
            2 × 3 − 1e−1; 5.9
            log(exponentiale); 1
            log(2, 8) + log10(100) + log2(4); 7
            root(3, 27) + sqr(3) + sqrt(4) + pow(2, 3); 22
            round(2.5) + round(-0.5) + ceiling(0.1); 3
            quotient(-7, 2) * 10 + rem(-7, 2); -31
            xor(1, 5, 1) + 2 * xor(1, 1) + 4 * implies(0, 0); 5
            and() + or() + plus() + times() + and(7); 3
            lt(1, 2, 2) + 2 * leq(1, 2, 2) + 4 * neq(1, 2); 6
            minus(3) + minus(3, 1) + divide(1, 2); -0.5
            piecewise(1, 0, 2, 1, 3); 2
            sec(1); 1.8508157176809255
            csc(1); 1.1883951057781212
            coth(1); 1.3130352854993315
            arcsec(2); 1.0471975511965979
            arccot(2); 0.4636476090008061
            arcsinh(-1e9); -21.416413017506358
            arccosh(2); 1.3169578969248166
            arctanh(0.5); 0.5493061443340548
            arccsch(2); 0.48121182505960347
            """)
    void evaluatesAsWritten(String text, double expected) {
        assertEquals(expected, value(Expr.parse(text)), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            ((a * b) * (c)); a * b * c
            a * (b * c); a * (b * c)
            a - (b - c) - d; a - (b - c) - d
            (-a)^(b^c); (-a)^b^c
            (a^b)^(-c); (a^b)^-c
            (a + b) / (c * d); (a + b) / (c * d)
            !(a > 1) || (b && c); !(a > 1) || b && c
            c[ 1, 1+1 ] * "A(b!1).B" * R1.k; c[1,2] * "A(b!1).B" * R1.k
            0.00001 + 0.001 + 1e21 + 2.50; 1e-5 + 0.001 + 1e21 + 2.5
            2e23 + 0.30000000000000004; 2e23 + 0.30000000000000004
            """)
    void printsOnlyTheBracketsThatMatter(String text, String printed) {
        assertEquals(printed, Expr.parse(text).toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            2 x; write 2 * x
            a ** 2; '^'
            I = 0; '=='
            (a + b; never closed
            0,5; decimal point
            sqr(1, 2); takes 1 argument
            sqtr(2); Did you mean 'sqrt'
            delay(x, 1); delay() is not supported
            I[k + 1]; must be a number
            I[1.5]; whole number
            x²; SUPERSCRIPT TWO
            1e999; largest number
            ``; Expected a number
            """)
    void namesTheFault(String text, String fragment) {
        String message =
                assertThrows(InputException.class, () -> Expr.parse(text)).getMessage();
        assertTrue(message.contains(fragment), message);
    }

    @Test
    void printedFormulasReadBackWithTheSameBits() {
        Random random = new Random(1);
        for (int i = 0; i < 5000; i++) {
            Expr formula = randomFormula(random, 4);
            assertEquals(value(formula), value(Expr.parse(formula.toString())), 0, formula::toString);
        }
    }

    private static Expr randomFormula(Random random, int depth) {
        if (depth == 0 || random.nextInt(5) == 0) {
            return random.nextBoolean()
                    ? Expr.of(random.nextGaussian() * 3)
                    : Expr.symbol(List.of("a", "I[1]", "A(b!1)", "time").get(random.nextInt(4)));
        }
        Operator[] all = Operator.values();
        while (true) {
            Operator operator = all[random.nextInt(random.nextBoolean() ? 7 : all.length)];
            List<Expr> arguments = new ArrayList<>();
            for (int i = random.nextInt(3); i >= 0; i--) {
                arguments.add(Expr.of(1));
            }
            if (!operator.isRandom() && takes(operator, arguments)) {
                arguments.replaceAll(unused -> randomFormula(random, depth - 1));
                return new Expr.Call(operator, arguments);
            }
        }
    }

    private static boolean takes(Operator operator, List<Expr> arguments) {
        try {
            return new Expr.Call(operator, arguments).operator() == operator;
        } catch (InputException e) {
            return false;
        }
    }

    @Test
    void numbersReadBackExactly() {
        Random random = new Random(2);
        for (int i = 0; i < 3000; i++) {
            double number = Double.longBitsToDouble(random.nextLong());
            assertEquals(number, Double.parseDouble(FormulaPrinter.number(number)));
        }
    }

    @Test
    void longSumsStayShallowAndDeepBracketsAreRefused() {
        Expr sum = Expr.parse("0" + " + 3 - 1".repeat(50_000));
        assertEquals(100_000, value(sum));
        assertEquals(1, value(Expr.parse("(".repeat(200) + "1" + ")".repeat(200))));
        for (String deep : List.of(
                "(".repeat(100_000) + "1" + ")*2".repeat(100_000), "-".repeat(100_000), "1" + "/2".repeat(100_000))) {
            assertTrue(assertThrows(InputException.class, () -> Expr.parse(deep))
                    .getMessage()
                    .contains("nested"));
        }
    }

    @Test
    void readsEquations() {
        Reaction reaction = FormulaParser.parseReaction("r", "S + 2E => 3 I[1]", "1");
        assertEquals(List.of(new Reaction.Term("S", 1), new Reaction.Term("E", 2)), reaction.reactants());
        assertEquals(List.of(new Reaction.Term("I[1]", 3)), reaction.products());
        assertThrows(InputException.class, () -> FormulaParser.parseReaction("r", "1.5 A => B", "1"));
        assertEquals(Set.of("I[1]", "pi"), Expr.parse("I[1] * pi * time").symbols());
    }

    @Test
    void aModelRefusesTwoReactionsOfOneName() {
        Model.Builder twice =
                Model.builder("m").species("X", 1).reaction("r", "=> X", "1").reaction("r", "X =>", "X");
        assertTrue(assertThrows(InputException.class, twice::build).getMessage().contains("named 'r'"));
    }
}
