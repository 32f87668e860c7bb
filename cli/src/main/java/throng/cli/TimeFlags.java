package throng.cli;

import java.io.File;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import throng.cli.arguments.Arguments;
import throng.cli.arguments.Flag;
import throng.cli.arguments.Value;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Setting;
import throng.internal.settings.Settings;
import throng.io.internal.csv.Times;
import throng.io.internal.data.SeriesReader;
import throng.io.internal.reading.ReadOptions;
import throng.io.internal.reading.WrittenDate;

/** The flags that take readings of the clock, which may be dates. */
final class TimeFlags {
    private static final List<Setting<Double>> SINGLE =
            List.of(RunSettings.START, RunSettings.UNTIL, RunSettings.BURN_IN);
    private static final Pattern LIST = Pattern.compile("[-+.,\\d_eE\\s\u2212]*");

    private final Optional<LocalDate> origin;

    TimeFlags(Arguments arguments) {
        origin = arguments.last(ReadOptions.ORIGIN.flag()).map(value -> WrittenDate.ofFlag(value.flag(), value.text()));
    }

    /** Returns the same flags, with those among them that take times reading dates and files too. */
    Flag.Group<Settings> within(Flag.Group<Settings> group) {
        return new Flag.Group<>(
                group.heading(), group.flags().stream().map(this::adapt).toList());
    }

    private Flag<Settings> adapt(Flag<Settings> flag) {
        if (flag.name().equals(RunSettings.TIMES.flag())) {
            return flag.withEffect((settings, value) -> settings.plus(RunSettings.TIMES, times(value)));
        }
        return SINGLE.stream()
                .filter(setting -> setting.flag().equals(flag.name()))
                .findFirst()
                .map(setting -> flag.withEffect((settings, value) -> settings.with(setting, time(value))))
                .orElse(flag);
    }

    private double time(Value value) {
        if (WrittenDate.parse(value.text()) == null) {
            return value.number();
        }
        LocalDate date = WrittenDate.ofFlag(value.flag(), value.text());
        return (double) ChronoUnit.DAYS.between(
                origin.orElseThrow(
                        () -> value.error(value.text() + " is a date. Give the date of time 0 with --origin.")),
                date);
    }

    private List<Double> times(Value value) {
        boolean isList = LIST.matcher(value.text()).matches()
                || value.split(',').stream().anyMatch(item -> Times.isTime(item.text()));
        if (isList && (LIST.matcher(value.text()).matches() || !new File(value.text()).isFile())) {
            return value.split(',').stream().map(this::time).toList();
        }
        return Arrays.stream(SeriesReader.times(Path.of(value.text()), origin))
                .boxed()
                .toList();
    }
}
