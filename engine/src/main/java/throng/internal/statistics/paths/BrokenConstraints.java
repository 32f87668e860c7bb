package throng.internal.statistics.paths;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import throng.Report;
import throng.SamplePath;
import throng.Schema;
import throng.internal.setup.Setup;
import throng.internal.statistics.BuiltIn;
import throng.internal.statistics.MemoryEstimate;
import throng.internal.statistics.StatisticKind;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;
import throng.internal.syntax.FormulaPrinter;
import throng.internal.syntax.Names;
import throng.internal.syntax.Token;
import throng.model.Constraint;

/** Fills no table. It says how many replicates broke the model's constraints at any moment. */
public final class BrokenConstraints implements BuiltIn<BrokenConstraints.Tally> {
    public static final StatisticKind KIND =
            new StatisticKind(List.of(), setup -> !setup.model().constraints().isEmpty(), BrokenConstraints::new);

    private static final int MOST_NAMED = 3;

    private final List<Constraint> constraints;
    private final int firstPassage;
    private final double until;
    private final boolean inSweep;

    private BrokenConstraints(Setup setup) {
        constraints = setup.model().constraints();
        firstPassage = setup.askedPassages().size();
        until = setup.grid().until();
        inSweep = setup.points().size() > 1;
    }

    @Override
    public List<Schema> tables() {
        return List.of();
    }

    @Override
    public boolean conditioned() {
        return false;
    }

    @Override
    public MemoryEstimate memory() {
        return MemoryEstimate.NEGLIGIBLE;
    }

    @Override
    public Tally newAccumulator() {
        return new Tally();
    }

    /** Saved as counts of replicates: of all, of those that broke any constraint, and of those that broke each. */
    final class Tally implements BuiltIn.State<Tally> {
        private final long[] broke = new long[constraints.size()];
        private long n;
        private long brokeAny;

        @Override
        public void accept(SamplePath path) {
            boolean any = false;
            for (int i = 0; i < broke.length; i++) {
                if (path.passageTime(firstPassage + i) <= until) {
                    broke[i]++;
                    any = true;
                }
            }
            n++;
            brokeAny += any ? 1 : 0;
        }

        @Override
        public void merge(Tally twin) {
            n += twin.n;
            brokeAny += twin.brokeAny;
            Arrays.setAll(broke, i -> broke[i] + twin.broke[i]);
        }

        @Override
        public void write(StateWriter out) throws IOException {
            out.count(n);
            out.count(brokeAny);
            for (long count : broke) {
                out.count(count);
            }
        }

        @Override
        public void read(StateReader in) throws IOException {
            n = in.count();
            brokeAny = in.count();
            for (int i = 0; i < broke.length; i++) {
                broke[i] = in.count();
            }
        }

        @Override
        public void report(Report report) {
            String count = brokeAny + " of " + n + " replicates broke a constraint of the model";
            if (brokeAny > 0) {
                List<String> broken = IntStream.range(0, broke.length)
                        .filter(i -> broke[i] > 0)
                        .mapToObj(this::describe)
                        .toList();
                report.notice(count + ": " + Names.some(broken, MOST_NAMED)
                        + ". They went on, and are in the tables. To see when, use --passage.");
            } else if (n > 0 && !inSweep) {
                report.notice(count + ".");
            }
        }

        private String describe(int index) {
            Constraint constraint = constraints.get(index);
            return FormulaPrinter.brief(constraint.condition())
                    + (constraint.origin().line() > 0
                            ? " on line " + constraint.origin().line()
                            : "")
                    + (constraint.message().isEmpty() ? "" : ", " + Token.quote(constraint.message()))
                    + (broke.length > 1 ? " (" + broke[index] + " of them)" : "");
        }
    }
}
