package io.quarkiverse.cerebral.runtime.props;

import io.quarkiverse.cerebral.runtime.tree.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Converts one value from a client to a declared string, boolean or number, without rounding or guessing. */
public final class ScalarProps {

    private static final Pattern NUMBER = Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");

    private static final Pattern GROUPED = Pattern.compile("[+-]?+\\d{1,3}+(?:\\h\\d{3})++(?:\\.\\d*+)?+");

    private ScalarProps() {}

    /** Without spaces of any kind at its ends, nor the invisible marks that come along when text is copied. */
    static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isInvisible(text.charAt(start))) {
            start++;
        }
        while (end > start && isInvisible(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isInvisible(char c) {
        return Character.isWhitespace(c)
                || Character.isSpaceChar(c)
                || c == '\u0085'
                || Character.getType(c) == Character.FORMAT;
    }

    /** A number as it is typeset or typed on another keyboard: with a true minus, other digits, or spaced thousands. */
    private static String inAscii(String number) {
        StringBuilder ascii = new StringBuilder(number.length());
        for (int at = 0; at < number.length(); at++) {
            char c = number.charAt(at);
            // The full-width forms of East Asian keyboards stand in the order of ASCII.
            c = c >= '\uFF01' && c <= '\uFF5E' ? (char) (c - '\uFF01' + '!') : c;
            ascii.append(
                    Character.isDigit(c) ? Character.forDigit(Character.digit(c, 10), 10) : c == '\u2212' ? '-' : c);
        }
        return GROUPED.matcher(ascii).matches() ? ascii.toString().replaceAll("\\h", "") : ascii.toString();
    }

    static String text(Object value) throws UnfitPropException {
        if (value instanceof String || value instanceof Boolean || value instanceof Number) {
            return value.toString();
        }
        throw new UnfitPropException(value instanceof List ? "must be one text, not several" : "must be text");
    }

    static Boolean flag(@Nullable Object value) throws UnfitPropException {
        Boolean flag = flagOrNull(value);
        if (flag == null) {
            throw new UnfitPropException("must be true or false");
        }
        return flag;
    }

    /** Null for a value that spells neither. */
    public static @Nullable Boolean flagOrNull(@Nullable Object value) {
        if (value instanceof List<?> several && !several.isEmpty()) {
            // Forms put a hidden "false" before a checkbox of the same name.
            return flagOrNull(several.get(several.size() - 1));
        }
        if (value instanceof Boolean flag) {
            return flag;
        }
        String text = value instanceof String || value instanceof Number ? value.toString() : "";
        return switch (trim(text).toLowerCase(Locale.ROOT)) {
            case "true", "on", "1", "yes", "y", "checked" -> true;
            case "false", "off", "0", "no", "n" -> false;
            default -> null;
        };
    }

    /** Converts to a number type of the JDK, given by its wrapper class. */
    static Number number(Object value, Class<?> type, PropsLimits limits) throws UnfitPropException {
        if ((type == Integer.class || type == Long.class) && value instanceof String text) {
            // The usual few digits need no parser.
            int plain = text.length() <= Math.min(limits.maxNumberLength(), limits.maxNumberExponent())
                    ? Values.index(text)
                    : -1;
            if (plain >= 0) {
                return (long) plain;
            }
        }
        BigDecimal exact = exact(value, limits);
        if (type == Integer.class) {
            return (int) whole(exact, Integer.MIN_VALUE, Integer.MAX_VALUE);
        }
        if (type == Long.class) {
            return whole(exact, Long.MIN_VALUE, Long.MAX_VALUE);
        }
        if (type == Short.class) {
            return (int) whole(exact, Short.MIN_VALUE, Short.MAX_VALUE);
        }
        if (type == Byte.class) {
            return (int) whole(exact, Byte.MIN_VALUE, Byte.MAX_VALUE);
        }
        if (type == BigInteger.class) {
            return whole(exact);
        }
        if (type == Double.class || type == Float.class) {
            if (Double.isInfinite(type == Float.class ? exact.floatValue() : exact.doubleValue())) {
                throw new UnfitPropException("is too large a number");
            }
            return exact.doubleValue();
        }
        return exact;
    }

    private static BigDecimal exact(Object value, PropsLimits limits) throws UnfitPropException {
        if (value instanceof BigDecimal exact) {
            return exact;
        }
        if (!(value instanceof String || value instanceof Number)) {
            throw new UnfitPropException(
                    value instanceof List ? "must be one number, not several" : "must be a number");
        }
        String text = trim(value.toString());
        if (text.length() > limits.maxNumberLength()) {
            throw new UnfitPropException(limits.numberTooLong());
        }
        text = inAscii(text);
        if (!NUMBER.matcher(text).matches()) {
            // "1,234" is a thousand and more in one country and a little over one in the next.
            throw new UnfitPropException(
                    text.contains(",") ? "must be a number written like 1234.5" : "must be a number");
        }
        BigDecimal exact;
        try {
            exact = new BigDecimal(text);
        } catch (NumberFormatException e) {
            throw new UnfitPropException(limits.exponentTooLarge());
        }
        String fault = limits.faultOf(exact);
        if (fault != null) {
            throw new UnfitPropException(fault);
        }
        return exact;
    }

    private static BigInteger whole(BigDecimal exact) throws UnfitPropException {
        try {
            return exact.toBigIntegerExact();
        } catch (ArithmeticException e) {
            throw new UnfitPropException("must be a whole number");
        }
    }

    private static long whole(BigDecimal exact, long least, long most) throws UnfitPropException {
        BigInteger whole = whole(exact);
        long value = whole.longValue();
        if (whole.bitLength() >= Long.SIZE || value < least || value > most) {
            throw new UnfitPropException("must be between " + least + " and " + most);
        }
        return value;
    }
}
