package io.quarkiverse.cerebral.runtime.openapi;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.jspecify.annotations.Nullable;

/**
 * The constraints of one value, and the keywords of JSON Schema that say the same.
 *
 * @param cascaded whether the value's own properties are checked too, as {@code @Valid} asks
 * @param element those of a list's, map's or optional's content
 */
record ValueConstraints(
        List<Rule> rules, boolean cascaded, @Nullable ValueConstraints element) {

    static final ValueConstraints NONE = new ValueConstraints(List.of(), false, null);
    static final ValueConstraints VALID = new ValueConstraints(List.of(), true, null);

    /** Syntax of Java and RE2 that JavaScript, whose regexes a schema has, reads differently or not at all. */
    private static final Pattern FOREIGN_REGEX =
            Pattern.compile("\\\\[pPQAZzGhHvVRXea]|\\\\x\\{|\\(\\?[^:=!<]|(?<!\\\\)[*+?}]\\+|&&|\\[:");

    /** @param name of the annotation's class */
    record Rule(String name, Map<String, Object> attributes) {

        /** The simple name of a constraint of Jakarta Validation or Hibernate Validator, else the whole name. */
        String standardName() {
            return name.replaceFirst("^(jakarta\\.validation|org\\.hibernate\\.validator)\\.constraints\\.", "");
        }

        String text(String attribute) {
            return Objects.toString(attributes.get(attribute), "");
        }

        BigDecimal number(String attribute) {
            return new BigDecimal(text(attribute));
        }
    }

    /** {@code @Valid} on a container counts for its content. */
    ValueConstraints content() {
        ValueConstraints own = element == null ? NONE : element;
        return new ValueConstraints(own.rules, cascaded || own.cascaded, own.element);
    }

    boolean refuseNull() {
        return rules.stream()
                .anyMatch(rule -> List.of("NotNull", "NotEmpty", "NotBlank").contains(rule.standardName()));
    }

    /** Those that have no keyword are named in the description. */
    Schema applyTo(Schema schema) {
        StringBuilder others = new StringBuilder();
        for (Rule rule : rules) {
            if (!apply(rule, schema)) {
                others.append(others.isEmpty() ? "Also checked: @" : ", @")
                        .append(rule.name.replaceFirst(".*[.$]", ""));
            }
        }
        return others.isEmpty() ? schema : schema.description(others + ".");
    }

    private static boolean apply(Rule rule, Schema schema) {
        boolean inclusive = !rule.text("inclusive").equals("false");
        return switch (rule.standardName()) {
            case "NotNull" -> true;
            case "NotEmpty" -> size(schema, 1, Integer.MAX_VALUE);
            case "NotBlank" -> size(schema, 1, Integer.MAX_VALUE) && pattern(schema, "\\S");
            case "Size", "Length" ->
                size(schema, rule.number("min").intValue(), rule.number("max").intValue());
            case "Min", "DecimalMin" -> minimum(schema, rule.number("value"), inclusive);
            case "Max", "DecimalMax" -> maximum(schema, rule.number("value"), inclusive);
            case "Positive" -> minimum(schema, ZERO, false);
            case "PositiveOrZero" -> minimum(schema, ZERO, true);
            case "Negative" -> maximum(schema, ZERO, false);
            case "NegativeOrZero" -> maximum(schema, ZERO, true);
            case "Pattern" ->
                rule.text("regexp").equals(".*")
                        || (rule.attributes.get("flags") instanceof Object[] flags
                                && flags.length == 0
                                && wholePattern(schema, rule.text("regexp")));
            case "Email" -> format(schema, "email");
            case "URL" -> format(schema, "uri");
            case "AssertTrue" -> only(schema, true);
            case "AssertFalse" -> only(schema, false);
            default -> false;
        };
    }

    static boolean is(Schema schema, SchemaType type) {
        return schema.getType() != null && schema.getType().contains(type);
    }

    /** Whether it refuses the 0, false or empty list that a record gets for a prop that was left out. */
    static boolean refusesEmpty(Schema schema) {
        return (schema.getMinimum() != null && schema.getMinimum().signum() > 0)
                || (schema.getExclusiveMinimum() != null
                        && schema.getExclusiveMinimum().signum() >= 0)
                || (schema.getMaximum() != null && schema.getMaximum().signum() < 0)
                || (schema.getExclusiveMaximum() != null
                        && schema.getExclusiveMaximum().signum() <= 0)
                || schema.getMinItems() != null
                || List.of(true).equals(schema.getEnumeration());
    }

    private static boolean size(Schema schema, int min, int max) {
        if (is(schema, SchemaType.STRING) && !"byte".equals(schema.getFormat())) {
            schema.minLength(atLeast(schema.getMinLength(), min)).maxLength(atMost(schema.getMaxLength(), max));
        } else if (is(schema, SchemaType.ARRAY)) {
            schema.minItems(atLeast(schema.getMinItems(), min)).maxItems(atMost(schema.getMaxItems(), max));
        } else if (is(schema, SchemaType.OBJECT)) {
            schema.minProperties(atLeast(schema.getMinProperties(), min))
                    .maxProperties(atMost(schema.getMaxProperties(), max));
        } else {
            return false;
        }
        return true;
    }

    private static @Nullable Integer atLeast(@Nullable Integer known, int min) {
        return min > (known == null ? 0 : known) ? Integer.valueOf(min) : known;
    }

    private static @Nullable Integer atMost(@Nullable Integer known, int max) {
        return max < (known == null ? Integer.MAX_VALUE : known) ? Integer.valueOf(max) : known;
    }

    private static boolean minimum(Schema schema, BigDecimal bound, boolean inclusive) {
        if (isNumber(schema) && inclusive) {
            schema.minimum(bound.max(Objects.requireNonNullElse(schema.getMinimum(), bound)));
        } else if (isNumber(schema)) {
            schema.exclusiveMinimum(bound.max(Objects.requireNonNullElse(schema.getExclusiveMinimum(), bound)));
        }
        return isNumber(schema);
    }

    private static boolean maximum(Schema schema, BigDecimal bound, boolean inclusive) {
        if (isNumber(schema) && inclusive) {
            schema.maximum(bound.min(Objects.requireNonNullElse(schema.getMaximum(), bound)));
        } else if (isNumber(schema)) {
            schema.exclusiveMaximum(bound.min(Objects.requireNonNullElse(schema.getExclusiveMaximum(), bound)));
        }
        return isNumber(schema);
    }

    private static boolean isNumber(Schema schema) {
        return is(schema, SchemaType.INTEGER) || is(schema, SchemaType.NUMBER);
    }

    /** False if the schema is not of a text, or cannot spell the regex. */
    static boolean wholePattern(Schema schema, String regex) {
        return !FOREIGN_REGEX.matcher(regex).find() && pattern(schema, "^(?:" + regex + ")$");
    }

    private static boolean pattern(Schema schema, String regex) {
        if (!is(schema, SchemaType.STRING)) {
            return false;
        }
        if (schema.getPattern() == null) {
            schema.pattern(regex);
        } else {
            schema.addAllOf(OASFactory.createSchema().addType(SchemaType.STRING).pattern(regex));
        }
        return true;
    }

    private static boolean format(Schema schema, String format) {
        if (is(schema, SchemaType.STRING)) {
            schema.format(format);
        }
        return is(schema, SchemaType.STRING);
    }

    private static boolean only(Schema schema, boolean value) {
        schema.addEnumeration(value);
        return true;
    }
}
