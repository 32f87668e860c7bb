package throng.cli;

import static throng.cli.Flag.plain;
import static throng.cli.Flag.toggle;
import static throng.cli.Flag.valued;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import throng.Experiment;
import throng.Kernel;
import throng.io.ModelFile;
import throng.io.Output;
import throng.io.PointsFile;

/** The flags that describe an experiment. To add one, add a line here and a row to docs/commands.md. */
final class RunFlags {
    static final String UNTIL = "--until";
    static final String SET = "--set";

    static final Flag.Group<Experiment> ENSEMBLE = new Flag.Group<>(
            "Ensemble",
            List.of(
                    valued(UNTIL, "T", "The time at which replicates end.", (e, v) -> e.until(v.number())),
                    valued("--every", "DT", "The time between samples. Default: T/100.", (e, v) -> e.every(v.number())),
                    valued(
                            "-n --replicates",
                            "N",
                            "Replicates at each point, as 1000000, 1e6 or 1_000_000. Default: 1000.",
                            (e, v) -> e.replicates(v.count())),
                    valued("--seed", "S", "Default: drawn, printed and stored.", (e, v) -> e.seed(v.count())),
                    valued(SET, "NAME=VALUE", "Change a parameter or an initial count.", RunFlags::set)
                            .repeatable(),
                    valued(
                            "--below-zero",
                            "error|block",
                            "A firing that would make a count negative is an error (default) or has propensity 0.",
                            (e, v) -> v.oneOf("error", "block").equals("block") ? e.blockBelowZero() : e),
                    valued(
                            "--max-events",
                            "N",
                            "Fail if a replicate fires more often. Default: 1e9.",
                            (e, v) -> e.maxEvents(v.count()))));

    static final Flag.Group<Experiment> METHOD = new Flag.Group<>(
            "Method",
            List.of(
                    valued(
                            "--method",
                            "M",
                            "Exact: auto (default), direct, sorting, next-reaction, rssa-cr. Approximate: tau-leap,"
                                    + " langevin. For theory: lna (default), ode, master.",
                            (e, v) -> e.method(v.text())),
                    valued(
                            "--epsilon",
                            "E",
                            "Bound on the relative change in one step of an approximate method.",
                            (e, v) -> e.epsilon(v.number())),
                    valued("--step", "DT", "A fixed step for an approximate method.", (e, v) -> e.step(v.number())),
                    valued("--kernel", "auto|simd|scalar", "Changes the speed, never the result.", RunFlags::kernel),
                    valued(
                            "--threads",
                            "N",
                            "Changes the speed, never the result. Default: one for each processor.",
                            (e, v) -> e.threads(v.count(1, Short.MAX_VALUE)))));

    static final Flag.Group<Experiment> RECORDING = new Flag.Group<>(
            "What to record",
            List.of(
                    valued("--record", "A,B", "Default: all species, or a .net file's groups.", RunFlags::recordNames)
                            .repeatable(),
                    valued("--observe", "NAME=EXPR", "Also record a formula.", RunFlags::observe)
                            .repeatable(),
                    toggle(
                            "--covariance",
                            "Covariances at each time. Default up to 32 variables.",
                            e -> e.covariance(true)),
                    toggle("--no-covariance", "Leave them out.", e -> e.covariance(false)),
                    toggle("--histogram", "The distribution at each time.", Experiment::histogram),
                    valued("--quantiles", "Q1,Q2", "Quantiles at each time, as in 0.05,0.5,0.95.", RunFlags::quantiles)
                            .repeatable(),
                    valued(
                            "--keep",
                            "K",
                            "Store the sampled paths of the first K replicates.",
                            (e, v) -> e.keep(v.count())),
                    valued(
                            "--keep-events",
                            "K",
                            "Store every firing of the first K replicates.",
                            (e, v) -> e.keepEvents(v.count()))));

    static final Flag.Group<Experiment> CONDITIONS = new Flag.Group<>(
            "Conditions (quote them, as in 'I > 0')",
            List.of(
                    Flag.<Experiment>valued(
                                    "--given",
                                    "EXPR",
                                    "Count only the replicates in which EXPR holds at T.",
                                    (e, v) -> e.given(v.text()))
                            .once(),
                    Flag.<Experiment>valued(
                                    "--stop-when",
                                    "EXPR",
                                    "Hold the state from the first moment EXPR is true.",
                                    (e, v) -> e.stopWhen(v.text()))
                            .once(),
                    Flag.<Experiment>valued(
                                    "--passage",
                                    "EXPR",
                                    "Measure the first time EXPR is true.",
                                    (e, v) -> e.passage(v.text()))
                            .repeatable()));

    static final Flag.Group<Experiment> WINDOW = new Flag.Group<>(
            "Statistics over the window from T0 to T",
            List.of(
                    valued("--burn-in", "T0", "The start of the window. Default: 0.", (e, v) -> e.burnIn(v.number())),
                    toggle("--stationary", "Pooled moments. Implied by those below.", Experiment::stationary),
                    toggle("--spectrum", "Power and cross spectra, and their peaks.", Experiment::spectrum),
                    valued(
                            "--segment",
                            "LENGTH",
                            "The time in one segment of a spectrum. Default: the window.",
                            (e, v) -> e.segment(v.number())),
                    valued("--taper", "hann|none", "Default: hann.", (e, v) -> e.taper(v.oneOf("hann", "none"))),
                    valued(
                            "--correlation",
                            "MAXLAG",
                            "Lagged covariances of all ordered pairs.",
                            (e, v) -> e.correlation(v.number())),
                    toggle("--crossings", "Intervals between crossings of a level.", Experiment::crossings),
                    valued(
                                    "--crossing-level",
                                    "NAME=VALUE",
                                    "Default: each replicate's own mean.",
                                    RunFlags::crossingLevel)
                            .repeatable(),
                    valued(
                            "--crossing-band",
                            "WIDTH",
                            "Count a crossing once the path is half this far past the level.",
                            (e, v) -> e.crossingBand(v.number())),
                    valued(
                                    "--circulation",
                                    "A,B",
                                    "The rate of sweeping area in the (A, B) plane.",
                                    RunFlags::circulation)
                            .repeatable()));

    static final Flag.Group<Experiment> SWEEPS = new Flag.Group<>(
            "Sweeps (several make a grid, the last varying fastest)",
            List.of(
                    Flag.<Experiment>valued(
                                    "--sweep",
                                    "NAME=VALUES",
                                    "VALUES is FIRST:LAST:COUNT, FIRST:LAST:COUNT:log or V1,V2,V3.",
                                    (e, v) -> e.sweep(Sweeps.parse(v)))
                            .repeatable(),
                    Flag.<Experiment>valued(
                                    "--points",
                                    "FILE",
                                    "A CSV file with a column for each name and a row for each point.",
                                    (e, v) -> e.sweep(PointsFile.read(Path.of(v.text()), e.model())))
                            .repeatable(),
                    toggle(
                            "--independent-points",
                            "Give each point its own random streams. By default a point equals a run with --set.",
                            Experiment::independentPoints)));

    static final List<Flag.Group<Experiment>> EXPERIMENT =
            List.of(ENSEMBLE, METHOD, RECORDING, CONDITIONS, WINDOW, SWEEPS);

    static final Flag.Group<ModelFile> READING = new Flag.Group<>(
            "Reading the model",
            List.of(
                    valued(
                            "--amounts",
                            "counts|units",
                            "Take an SBML file's amounts as counts (default) or convert them through their units.",
                            (f, v) -> v.oneOf("counts", "units").equals("units") ? f.amountsInUnits() : f),
                    valued("--scale", "F", "Individuals in one of the model's units.", (f, v) -> f.scale(v.number())),
                    valued("--fix", "SPECIES", "Make a species a boundary species.", RunFlags::fix)
                            .repeatable()));

    static final Flag<Output> FOLDER = plain("-o --output", "DIR", "The result folder: a path or a Hadoop URI.");
    static final Flag<Output> OVERWRITE = toggle("--overwrite", "Replace the result in DIR.", Output::overwrite);
    static final Flag<Output> SHARD =
            plain("--shard", "I/N", "Do part I of N, from 0; 'auto' in a Slurm array. Needs --seed.");

    static final Flag.Group<Output> OUTPUT = new Flag.Group<>(
            "Output",
            List.of(
                    FOLDER,
                    OVERWRITE,
                    toggle("--resume", "Finish the run in DIR, start it, or extend it to a larger -n.", Output::resume),
                    valued(
                            "--checkpoint-every",
                            "SECONDS",
                            "Default: 60. Ctrl-C and SIGTERM also save one.",
                            (o, v) -> o.checkpointEvery(v.number())),
                    SHARD));

    private RunFlags() {}

    static Value.Assignment setting(Value value) {
        return value.assignment("beta=0.5");
    }

    private static Experiment set(Experiment experiment, Value value) {
        Value.Assignment setting = setting(value);
        return experiment.set(setting.name(), setting.value().number());
    }

    private static Experiment kernel(Experiment experiment, Value value) {
        return experiment.kernel(
                Kernel.valueOf(value.oneOf("auto", "simd", "scalar").toUpperCase(Locale.ROOT)));
    }

    private static Experiment recordNames(Experiment experiment, Value value) {
        return experiment.record(value.split(',').stream().map(Value::name).toArray(String[]::new));
    }

    private static Experiment observe(Experiment experiment, Value value) {
        Value.Assignment formula = value.assignment("'total=S + I'");
        return experiment.observe(formula.name(), formula.value().text());
    }

    private static Experiment quantiles(Experiment experiment, Value value) {
        return experiment.quantiles(
                value.split(',').stream().mapToDouble(Value::number).toArray());
    }

    private static Experiment crossingLevel(Experiment experiment, Value value) {
        Value.Assignment level = value.assignment("I=50");
        return experiment.crossingLevel(level.name(), level.value().number());
    }

    private static Experiment circulation(Experiment experiment, Value value) {
        List<Value> pair = value.split(',');
        if (pair.size() != 2) {
            throw value.error("give two variables, as in --circulation S,I, not '" + value.text() + "'.");
        }
        return experiment.circulation(pair.get(0).name(), pair.get(1).name());
    }

    private static ModelFile fix(ModelFile file, Value value) {
        ModelFile fixed = file;
        for (Value species : value.split(',')) {
            fixed = fixed.fix(species.name());
        }
        return fixed;
    }
}
