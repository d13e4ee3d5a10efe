package io.quarkiverse.cerebral.runtime.props;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The limits of {@link PropsConfig}, and the refusals that name them. */
public record PropsLimits(
        long maxSize, int maxFiles, int maxValues, int maxDepth, int maxNumberLength, int maxNumberExponent) {

    /** The same as the defaults of {@link PropsConfig}, for use without Quarkus. */
    public static final PropsLimits DEFAULTS = new PropsLimits(1024 * 1024, 200, 50_000, 32, 256, 400);

    private static final String KEY = "quarkus.cerebral.props.";

    /** Refuses text of more than {@link #maxSize} bytes. */
    public void checkSize(long bytes) {
        if (bytes > maxSize) {
            throw tooLarge();
        }
    }

    /** The refusal for text of more than {@link #maxSize} bytes. */
    public InvalidPropsException tooLarge() {
        return InvalidPropsException.tooLarge("The props are larger than " + maxSize + " bytes (" + KEY + "max-size)");
    }

    /** Refuses props that have too many values, are nested too deeply, or hold an absurd number. */
    public void check(Map<String, ? extends @Nullable Object> props) {
        if (!props.isEmpty()) {
            check(FieldPath.ROOT, props, 0, 0);
        }
    }

    private int check(FieldPath path, @Nullable Object value, int depth, int before) {
        int count = before;
        if (value instanceof Map<?, ?> map) {
            checkDepth(depth + 1);
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                checkCount(++count);
                count = check(path.key(String.valueOf(entry.getKey())), entry.getValue(), depth + 1, count);
            }
        } else if (value instanceof List<?> list) {
            checkDepth(depth + 1);
            int index = 0;
            for (Object element : list) {
                checkCount(++count);
                count = check(path.index(index++), element, depth + 1, count);
            }
        } else if (value instanceof BigDecimal || value instanceof BigInteger) {
            String fault = faultOf(value instanceof BigInteger whole ? new BigDecimal(whole) : (BigDecimal) value);
            if (fault != null) {
                throw InvalidPropsException.of(path.toString(), fault);
            }
        }
        return count;
    }

    void checkCount(int values) {
        if (values > maxValues) {
            throw InvalidPropsException.tooLarge(
                    "The props hold more than " + maxValues + " values (" + KEY + "max-values)");
        }
    }

    void checkFiles(int files) {
        if (files > maxFiles) {
            throw InvalidPropsException.tooLarge(
                    "The form has more than " + maxFiles + " files (" + KEY + "max-files)");
        }
    }

    void checkDepth(int depth) {
        if (depth > maxDepth) {
            throw InvalidPropsException.malformed(
                    "The props are nested more than " + maxDepth + " deep (" + KEY + "max-depth)");
        }
    }

    /** Why a number is refused, or null. Arithmetic on {@code 1e999999999} would take a gigabyte. */
    @Nullable
    String faultOf(BigDecimal number) {
        if (number.precision() > maxNumberLength) {
            return numberTooLong();
        }
        return Math.abs((long) number.precision() - number.scale() - 1) > maxNumberExponent ? exponentTooLarge() : null;
    }

    String numberTooLong() {
        return "must not be a number of more than " + maxNumberLength + " characters (" + KEY + "max-number-length)";
    }

    String exponentTooLarge() {
        return "must not have an exponent beyond " + maxNumberExponent + " (" + KEY + "max-number-exponent)";
    }
}
