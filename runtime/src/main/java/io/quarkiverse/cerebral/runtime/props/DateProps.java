package io.quarkiverse.cerebral.runtime.props;

import static java.util.regex.Pattern.CASE_INSENSITIVE;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Respells the dates and times that people and other programs write as ISO 8601, where they can have only one meaning. */
final class DateProps {

    private static final Set<Class<?>> MOMENTS =
            Set.of(Instant.class, OffsetDateTime.class, ZonedDateTime.class, Date.class);
    private static final Set<Class<?>> LOCAL_DATES = Set.of(LocalDate.class, LocalDateTime.class);
    private static final Set<Class<?>> TIMES = Set.of(LocalTime.class, OffsetTime.class);

    private static final int MAX_LENGTH = 100;
    private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
    private static final String REST = "(?:(?:T|,? )(?<time>.+))?";

    /** Never 01/02/2030 or 01.02.2030, whose order depends on the country. */
    private static final List<Pattern> DATES = List.of(
            Pattern.compile("(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)" + REST, CASE_INSENSITIVE),
            Pattern.compile(
                    WEEKDAY + "(?<day>\\d\\d?)\\.?[ -](?<month>[a-z]{3,9})\\.?,?[ -](?<year>\\d{4})" + REST,
                    CASE_INSENSITIVE),
            Pattern.compile(
                    WEEKDAY + "(?<month>[a-z]{3,9})\\.? (?<day>\\d\\d?),? (?<year>\\d{4})" + REST, CASE_INSENSITIVE));

    /** A plus that was not encoded arrives as a space, as in {@code 13:05:00 01:00}. */
    private static final Pattern TIME = Pattern.compile(
            "(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:[.,]\\d{1,9})?))?(?: ?(?<half>[ap])m)?"
                    + "(?: ?(?<utc>Z|UTC|GMT))?(?:(?: ?(?<sign>[+-])| (?=\\d\\d:))(?<hours>\\d\\d):?(?<minutes>\\d\\d)?)?"
                    + "(?<region>\\[[\\w/+-]+])?",
            CASE_INSENSITIVE);

    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,30}(?:\\.\\d{1,9})?");

    private DateProps() {}

    static boolean isDate(Class<?> type) {
        return MOMENTS.contains(type) || LOCAL_DATES.contains(type);
    }

    /**
     * Jackson takes any number for seconds, or for a date's days, and so makes the year 58950 of JavaScript's milliseconds.
     * This gives a moment of ten digits (seconds) or thirteen (milliseconds) as text, and refuses a number that is more
     * likely a mistake than a time. Any other value comes back as it is.
     */
    static Object withoutDoubtfulNumber(Object sent, Class<?> type) throws UnfitPropException {
        if (!isDate(type) || !(sent instanceof String || sent instanceof Number)) {
            return sent;
        }
        String text = ScalarProps.trim(sent.toString());
        if (sent instanceof String && !NUMBER.matcher(text).matches()) {
            return sent;
        }
        BigDecimal number = new BigDecimal(text);
        int digits = number.precision() - number.scale();
        if (MOMENTS.contains(type) && (digits == 10 || digits == 13)) {
            BigDecimal seconds = digits == 13 ? number.movePointLeft(3) : number;
            long nanos = seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue();
            return Instant.ofEpochSecond(seconds.longValue(), nanos).toString();
        }
        int mostDigits = type == Date.class ? 13 : MOMENTS.contains(type) ? 10 : 5;
        boolean yearOrDay = sent instanceof String && (text.length() == 4 || text.length() == 8);
        if (digits > mostDigits || yearOrDay) {
            throw new UnfitPropException(Objects.requireNonNull(expectation(type)));
        }
        return sent;
    }

    /** The text in ISO 8601, or null if it is no date or time that is known here. */
    static @Nullable String respelled(String sent, Class<?> type) {
        if (sent.length() > MAX_LENGTH) {
            return null;
        }
        String text = ScalarProps.trim(sent).replaceAll("\\h+", " ");
        if (TIMES.contains(type)) {
            return time(text);
        }
        if (isDate(type)) {
            for (Pattern pattern : DATES) {
                Matcher date = pattern.matcher(text);
                if (date.matches()) {
                    return date(date);
                }
            }
        }
        return null;
    }

    private static @Nullable String date(Matcher date) {
        String day =
                date.group("year") + "-" + twoDigits(month(date.group("month"))) + "-" + twoDigits(date.group("day"));
        if (date.group("time") == null) {
            return day;
        }
        String time = time(date.group("time"));
        return time == null ? null : day + "T" + time;
    }

    private static String month(String text) {
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                .map(month -> Integer.toString(month.getValue()))
                .findFirst()
                .orElse(text);
    }

    private static @Nullable String time(String text) {
        Matcher time = TIME.matcher(text);
        if (!time.matches()) {
            return null;
        }
        int hour = Integer.parseInt(time.group("hour"));
        if (time.group("half") != null) {
            if (hour < 1 || hour > 12) {
                return null;
            }
            hour = hour % 12 + (time.group("half").equalsIgnoreCase("p") ? 12 : 0);
        }
        String offset = time.group("hours") != null
                ? group(time, "sign", "+") + time.group("hours") + ":" + group(time, "minutes", "00")
                : time.group("utc") != null ? "Z" : "";
        return twoDigits(Integer.toString(hour)) + ":" + time.group("minute") + ":"
                + group(time, "second", "00").replace(',', '.') + offset + group(time, "region", "");
    }

    private static String group(Matcher matcher, String name, String fallback) {
        return Objects.requireNonNullElse(matcher.group(name), fallback);
    }

    private static String twoDigits(String number) {
        return number.length() == 1 ? "0" + number : number;
    }

    /** What a refusal says, or null for a type that is no date or time. */
    static @Nullable String expectation(Class<?> type) {
        if (MOMENTS.contains(type)) {
            return "must be a moment written like 2030-12-31T23:59:00Z";
        }
        return switch (type.getName()) {
            case "java.time.LocalDate" -> "must be a date written like 2030-12-31";
            case "java.time.LocalTime" -> "must be a time written like 23:59";
            case "java.time.LocalDateTime" -> "must be a date and time written like 2030-12-31T23:59";
            case "java.time.Duration" -> "must be a duration written like PT1H30M, or in seconds";
            default -> null;
        };
    }
}
