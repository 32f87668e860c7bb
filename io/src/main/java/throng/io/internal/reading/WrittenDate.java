package throng.io.internal.reading;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.internal.syntax.Characters;
import throng.internal.syntax.Token;

/**
 * A date as it was written, in which the day and the month may not yet be told apart.
 *
 * @param dayFirst the date if a leading pair of numbers is day and month, or null if there is no such date
 * @param monthFirst likewise if it is month and day. Both are the same for a form that leaves no doubt
 * @param timeOfDay in days
 */
public record WrittenDate(
        @Nullable LocalDate dayFirst, @Nullable LocalDate monthFirst, double timeOfDay) {
    public static final String REMEDY = "Write it as year-month-day, as in 2020-03-01.";

    private static final int LONGEST = 60;
    private static final Pattern CLOCK = Pattern.compile(
            "(?:t|,? +)(\\d\\d?):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d+)?))? ?(am|pm)? ?(?:z|utc|\\+00:?00)?$");
    private static final Pattern WEEKDAY = Pattern.compile("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +");
    private static final Pattern PARTS = Pattern.compile(
            "([a-z]{3,9}|\\d{1,4})(?:st|nd|rd|th)?[-/., ]+([a-z]{3,9}|\\d\\d?)(?:st|nd|rd|th)?[-/., ]+(\\d{1,4})");

    /** Returns null unless the text is a date with a year of four digits. Months may be named, in English. */
    public static @Nullable WrittenDate parse(String text) {
        if (text.length() > LONGEST) {
            return null;
        }
        StringBuilder plain = new StringBuilder();
        text.strip().toLowerCase(Locale.ROOT).chars().forEach(c -> plain.append(Characters.plain((char) c)));
        Matcher clock = CLOCK.matcher(plain);
        boolean hasClock = clock.find();
        double timeOfDay = hasClock ? timeOfDay(clock) : 0;
        Matcher parts = PARTS.matcher(WEEKDAY.matcher(plain.substring(0, hasClock ? clock.start() : plain.length()))
                .replaceFirst(""));
        if (!parts.matches() || timeOfDay >= 1) {
            return null;
        }
        String first = parts.group(1);
        String second = parts.group(2);
        String third = parts.group(3);
        boolean yearFirst = isYear(first);
        LocalDate dayFirst = yearFirst ? date(first, second, third) : date(third, second, first);
        LocalDate monthFirst = yearFirst ? dayFirst : date(third, first, second);
        if (!isNumber(first) || !isNumber(second)) {
            dayFirst = dayFirst == null ? monthFirst : dayFirst;
            monthFirst = dayFirst;
        }
        return dayFirst == null && monthFirst == null ? null : new WrittenDate(dayFirst, monthFirst, timeOfDay);
    }

    /** Returns the date of a flag, which must have one reading and no time of day. */
    public static LocalDate ofFlag(String flag, String text) {
        WrittenDate written = parse(text);
        LocalDate date = written == null ? null : written.dayFirst == null ? written.monthFirst : written.dayFirst;
        if (written == null || date == null || written.timeOfDay != 0) {
            throw new InputException(flag + ": cannot read " + Token.quote(text) + " as a date. " + REMEDY);
        }
        if (written.isAmbiguous()) {
            throw new InputException(flag + ": " + Token.quote(text) + written.doubt());
        }
        return date;
    }

    private static double timeOfDay(Matcher clock) {
        int hour = Integer.parseInt(clock.group(1));
        if (clock.group(4) != null) {
            hour = hour % 12 + (clock.group(4).equals("pm") ? 12 : 0);
        }
        double seconds = clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3));
        return (hour * 3600 + Integer.parseInt(clock.group(2)) * 60 + seconds) / 86_400;
    }

    private static boolean isNumber(String part) {
        return Character.isDigit(part.charAt(0));
    }

    private static boolean isYear(String part) {
        return isNumber(part) && part.length() == 4;
    }

    private static @Nullable LocalDate date(String year, String month, String day) {
        if (!isYear(year) || !isNumber(day)) {
            return null;
        }
        int number = isNumber(month)
                ? Integer.parseInt(month)
                : Arrays.stream(Month.values())
                        .filter(each -> each.name().startsWith(month.toUpperCase(Locale.ROOT)))
                        .mapToInt(Month::getValue)
                        .findFirst()
                        .orElse(0);
        try {
            return LocalDate.of(Integer.parseInt(year), number, Integer.parseInt(day));
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    public boolean isAmbiguous() {
        return dayFirst != null && monthFirst != null && !dayFirst.equals(monthFirst);
    }

    /** Returns what a message says after quoting an ambiguous date. */
    public String doubt() {
        return " is ambiguous: it could be " + dayFirst + " or " + monthFirst + ". " + REMEDY;
    }
}
