package throng.io.internal.csv;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import throng.io.internal.reading.WrittenDate;

/** Reads a column of times: numbers, or dates that become days since an origin. */
public final class Times {
    private static final LocalDate SPREADSHEET_DAY_ZERO = LocalDate.of(1899, 12, 30);
    private static final int DAYS_NEAR_ORIGIN = 3650;

    private Times() {}

    /** Takes at least one cell. Numbers are read together with any others that have been checked. */
    public static double[] read(List<Cell> cells, Numbers numbers, Optional<LocalDate> origin) {
        if (DecimalMark.isNumber(cells.get(0).text())) {
            double[] times = numbers.read(cells);
            origin.ifPresent(zero -> refuseSerialDates(cells.get(0), times, zero));
            return times;
        }
        List<WrittenDate> dates = cells.stream().map(Times::date).toList();
        LocalDate zero = origin.orElseThrow(() -> cells.get(0)
                .error(cells.get(0).quoted()
                        + " is a date. Give the date of time 0 with --origin, as in --origin 2020-03-01."));
        boolean dayFirst = isDayFirst(cells, dates);
        return dates.stream()
                .mapToDouble(date -> (double) ChronoUnit.DAYS.between(
                                zero, Objects.requireNonNull(dayFirst ? date.dayFirst() : date.monthFirst()))
                        + date.timeOfDay())
                .toArray();
    }

    /** A spreadsheet saves a date whose cell has lost its format as a count of days from 1900. */
    private static void refuseSerialDates(Cell first, double[] times, LocalDate zero) {
        double earliest = Arrays.stream(times).min().orElseThrow();
        if (earliest > DAYS_NEAR_ORIGIN
                && Math.abs(earliest - (double) ChronoUnit.DAYS.between(SPREADSHEET_DAY_ZERO, zero))
                        < DAYS_NEAR_ORIGIN) {
            throw first.error(
                    first.quoted()
                            + " looks like a spreadsheet's number for a date. Format the column as dates and save it again. If it does count days from time 0, leave out --origin.");
        }
    }

    public static boolean isTime(String text) {
        return DecimalMark.isNumber(text) || WrittenDate.parse(text) != null;
    }

    private static WrittenDate date(Cell cell) {
        WrittenDate date = WrittenDate.parse(cell.text());
        if (date == null) {
            throw cell.error((cell.text().isEmpty() ? "the cell is empty" : cell.quoted() + " is not a time")
                    + ". Give numbers throughout, or dates with a year of four digits, as in 2020-03-01.");
        }
        return date;
    }

    /** One date with a day above 12 settles the order for the whole column. */
    private static boolean isDayFirst(List<Cell> cells, List<WrittenDate> dates) {
        int notMonthFirst = first(dates, date -> date.monthFirst() == null);
        int notDayFirst = first(dates, date -> date.dayFirst() == null);
        int ambiguous = first(dates, WrittenDate::isAmbiguous);
        if (notMonthFirst >= 0 && notDayFirst >= 0) {
            Cell earlier = cells.get(Math.min(notMonthFirst, notDayFirst));
            Cell later = cells.get(Math.max(notMonthFirst, notDayFirst));
            throw later.error(later.quoted() + " has its day and month in another order than " + earlier.quoted()
                    + " in row " + earlier.origin().line() + ". " + WrittenDate.REMEDY);
        }
        if (notMonthFirst < 0 && notDayFirst < 0 && ambiguous >= 0) {
            throw cells.get(ambiguous)
                    .error(cells.get(ambiguous).quoted() + dates.get(ambiguous).doubt());
        }
        return notDayFirst < 0;
    }

    private static int first(List<WrittenDate> dates, Predicate<WrittenDate> test) {
        return IntStream.range(0, dates.size())
                .filter(i -> test.test(dates.get(i)))
                .findFirst()
                .orElse(-1);
    }
}
