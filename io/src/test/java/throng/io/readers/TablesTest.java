package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import throng.Experiment;
import throng.InputException;
import throng.Result;
import throng.Table;
import throng.internal.notes.ReaderNotes;
import throng.internal.notes.Series;
import throng.io.ModelFile;
import throng.io.internal.reading.WrittenDate;
import throng.model.Model;
import throng.model.Parameter;
import throng.model.Reaction;
import throng.testing.Configuration;
import throng.testing.Results;

/** Labels and tables, and what is said of files that do not fit. */
class TablesTest {
    private static final String MODEL = """
   index a, b = labels("people.csv")
   N[a] = table("people.csv", "size")
   c[a, b] = table("contacts.csv")
   infection[a]: S[a] => I[a]; 0.3 * S[a] * sum(b, c[a, b] * I[b] / N[b])
   I[a] => ; I[a]
   S[a] = N[a] - I[a]; I[a] = 2
   """;
    private static final String PEOPLE = "age,size\n0-4,120\nÎle de Ré,300\nold,80\n";
    private static final String CONTACTS = ",0-4,Île de Ré,old\n0-4,3,1.1,0.2\nÎle de Ré,0.7,4,0.3\nold,0.25,1,2\n";

    private static ModelFile file(String text, String... namesAndContents) {
        ModelFile file = Models.file(text);
        for (int i = 0; i < namesAndContents.length; i += 2) {
            file = file.withFile(namesAndContents[i], namesAndContents[i + 1].getBytes(StandardCharsets.UTF_8));
        }
        return file;
    }

    private static Model ages(String people, String contacts) {
        return file(MODEL, "people.csv", people, "contacts.csv", contacts).model();
    }

    private static void assertRefused(Executable reading, String... words) {
        Models.assertFails(InputException.class, reading, words);
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void aTableGivesTheBitsOfItsValuesTyped(Configuration configuration) {
        String typed = MODEL.replace("labels(\"people.csv\")", "[\"0-4\", \"Île de Ré\", old]")
                .replace("table(\"people.csv\", \"size\")", "[120, 300, 80]")
                .replace("table(\"contacts.csv\")", "[[3, 1.1, 0.2], [0.7, 4, 0.3], [0.25, 1, 2]]");
        List<Result> results = Stream.of(Models.read(typed), ages(PEOPLE, CONTACTS))
                .map(model -> configuration
                        .apply(Experiment.of(model))
                        .until(0.5)
                        .every(0.25)
                        .seed(1)
                        .replicates(10)
                        .run())
                .toList();
        Results.assertSameBits(results.get(0), results.get(1));
    }

    /** Shuffles rows and columns, and saves them as programs and spreadsheets do. */
    @Test
    void anyOrderAndAnySavingGiveTheSameModel() {
        List<String> expected = Models.describe(ages(PEOPLE, CONTACTS));
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            List<List<String>> rows = CONTACTS.lines()
                    .map(line -> (List<String>) new ArrayList<>(List.of(line.split(",", -1))))
                    .collect(Collectors.toCollection(ArrayList::new));
            Collections.shuffle(rows.subList(1, 4), random);
            long order = random.nextLong();
            rows.forEach(row -> Collections.shuffle(row.subList(1, 4), new Random(order)));
            rows.get(0).set(0, random.nextBoolean() ? "" : "age");
            String people = saved(
                    PEOPLE.lines().map(line -> List.of(line.split(",", -1))).toList(), random);
            String contacts = saved(rows, random);
            assertEquals(expected, Models.describe(ages(people, contacts)), people + contacts);
        }
    }

    private static String saved(List<List<String>> rows, Random random) {
        String separator = List.of(",", ";", "\t", "|").get(random.nextInt(4));
        String mark = separator.equals(",") || random.nextBoolean() ? "." : ",";
        String quote = random.nextBoolean() ? "\"" : "";
        String space = random.nextBoolean() ? " " : "";
        String margin = random.nextBoolean() ? separator : "";
        String end = (random.nextBoolean() ? separator : "") + (random.nextBoolean() ? "\r\n" : "\n");
        Normalizer.Form form = random.nextBoolean() ? Normalizer.Form.NFC : Normalizer.Form.NFD;
        String title = (random.nextBoolean() ? "\uFEFF" : "") + (random.nextBoolean() ? "Table 3" + end + end : "");
        return Normalizer.normalize(
                rows.stream()
                        .map(row -> row.stream()
                                .map(cell -> quote + cell.replace(".", mark) + quote + space)
                                .collect(Collectors.joining(separator, margin, end)))
                        .collect(Collectors.joining("", title, end)),
                form);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3,1.1,0.2\n0.7,4,0.3\n0.25,1,2",
                "V1,V2,V3\n3,1.1,0.2\n0.7,4,0.3\n0.25,1,2",
                ",0,1,2\n0,3,1.1,0.2\n1,0.7,4,0.3\n2,0.25,1,2",
                "0-4,Île de Ré,old\n3,1.1,0.2\n0.7,4,0.3\n0.25,1,2",
                "0-4,Île de Ré,old\n0-4,3,1.1,0.2\nÎle de Ré,0.7,4,0.3\nold,0.25,1,2",
                "0–4,3,1.1,0.2\nîle de ré,0.7,4,0.3\nOld,0.25,1,2",
                "i,j,n\n0-4,0-4,3\n0-4,Île de Ré,1.1\n0-4,old,0.2\nÎle de Ré,0-4,0.7\nÎle de Ré,Île de Ré,4\nÎle de Ré,old,0.3\nold,0-4,0.25\nold,Île de Ré,1\nold,old,2"
            })
    void theShapesInWhichProgramsWriteAMatrix(String contacts) {
        assertEquals(
                Models.describe(ages(PEOPLE, CONTACTS)),
                Models.describe(ages("\"\",age,size\n1,0-4,120\n2,Île de Ré,300\n3,old,80", contacts)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,2\n2,1", ",2,1\n2,1,2\n1,2,1", "k,1,2\n1,1,2\n2,2,1", "1,2\n1,2\n2,1", "0,1\n1,2\n2,1"})
    void labelsMayBeNumbers(String matrix) {
        Model model = file("index k, m = 1..2; c[k, m] = table(\"c.csv\"); X = 1; X => ; X", "c.csv", matrix)
                .model();
        assertEquals(
                "[1, 2, 2, 1]",
                model.parameters().stream().map(Parameter::value).toList().toString());
    }

    @Test
    void faultsNameTheFileAndTheRow() {
        assertRefused(
                () -> ages(PEOPLE, CONTACTS.replace("\nold", "\nodl")),
                "contacts.csv:4",
                "'odl' is not a label",
                "Did you mean 'old'");
        assertRefused(() -> ages(PEOPLE, CONTACTS.replace("\nold", "\n0-4")), "contacts.csv:4", "also in row 2");
        assertRefused(() -> ages(PEOPLE, CONTACTS.replace("old,0.25,1,2\n", "")), "contacts.csv:1", "no row for 'old'");
        assertRefused(() -> ages(PEOPLE, CONTACTS.replace("0.7", "")), "contacts.csv:3", "empty");
        assertRefused(() -> ages(PEOPLE, CONTACTS.replace("0.7", "0,7")), "contacts.csv:3", "semicolons");
        assertRefused(() -> ages(PEOPLE, "1,2\n3,4"), "2 columns without labels", "has 3 values");
        assertRefused(() -> ages(PEOPLE, "old,0-4,Île de Ré\n1,1,1\n1,1,1\n1,1,1"), "Label both");
        assertRefused(() -> ages(PEOPLE + "old,3", CONTACTS), "people.csv:5", "repeated");
        assertRefused(() -> ages(PEOPLE + "Total,500", CONTACTS), "people.csv:5", "total");
        assertRefused(() -> ages(PEOPLE + "Source: made up", CONTACTS), "people.csv:5", "note");
        assertRefused(() -> ages(PEOPLE.replace("300", "NA"), CONTACTS), "people.csv:3", "'size'", "not a number");
        assertRefused(
                () -> ages(PEOPLE.replace("300", "\"1,300\""), CONTACTS), "people.csv:3", "decimals or thousands");
        assertRefused(() -> ages(PEOPLE.replace("size", "sise"), CONTACTS), "people.csv:1", "no column 'size'");
        assertRefused(() -> ages(PEOPLE.replace("age,size\n", ""), CONTACTS), "people.csv:1", "header");
        assertRefused(() -> ages(PEOPLE.replace("120", "\"120"), CONTACTS), "people.csv:2", "quote");
        assertRefused(() -> Models.read(MODEL), "m:1", "withFile");
        assertRefused(() -> Models.read(MODEL.replace("people", "https://host/people")), "only local files");
    }

    @Test
    void damagedFilesAreReadOrRefused() {
        Random random = new Random(2);
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            StringBuilder[] texts = {
                new StringBuilder(PEOPLE),
                new StringBuilder(CONTACTS),
                new StringBuilder("date,b\n2020-03-01,1\n2020-03-02,2\n")
            };
            StringBuilder text = texts[trial % 3];
            int at = random.nextInt(text.length());
            text.replace(
                    at, at + random.nextInt(trial % 7 == 0 ? 40 : 3), "" + ",;\"\n\t1-x".charAt(random.nextInt(8)));
            try {
                file(
                                MODEL + "b0 := series(\"s.csv\")",
                                "people.csv",
                                texts[0].toString(),
                                "contacts.csv",
                                texts[1].toString(),
                                "s.csv",
                                texts[2].toString())
                        .origin(LocalDate.of(2020, 3, 1))
                        .model();
            } catch (InputException e) {
                assertTrue(e.getMessage().matches("(?s)\\w+\\.csv:.*"), e.getMessage());
                refused++;
            }
        }
        assertTrue(refused > 1000, refused + " refused");
    }

    @Test
    void labelsInTheModel() {
        String ageing = "index a = [child, adult, elder]; X[a] = 10 * a; ";
        assertEquals(
                List.of("J[child]: X[child] => X[adult]; X[child]", "J[adult]: X[adult] => X[elder]; X[adult]"),
                Models.reactions(Models.read(ageing + "J: X[a] => X[a + 1]; X[a] where a != elder")));
        Models.assertRefused(ageing + "X[a] => X[a + 1]; X[a]", "past the first or last label");
        Models.assertRefused(ageing + "X[a] => ; X[chlid]", "'chlid' is neither a label", "Did you mean 'child'");
        Models.assertRefused(ageing + "X[a] => ; X[a]; X[1] = 5", "Nothing uses 'X[1]'", "child, adult, elder");
        Models.assertRefused("index a = [0-4, old]; X[a] => ; 1", "in quotes");
        Models.assertRefused("index a = [old, old]; X[a] => ; 1", "repeated");
        Models.assertRefused(ageing + "X[a] => ; table(\"f.csv\")", "only in the value of a family");
        Models.assertRefused("X => ; b; b = series(\"f.csv\")", "':='");
        assertRefused(file("X => ; 1 where b > 0; b := series(\"f.csv\")", "f.csv", "t,b\n0,1")::model, "cannot vary");
    }

    @Test
    void experimentsUseFamiliesAndIndices() {
        Experiment experiment =
                Models.experiment(ages(PEOPLE, CONTACTS)).times(0, 1).replicates(20);
        Result result = experiment
                .record("I")
                .observe("all", "sum(a, I[a])")
                .observe("share[a]", "I[a] / N[a]")
                .observe("young", "S[0-4]")
                .observe("rest", "fired(infection) - sum(a, fired(infection[a]))")
                .passage("I[a] > 3")
                .given("sum(a, I[a] >= 0) == 3")
                .run();
        Table start = result.table("moments").where("time", 0);
        assertEquals(
                "I[0-4] I[Île de Ré] I[old] all share[0-4] share[Île de Ré] share[old] young rest",
                IntStream.range(0, start.rows())
                        .mapToObj(row -> start.text(row, "variable"))
                        .collect(Collectors.joining(" ")));
        assertArrayEquals(new double[] {2, 2, 2, 6, 2 / 120.0, 2 / 300.0, 2 / 80.0, 118, 0}, start.numbers("min"));
        Models.assertAlways(0, result, "rest", 1);
        assertEquals("I[a] > 3, a = old", result.table("passage").text(2, "condition"));
        assertRefused(experiment.observe("x", "I[a]")::run, "Name it x[a]");
        assertRefused(experiment.stopWhen("I[a] > 3")::run, "sum(index, condition)");
        assertRefused(experiment.observe("x", "fired(infektion)")::run, "Did you mean 'infection'");
        assertRefused(experiment.stopWhen("peak(I[old]) > 3")::run, "only at samples");
        assertRefused(experiment.observe("x", "integral(time)")::run, "cannot use the time");
        assertRefused(experiment.times(0, 1, 3).spectrum()::run, "--spectrum needs evenly spaced samples");
    }

    /** Written out, 3,000 patches would have nine million pairs, which is past the limit on families. */
    @Test
    void aSparseTableCostsItsRows() {
        String text = """
    index k, m = 1..K; K = 3000
    flow[k, m] = table("moves.csv", "rate")
    twice[k, m] = 2 * flow[k, m]
    move[k, m]: I[k] => I[m]; twice[k, m] * I[k] where flow[k, m] > 0
    push[k, m]: I[k] => I[m]; twice[m, k] * I[k]
    arriving[m] := sum(k, flow[k, m] * I[k])
    I[k] = k
    """;
        Model model = file(text, "moves.csv", "from,to,rate\n7,2,0.5\n1,2,3\n2,3000,0\n")
                .model();
        assertEquals(
                List.of("move[1,2]", "move[7,2]", "push[2,1]", "push[2,7]", "push[3000,2]"),
                model.reactions().stream().map(Reaction::name).toList());
        assertEquals(3000, model.species().size());
        Experiment experiment = Models.experiment(model)
                .record("arriving[2]")
                .observe("out", "sum(k, sum(m, twice[k, m])) + flow[5, 5]");
        assertEquals(6.5, Models.initial(experiment, "arriving[2]"));
        assertEquals(7, Models.initial(experiment, "out"));
        assertRefused(file(text, "moves.csv", "from,to,rate\n7,2,0.5\n7,2,3\n")::model, "moves.csv:3", "also in row 2");
        assertRefused(
                file(text, "moves.csv", "from,to,rate\n7,3001,0.5\n")::model, "moves.csv:2", "'3001' is not a label");
        assertRefused(file(text, "moves.csv", "m,k,rate\n7,2,0.5\n")::model, "another order");
    }

    private static double[] days(String... dates) {
        String rows = IntStream.range(0, dates.length)
                .mapToObj(i -> '"' + dates[i] + "\"," + i + "\n")
                .collect(Collectors.joining("", "date,b\n", ""));
        Series series = ReaderNotes.of(file("=> X; series(\"s.csv\")", "s.csv", rows)
                        .origin(LocalDate.of(2020, 3, 1))
                        .model())
                .data()
                .series()
                .get(0);
        return IntStream.range(0, series.rows()).mapToDouble(series::time).toArray();
    }

    @Test
    void datesAreReadUnlessInDoubt() {
        assertArrayEquals(
                new double[] {-1, 1, 2.5, 3, 4, 5, 6.75},
                days(
                        "2020-02-29",
                        "2020/3/2",
                        "2020-03-03T12:00:00Z",
                        "4 Mar 2020",
                        "March 5th, 2020",
                        "06-mar-2020",
                        "Sat, 7 March 2020 6:00 PM"));
        assertArrayEquals(new double[] {12, 31}, days("01/04/2020", "13/03/2020"));
        assertArrayEquals(new double[] {12, 31}, days("3/13/2020", "4/1/2020"));
        assertRefused(() -> days("03/03/2020", "01/04/2020"), "s.csv:3", "ambiguous", "2020-04-01 or 2020-01-04");
        assertRefused(() -> days("13/03/2020", "03/14/2020"), "s.csv:3", "another order");
        assertRefused(() -> days("1-Mar-20"), "four digits");
        assertRefused(() -> days("2021-02-29"), "not a time");
        assertRefused(() -> days("2020-03-01", "1 March 2020"), "repeated");
        assertRefused(file("=> X; series(\"s.csv\")", "s.csv", "date,b\n2020-03-01,1")::model, "--origin");
        assertRefused(
                Experiment.of(file("=> X; series(\"s.csv\")", "s.csv", "t,b\n1,1")
                                .model())
                        .until(2)::run,
                "b in s.csv begins at time 1");
    }

    @Test
    void everyDateReadsBackInEveryFormThatLeavesNoDoubt() {
        Random random = new Random(3);
        for (String pattern : List.of("yyyy-MM-dd", "yyyy/M/d", "d MMM yyyy", "dd-MMM-yyyy", "EEEE, MMMM d, yyyy")) {
            for (int trial = 0; trial < 200; trial++) {
                LocalDate date = LocalDate.ofEpochDay(random.nextInt(-150_000, 50_000));
                assertEquals(
                        date,
                        WrittenDate.ofFlag(
                                "--origin",
                                DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH)
                                        .format(date)));
            }
        }
    }
}
