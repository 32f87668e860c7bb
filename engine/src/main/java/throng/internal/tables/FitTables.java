package throng.internal.tables;

import static throng.Schema.Type.INTEGER;
import static throng.Schema.Type.REAL;
import static throng.Schema.Type.TEXT;

import java.util.List;
import throng.Schema;

/** The tables of likelihoods and fits. Their names and columns are released. */
public final class FitTables {
    public static final Schema DATA =
            Schema.of("data").with(REAL, "time").with(TEXT, "column").with(REAL, "value");
    public static final Schema LIKELIHOOD = Schema.of("likelihood")
            .with(REAL, "log_likelihood", "log_likelihood_se")
            .with(INTEGER, "particles");
    public static final Schema FILTER = Schema.of("filter").with(REAL, "time", "log_likelihood", "ess");
    public static final Schema PREDICTIVE =
            Schema.of("predictive").with(REAL, "time").with(TEXT, "column").with(REAL, "observed", "q", "value");
    public static final Schema ESTIMATES =
            Schema.of("estimates").with(TEXT, "parameter").with(REAL, "estimate", "sd", "low", "high", "ess", "rhat");
    public static final Schema PRIORS =
            Schema.of("priors").with(TEXT, "parameter").with(REAL, "q", "value", "density");
    public static final Schema POSTERIOR = Schema.of("posterior")
            .with(INTEGER, "chain", "draw")
            .with(TEXT, "parameter")
            .with(REAL, "value");
    public static final Schema PROFILE =
            Schema.of("profile").with(TEXT, "parameter").with(REAL, "value", "log_likelihood", "log_likelihood_se");

    public static final List<Schema> ALL =
            List.of(DATA, LIKELIHOOD, FILTER, PREDICTIVE, ESTIMATES, PRIORS, POSTERIOR, PROFILE);

    private FitTables() {}
}
