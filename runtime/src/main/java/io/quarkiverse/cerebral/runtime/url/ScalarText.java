package io.quarkiverse.cerebral.runtime.url;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and writes numbers, booleans and null in a URL, spelled as JavaScript spells them. */
final class ScalarText {

    private static final int MAX_NUMBER_LENGTH = 1000;

    // A three-digit exponent covers every double, and keeps a short text from standing for a huge number.
    private static final Pattern NUMBER = Pattern.compile("-?\\d++(?:\\.\\d++)?+(?:[eE][+-]?\\d{1,3}+)?+");

    private ScalarText() {}

    static boolean isLiteral(String text) {
        return text.equals("true")
                || text.equals("false")
                || text.equals("null")
                || (text.length() <= MAX_NUMBER_LENGTH && NUMBER.matcher(text).matches());
    }

    /** The value of a text that {@link #isLiteral}. Numbers are exact. */
    static @Nullable Object literal(String text) {
        return switch (text) {
            case "true" -> true;
            case "false" -> false;
            case "null" -> null;
            default -> number(text);
        };
    }

    private static Number number(String text) {
        if (text.chars().anyMatch(c -> c == '.' || c == 'e' || c == 'E')) {
            return new BigDecimal(text);
        }
        BigInteger whole = new BigInteger(text);
        if (whole.bitLength() < Integer.SIZE) {
            return whole.intValue();
        }
        if (whole.bitLength() < Long.SIZE) {
            return whole.longValue();
        }
        return whole;
    }

    static String text(@Nullable Object value) {
        if (value == null || value instanceof String || value instanceof Boolean) {
            return String.valueOf(value);
        }
        if (!(value instanceof Number number)) {
            throw new IllegalArgumentException("a " + value.getClass().getSimpleName() + " cannot be part of a URL");
        }
        String text = numberText(number);
        if (!isLiteral(text)) {
            throw new IllegalArgumentException("the number is infinite, NaN or too long for a URL");
        }
        return text;
    }

    private static String numberText(Number number) {
        if (number instanceof BigDecimal decimal) {
            return decimalText(decimal);
        }
        if ((number instanceof Double || number instanceof Float) && Double.isFinite(number.doubleValue())) {
            return decimalText(new BigDecimal(number.toString()).stripTrailingZeros());
        }
        return number.toString();
    }

    private static String decimalText(BigDecimal number) {
        long exponent = (long) number.precision() - number.scale() - 1;
        if (exponent > -7 && exponent < 21) {
            return number.toPlainString();
        }
        return number.toString().replace('E', 'e');
    }
}
