package throng.cli.server;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '#', textBlock = """
                    Raise -n, lower --until, or choose another -o. | Raise `n`, lower `until`, or choose another `output`.
                    As in --until 20.                              | As in `until=20`.
                    --stop-when cannot use it.                     | `stop_when` cannot use it.
                    --seed: cannot read it.                        | `seed`: cannot read it.
                    Use --method lna or 'throng run'.              | Use `method="lna"` or `run()`.
                    --method needs a step.                         | `method` needs a step.
                    The model's law needs --below-zero block.      | The model's law needs `below_zero="block"`.
                    Add --given 'I > 0'.                           | Add `given="I > 0"`.
                    Add --no-covariance to it.                     | Add `covariance=False` to it.
                    As in --data cases.csv.                        | As in `data="cases.csv"`.
                    'throng run --from DIR' then goes on.          | `run()` with `from_` then goes on.
                    Repeat --sweep or --from.                      | Repeat `sweep` or `from_`.
                    """)
    void flagsBecomeArguments(String sentence, String expected) {
        assertEquals(expected, new Wording(Dialect.PYTHON).of(sentence));
    }

    @Test
    void rHasItsOwnSpelling() {
        assertEquals(
                "Give `n = 1e6` and `from` to `throng_run()`.",
                new Wording(Dialect.R).of("Give -n 1e6 and --from to 'throng run'."));
    }

    @Test
    void theUsersTextStaysAsItIs() {
        String sentence = "Cannot read 'k -n + --until' in /data/--seed/a-n.csv, or $1 \\ --unknown, k = -n * exp(-o).";
        assertEquals(sentence, new Wording(Dialect.PYTHON).of(sentence));
    }
}
