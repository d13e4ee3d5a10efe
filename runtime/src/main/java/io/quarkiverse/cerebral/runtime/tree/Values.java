package io.quarkiverse.cerebral.runtime.tree;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Questions about tree values: null, {@code Boolean}, {@code String}, {@code Long}, {@code Double}, {@code BigInteger},
 * {@code BigDecimal}, {@link Dict}, {@link Vec} and {@link Opaque}.
 */
public final class Values {

    /** Stands for a missing value, which differs from null. No {@link Dict} or {@link Vec} shows it. */
    public static final Object ABSENT = new Object() {
        @Override
        public String toString() {
            return "absent";
        }
    };

    /** How deep one value may nest. It also stops a value that holds itself. */
    public static final int MAX_DEPTH = 200;

    private Values() {}

    /** One of the JDK's numbers as a tree value. */
    public static Object number(Number number) {
        if (number instanceof BigDecimal || number instanceof Long) {
            return number;
        }
        if (number instanceof BigInteger big) {
            return big.bitLength() < Long.SIZE ? (Object) big.longValue() : big;
        }
        if (number instanceof Double || number instanceof Float) {
            if (!Double.isFinite(number.doubleValue())) {
                throw new MisuseException(number + " is no JSON number");
            }
            return number instanceof Float ? Double.valueOf(number.toString()) : number;
        }
        return number.longValue();
    }

    public static @Nullable Object orNull(@Nullable Object value) {
        return value == ABSENT ? null : value;
    }

    public static @Nullable Object child(@Nullable Object parent, String key) {
        if (parent instanceof Dict dict) {
            return dict.find(key);
        }
        if (parent instanceof Vec list) {
            int index = index(key);
            return index >= 0 && index < list.size() ? list.get(index) : ABSENT;
        }
        return ABSENT;
    }

    /** The list index that the segment spells, or -1. */
    public static int index(String segment) {
        int length = segment.length();
        if (length == 0 || length > 9 || (length > 1 && segment.charAt(0) == '0')) {
            return -1;
        }
        int index = 0;
        for (int i = 0; i < length; i++) {
            int digit = segment.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            index = index * 10 + digit;
        }
        return index;
    }

    /** Equality in which the order of keys counts, and shared parts cost nothing. */
    public static boolean same(@Nullable Object a, @Nullable Object b) {
        if (a == b) {
            return true;
        }
        if (a instanceof Long number) {
            return number.equals(b);
        }
        if (a instanceof String text) {
            return text.equals(b);
        }
        if (a instanceof Dict left) {
            return b instanceof Dict right && sameEntries(left, right);
        }
        if (a instanceof Vec left) {
            return b instanceof Vec right && sameElements(left, right);
        }
        return a != null && a.equals(b);
    }

    private static boolean sameEntries(Dict a, Dict b) {
        if (a.size() != b.size()) {
            return false;
        }
        for (int i = a.live(0), j = b.live(0); i < a.slots(); i = a.live(i + 1), j = b.live(j + 1)) {
            if (!a.keyAt(i).equals(b.keyAt(j)) || !same(a.valueAt(i), b.valueAt(j))) {
                return false;
            }
        }
        return true;
    }

    private static boolean sameElements(Vec a, Vec b) {
        if (a.size() != b.size()) {
            return false;
        }
        for (int i = a.nextDifference(b, 0); i < a.size(); i = a.nextDifference(b, i + 1)) {
            if (!same(a.get(i), b.get(i))) {
                return false;
            }
        }
        return true;
    }

    /** False are false, null, absent, zero and the empty text. */
    public static boolean isTruthy(@Nullable Object value) {
        if (value instanceof Boolean flag) {
            return flag;
        }
        if (value instanceof String text) {
            return !text.isEmpty();
        }
        if (value instanceof BigDecimal number) {
            return number.signum() != 0;
        }
        if (value instanceof Number number) {
            return number.doubleValue() != 0;
        }
        return value != null && value != ABSENT;
    }

    /** The value as a whole number; {@code role} names it in the error. */
    public static long integer(@Nullable Object value, Object role) {
        if (value instanceof Long number) {
            return number;
        }
        if (value instanceof Number number) {
            try {
                return new BigDecimal(number.toString()).longValueExact();
            } catch (ArithmeticException e) {
                throw new MisuseException(role + " is " + number + ", not a whole number of 64 bits.", e);
            }
        }
        throw new MisuseException(role + " is " + describe(value) + ", not a whole number.");
    }

    /** A text, number or boolean as text; null for anything else. */
    public static @Nullable String text(@Nullable Object value) {
        if (value instanceof String text) {
            return text;
        }
        if (value instanceof Double number && number == Math.rint(number) && Math.abs(number) < 1e15) {
            return Long.toString(number.longValue());
        }
        return value instanceof Number || value instanceof Boolean ? value.toString() : null;
    }

    /** The kind of a value, for messages. Never the value itself, which may be a secret. */
    public static String describe(@Nullable Object value) {
        if (value == null || value == ABSENT) {
            return String.valueOf(value);
        }
        if (value instanceof Dict) {
            return "an object";
        }
        if (value instanceof Vec) {
            return "a list";
        }
        if (value instanceof Opaque) {
            return "a file";
        }
        return value instanceof String ? "a text" : value instanceof Boolean ? "a boolean" : "a number";
    }

    /** About the length of the value as JSON; zero when absent. */
    public static long weight(@Nullable Object value) {
        if (value instanceof String text) {
            return text.length() + 3L;
        }
        if (value instanceof Dict dict) {
            long sum = 3;
            for (int slot = dict.live(0); slot < dict.slots(); slot = dict.live(slot + 1)) {
                sum += weight(dict.keyAt(slot)) + weight(dict.valueAt(slot));
            }
            return sum;
        }
        if (value instanceof Vec list) {
            long sum = 3;
            for (int i = 0; i < list.size(); i++) {
                sum += weight(list.get(i));
            }
            return sum;
        }
        if (value instanceof BigDecimal number) {
            return number.precision() + 8L;
        }
        return value instanceof BigInteger number ? number.bitLength() / 3 + 8L : value == ABSENT ? 0 : 8;
    }

    public static boolean holdsOpaque(@Nullable Object value) {
        if (value instanceof Dict dict) {
            for (int slot = 0; slot < dict.slots(); slot++) {
                if (holdsOpaque(dict.valueAt(slot))) {
                    return true;
                }
            }
        } else if (value instanceof Vec list) {
            for (int i = 0; i < list.size(); i++) {
                if (holdsOpaque(list.get(i))) {
                    return true;
                }
            }
        }
        return value instanceof Opaque;
    }
}
