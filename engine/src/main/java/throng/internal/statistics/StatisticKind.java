package throng.internal.statistics;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import throng.InputException;
import throng.Statistic;
import throng.internal.settings.Setting;
import throng.internal.setup.Setup;

/**
 * A built-in statistic as the list of all statistics holds it.
 *
 * @param settings those that it declares
 * @param factory throws an {@link InputException} if they are unusable
 */
public record StatisticKind(
        List<Setting<?>> settings, Predicate<Setup> isWanted, Function<Setup, Statistic<?>> factory) {
    /** Describes a statistic that is wanted when any of its settings is used. */
    public static StatisticKind askedBy(Function<Setup, Statistic<?>> factory, Setting<?>... settings) {
        List<Setting<?>> own = List.of(settings);
        return new StatisticKind(
                own, setup -> !Collections.disjoint(own, setup.settings().used()), factory);
    }
}
