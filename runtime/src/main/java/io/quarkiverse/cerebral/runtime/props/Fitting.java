package io.quarkiverse.cerebral.runtime.props;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.util.ClassUtil;
import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.runtime.props.Declarations.Field;
import io.quarkiverse.cerebral.runtime.props.Scalars.Misfit;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.types.ConversionException;
import io.quarkiverse.cerebral.runtime.types.Converter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One conversion of what a client sent to a declared type. Forms and URLs know only text, so each value is first brought into
 * the shape that its type has in JSON, noting every field that does not fit. Jackson, which would stop at the first, then
 * builds the instance.
 */
final class Fitting {

    private static final int MAX_ERRORS = 100;

    private final Converter converter;
    private final Declarations declarations;
    private final PropsLimits limits;
    private final List<FieldError> errors = new ArrayList<>();

    Fitting(Converter converter, Declarations declarations, PropsLimits limits) {
        this.converter = converter;
        this.declarations = declarations;
        this.limits = limits;
    }

    /** The instance, or null when the value is null or an empty field. */
    @Nullable
    Object instance(@Nullable Object sent, JavaType type, FieldPath path) {
        Object fitted = Values.orNull(fit(sent, type, path));
        Object instance = errors.isEmpty() ? build(fitted, type, path) : null;
        if (!errors.isEmpty()) {
            throw InvalidPropsException.of(errors);
        }
        return instance;
    }

    /** Gives {@link Values#ABSENT} for an empty field, so that a default stays, and for one that does not fit. */
    private @Nullable Object fit(@Nullable Object sent, JavaType type, FieldPath path) {
        if (sent == null) {
            return type.isPrimitive() ? Values.ABSENT : null;
        }
        if (type.isReferenceType()) {
            return fit(sent, type.getReferencedType(), path);
        }
        if (type.isJavaLangObject()) {
            return sent;
        }
        try {
            if (type.hasRawClass(String.class)) {
                return Scalars.text(sent);
            }
            if (sent instanceof String text && text.isBlank()) {
                return Values.ABSENT;
            }
            return fitPresent(sent, type, path);
        } catch (Misfit misfit) {
            refuse(path, misfit.reason);
            return Values.ABSENT;
        }
    }

    private Object fitPresent(Object sent, JavaType type, FieldPath path) throws Misfit {
        Class<?> raw = type.isPrimitive() ? ClassUtil.wrapperType(type.getRawClass()) : type.getRawClass();
        if (raw == Boolean.class) {
            return Scalars.flag(sent);
        }
        if (Number.class.isAssignableFrom(raw) && ClassUtil.isJDKClass(raw)) {
            return Scalars.number(sent, raw, limits);
        }
        if (raw == FileValue.class) {
            if (sent instanceof FileValue) {
                return sent;
            }
            throw new Misfit(sent instanceof List ? "must be one file" : "must be a file, sent as multipart/form-data");
        }
        if (isList(type)) {
            return list(sent, type.getContentType(), path);
        }
        if (type.isMapLikeType()) {
            return map(entries(sent), type.getContentType(), path);
        }
        if (type.isEnumType()) {
            return constant(sent, type, path);
        }
        List<Field> fields = declarations.fieldsOf(type).orElse(null);
        if (fields != null && (type.isRecordType() || !(sent instanceof String))) {
            return object(entries(sent), fields, type.isRecordType(), path);
        }
        build(sent, type, path);
        return sent;
    }

    private static boolean isList(JavaType type) {
        return type.isCollectionLikeType()
                || (type.isArrayType() && !type.hasRawClass(byte[].class) && !type.hasRawClass(char[].class));
    }

    private static Map<?, ?> entries(Object sent) throws Misfit {
        if (sent instanceof Map<?, ?> map) {
            return map;
        }
        throw new Misfit("must be an object");
    }

    private Map<String, @Nullable Object> object(Map<?, ?> sent, List<Field> fields, boolean record, FieldPath path) {
        Map<String, @Nullable Object> fitted = new LinkedHashMap<>();
        for (Field field : fields) {
            Object value = sent.containsKey(field.name()) ? sent.get(field.name()) : Values.ABSENT;
            if (field.custom()) {
                value = "".equals(value) && !field.type().hasRawClass(String.class) ? Values.ABSENT : value;
            } else if (value != Values.ABSENT) {
                value = fit(value, field.type(), path.key(field.name()));
            }
            if (value != Values.ABSENT) {
                fitted.put(field.name(), value);
            } else if (record && isList(field.type())) {
                // A form has no other way to say that nothing was ticked.
                fitted.put(field.name(), List.of());
            }
        }
        return fitted;
    }

    private List<@Nullable Object> list(Object sent, JavaType element, FieldPath path) {
        Collection<?> elements = sent instanceof List<?> list
                ? list
                : sent instanceof Map<?, ?> rows && areRows(rows) ? rows.values() : List.of(sent);
        List<@Nullable Object> fitted = new ArrayList<>(elements.size());
        int index = 0;
        for (Object each : elements) {
            Object value = fit(each, element, path.index(index++));
            if (value != Values.ABSENT) {
                fitted.add(value);
            }
        }
        return fitted;
    }

    /** A form from which rows were removed sends {@code lines[0]} and {@code lines[3]}. */
    private static boolean areRows(Map<?, ?> map) {
        return !map.isEmpty() && map.keySet().stream().allMatch(key -> Values.index(String.valueOf(key)) >= 0);
    }

    private Map<String, @Nullable Object> map(Map<?, ?> sent, JavaType valueType, FieldPath path) {
        Map<String, @Nullable Object> fitted = new LinkedHashMap<>();
        sent.forEach((key, each) -> {
            Object value = fit(each, valueType, path.key(String.valueOf(key)));
            if (value != Values.ABSENT) {
                fitted.put(String.valueOf(key), value);
            }
        });
        return fitted;
    }

    private Object constant(Object sent, JavaType type, FieldPath path) throws Misfit {
        String text = Values.text(sent);
        List<String> names = new ArrayList<>();
        for (Object constant : type.getRawClass().getEnumConstants()) {
            Object written = converter.freeze(constant, path);
            if (written != null && text != null && text.strip().equals(Values.text(written))) {
                return written;
            }
            names.add(String.valueOf(written));
        }
        // The application's mapper may know more spellings. Digits are not tried: Jackson would take them for a
        // position.
        if (text != null && text.chars().anyMatch(Character::isLetter) && reads(text, type, path)) {
            return text;
        }
        throw new Misfit(names.stream().limit(30).collect(Collectors.joining(", ", "must be one of ", "")));
    }

    private boolean reads(String text, JavaType type, FieldPath path) {
        try {
            return converter.thaw(text, type, path) != null;
        } catch (MisuseException e) {
            return false;
        }
    }

    private @Nullable Object build(@Nullable Object fitted, JavaType type, FieldPath path) {
        try {
            return converter.thaw(converter.freeze(fitted, path), type, path);
        } catch (MisuseException e) {
            if (!(e.getCause() instanceof ConversionException refusal)) {
                refuse(path, expectation(type));
            } else if (refusal.blamesType()) {
                throw e;
            } else {
                refuse(below(path, refusal), reason(refusal, type));
            }
            return null;
        }
    }

    private static FieldPath below(FieldPath start, ConversionException refusal) {
        FieldPath path = start;
        for (Object step : refusal.path()) {
            path = step instanceof Integer index ? path.index(index) : path.key(step.toString());
        }
        return path;
    }

    /** Only an {@link IllegalArgumentException} from a constructor speaks to the client; Jackson's words name classes. */
    private static String reason(ConversionException refusal, JavaType type) {
        String rule = refusal.brokenRule();
        return rule != null ? rule : refusal.path().isEmpty() ? expectation(type) : "is not valid";
    }

    private static String expectation(JavaType type) {
        return switch (type.getRawClass().getName()) {
            case "java.time.LocalDate" -> "must be a date written like 2030-12-31";
            case "java.time.LocalTime" -> "must be a time written like 23:59";
            case "java.time.LocalDateTime" -> "must be a date and time written like 2030-12-31T23:59";
            case "java.time.Instant", "java.time.OffsetDateTime", "java.time.ZonedDateTime" ->
                "must be a moment written like 2030-12-31T23:59:00Z";
            default -> "is not a valid " + type.getRawClass().getSimpleName();
        };
    }

    private void refuse(FieldPath path, String reason) {
        errors.add(new FieldError(path.toString(), reason));
        if (errors.size() >= MAX_ERRORS) {
            throw InvalidPropsException.of(errors);
        }
    }
}
