package io.quarkiverse.cerebral.runtime.props;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.util.ClassUtil;
import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.runtime.tree.KotlinClasses;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.types.ConversionException;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Kind;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Property;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One conversion of what a client sent to a declared type. Forms and URLs know only text, so each value is first brought into
 * the shape that its type has in the tree, noting every field that does not fit. The converter, which would stop at the
 * first, then builds the instance.
 */
final class PropsConversion {

    private static final int MAX_ERRORS = 100;

    private final Converter converter;
    private final PropsLimits limits;
    private final List<FieldError> errors = new ArrayList<>();

    PropsConversion(Converter converter, PropsLimits limits) {
        this.converter = converter;
        this.limits = limits;
    }

    /**
     * The instance, or null when the value is null or an empty field.
     *
     * @param sent as {@link FieldNesting} has arranged it
     */
    @Nullable
    Object instance(@Nullable Object sent, DeclaredType type, FieldPath path, PropsValidator validator) {
        Object fitted = Values.orNull(fit(sent, type, path));
        Object instance = null;
        if (errors.isEmpty()) {
            instance = build(fitted, type, path);
            errors.addAll(instance == null ? List.of() : validator.validate(instance));
        } else if (!validator.equals(PropsValidator.NONE)) {
            errors.addAll(brokenByOtherFields(fitted, type, path, validator));
        }
        if (!errors.isEmpty()) {
            throw InvalidPropsException.of(errors);
        }
        return instance;
    }

    /** A form is to show all its messages at once, so the fields that fit are checked on an instance that lacks the rest. */
    private List<FieldError> brokenByOtherFields(
            @Nullable Object fitted, DeclaredType type, FieldPath path, PropsValidator validator) {
        List<FieldError> broken;
        try {
            Object partial = converter.thaw(converter.freeze(fitted, path), type.type(), path);
            broken = partial == null ? List.of() : validator.validate(partial);
        } catch (RuntimeException needsTheRest) {
            return List.of();
        }
        // A rule that names no field, as an @AssertTrue method, may have read one that was left out.
        List<Property> inputs = Objects.requireNonNullElse(type.inputs(), List.of());
        return broken.stream()
                .filter(error -> inputs.stream().anyMatch(input -> isWithin(error.field(), input.name())))
                .filter(error -> errors.stream().noneMatch(unfit -> affects(unfit.field(), error.field())))
                .toList();
    }

    /** An element that was left out moves the others of its list. */
    private static boolean affects(String unfit, String field) {
        String changed = unfit.replaceFirst("\\[\\d+]$", "");
        return isWithin(field, changed) || isWithin(changed, field);
    }

    private static boolean isWithin(String field, String parent) {
        return field.equals(parent) || field.startsWith(parent + ".") || field.startsWith(parent + "[");
    }

    /** Gives {@link Values#ABSENT} for an empty field, so that a default stays, and for one that does not fit. */
    private @Nullable Object fit(@Nullable Object sent, DeclaredType declared, FieldPath path) {
        DeclaredType type = declared.present();
        if (sent instanceof ExactValue exact) {
            return exact.value();
        }
        if (sent == null) {
            return type.rawClass().isPrimitive() ? Values.ABSENT : null;
        }
        try {
            if (type.kind() == Kind.ANY) {
                return sent;
            }
            if (type.kind() == Kind.TEXT) {
                return ScalarProps.text(sent);
            }
            return isBlank(sent) ? Values.ABSENT : fitPresent(sent, type, path);
        } catch (UnfitPropException unfit) {
            refuse(path, unfit.reason);
            return Values.ABSENT;
        }
    }

    private static boolean isBlank(@Nullable Object sent) {
        return sent instanceof String text && ScalarProps.trim(text).isEmpty();
    }

    private Object fitPresent(Object sent, DeclaredType type, FieldPath path) throws UnfitPropException {
        Class<?> raw = type.rawClass();
        return switch (type.kind()) {
            case BOOLEAN -> ScalarProps.flag(sent);
            case INTEGER, DECIMAL ->
                ScalarProps.number(sent, raw.isPrimitive() ? ClassUtil.wrapperType(raw) : raw, limits);
            case FILE -> file(sent);
            case LIST -> list(sent, type.element(), path);
            case MAP -> map(entries(sent), type, path);
            case ENUM -> constant(sent, type, path);
            case SEALED -> sent instanceof Map<?, ?> fields ? sealed(fields, type, path) : value(sent, type, path);
            default ->
                type.inputs() != null && (raw.isRecord() || !(sent instanceof String))
                        ? object(entries(sent), type, path)
                        : value(sent, type, path);
        };
    }

    private static Object file(Object sent) throws UnfitPropException {
        if (sent instanceof FileValue) {
            return sent;
        }
        throw new UnfitPropException(
                sent instanceof List ? "must be one file" : "must be a file, sent as multipart/form-data");
    }

    private static Map<?, ?> entries(Object sent) throws UnfitPropException {
        if (sent instanceof Map<?, ?> map) {
            return map;
        }
        throw new UnfitPropException("must be an object");
    }

    private Map<String, @Nullable Object> object(Map<?, ?> sent, DeclaredType type, FieldPath path) {
        Map<String, @Nullable Object> fitted = new LinkedHashMap<>();
        for (Property input : Objects.requireNonNull(type.inputs())) {
            int earlier = errors.size();
            boolean required = type.requires(input.name());
            Object value = sent.containsKey(input.name()) ? sent.get(input.name()) : Values.ABSENT;
            if (input.custom() && !(value instanceof ExactValue)) {
                value = "".equals(value) && input.type().kind() != Kind.TEXT ? Values.ABSENT : value;
            } else if (value != Values.ABSENT) {
                value = fit(value, input.type(), path.key(input.name()));
            }
            if (value != Values.ABSENT && (value != null || !required)) {
                fitted.put(input.name(), value);
            } else if (input.type().kind() == Kind.LIST
                    && (KotlinClasses.isKotlin(type.rawClass())
                            ? required
                            : type.rawClass().isRecord())) {
                // A form has no other way to say that nothing was ticked.
                fitted.put(input.name(), List.of());
            } else if (required && errors.size() == earlier) {
                refuse(path.key(input.name()), "is required");
            }
        }
        return fitted;
    }

    /** A form may show the fields of every case, so those that were filled in choose. */
    private Object sealed(Map<?, ?> sent, DeclaredType type, FieldPath path) throws UnfitPropException {
        Map<Object, @Nullable Object> filled = new LinkedHashMap<>(sent);
        filled.values().removeIf(PropsConversion::isBlank);
        DeclaredType chosen =
                converter.fit().caseOf(converter.freezeObject(filled.isEmpty() ? sent : filled, path, null), type);
        List<Property> inputs = chosen == null ? null : chosen.inputs();
        if (chosen == null || inputs == null) {
            throw new UnfitPropException(type.cases().stream()
                    .map(each -> each.fields().keySet().toString())
                    .collect(Collectors.joining(" or ", "must have the fields ", "")));
        }
        Map<String, @Nullable Object> fitted = object(sent, chosen, path);
        // With every key there, the converter chooses the same case.
        inputs.forEach(input -> fitted.putIfAbsent(input.name(), null));
        return fitted;
    }

    private List<@Nullable Object> list(Object sent, DeclaredType element, FieldPath path) {
        List<@Nullable Object> fitted = new ArrayList<>();
        int index = 0;
        for (Object each : sent instanceof List<?> list ? list : List.of(sent)) {
            Object value = fit(each, element, path.index(index++));
            if (value != Values.ABSENT) {
                fitted.add(value);
            }
        }
        return fitted;
    }

    private Map<String, @Nullable Object> map(Map<?, ?> sent, DeclaredType type, FieldPath path) {
        Map<String, @Nullable Object> fitted = new LinkedHashMap<>();
        sent.forEach((name, each) -> {
            FieldPath below = path.key(String.valueOf(name));
            Object key = type.key().kind() == Kind.ENUM ? fit(name, type.key(), below) : name;
            Object value = fit(each, type.element(), below);
            if (key != Values.ABSENT && value != Values.ABSENT) {
                fitted.put(String.valueOf(key), value);
            }
        });
        return fitted;
    }

    private Object constant(Object sent, DeclaredType type, FieldPath path) throws UnfitPropException {
        String text = ScalarProps.trim(Objects.requireNonNullElse(Values.text(sent), ""));
        List<String> names = new ArrayList<>();
        List<Object> alike = new ArrayList<>();
        for (Object constant : type.rawClass().getEnumConstants()) {
            Object written = converter.freeze(constant, path);
            String name = written == null ? null : Values.text(written);
            if (written != null && name != null && !text.isEmpty()) {
                if (text.equals(name)) {
                    return written;
                }
                if (withUnderscores(text).equalsIgnoreCase(withUnderscores(name))) {
                    alike.add(written);
                }
            }
            names.add(String.valueOf(written));
        }
        if (alike.size() == 1) {
            return alike.get(0);
        }
        // The application's mapper may know more spellings. Digits are not tried: Jackson would take them for a
        // position.
        if (text.chars().anyMatch(Character::isLetter) && reads(text, type, path)) {
            return text;
        }
        throw new UnfitPropException(names.stream().limit(30).collect(Collectors.joining(", ", "must be one of ", "")));
    }

    private static String withUnderscores(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .replace('-', '_')
                .replace(' ', '_');
    }

    /** A type that only Jackson knows. The value is tried as it came first, since the application may have its own format. */
    private Object value(Object given, DeclaredType type, FieldPath path) throws UnfitPropException {
        boolean numbersAreSeconds =
                converter.mapper().isEnabled(DeserializationFeature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS);
        Object sent = numbersAreSeconds ? DateProps.withoutDoubtfulNumber(given, type.rawClass()) : given;
        if (reads(sent, type, path)) {
            return sent;
        }
        for (Object respelled : otherSpellings(sent, type)) {
            if (reads(respelled, type, path)) {
                return respelled;
            }
        }
        int before = errors.size();
        build(sent, type, path);
        return errors.size() == before ? sent : Values.ABSENT;
    }

    private List<Object> otherSpellings(Object sent, DeclaredType type) {
        if (!(sent instanceof String text)) {
            return sent instanceof Boolean ? List.of(sent.toString()) : List.of();
        }
        List<Object> spellings = new ArrayList<>(List.of(ScalarProps.trim(text)));
        String iso = DateProps.respelled(text, type.rawClass());
        if (iso != null) {
            spellings.add(iso);
        }
        // A duration is a number in JSON, and Jackson does not read that from text. For a date it would read days.
        if (!DateProps.isDate(type.rawClass())) {
            try {
                BigDecimal number = (BigDecimal) ScalarProps.number(text, BigDecimal.class, limits);
                spellings.add(number.scale() == 0 ? number.toBigInteger() : number);
            } catch (UnfitPropException noNumber) {
                return spellings;
            }
        }
        return spellings;
    }

    private boolean reads(Object value, DeclaredType type, FieldPath path) {
        try {
            return converter.thaw(converter.freeze(value, path), type.type(), path) != null;
        } catch (MisuseException e) {
            return false;
        }
    }

    private @Nullable Object build(@Nullable Object fitted, DeclaredType type, FieldPath path) {
        try {
            return converter.thaw(converter.freeze(fitted, path), type.type(), path);
        } catch (MisuseException e) {
            if (!(e.getCause() instanceof ConversionException refusal)) {
                refuse(path, expectation(type));
            } else if (refusal.blamesType()) {
                throw e;
            } else {
                // Only a constructor's own rule speaks to the client; Jackson's words name classes.
                String reason = refusal.path().isEmpty() ? expectation(type) : "is not valid";
                refuse(below(path, refusal), Objects.requireNonNullElse(refusal.brokenRule(), reason));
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

    private static String expectation(DeclaredType type) {
        Class<?> raw = type.rawClass();
        return Objects.requireNonNullElse(DateProps.expectation(raw), "is not a valid " + raw.getSimpleName());
    }

    private void refuse(FieldPath path, String reason) {
        errors.add(new FieldError(path.toString(), reason));
        if (errors.size() >= MAX_ERRORS) {
            throw InvalidPropsException.of(errors);
        }
    }
}
