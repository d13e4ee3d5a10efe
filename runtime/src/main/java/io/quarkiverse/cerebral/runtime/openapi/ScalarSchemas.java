package io.quarkiverse.cerebral.runtime.openapi;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonArrayFormatVisitor;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonBooleanFormatVisitor;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonFormatVisitorWrapper;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonIntegerFormatVisitor;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonNumberFormatVisitor;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonStringFormatVisitor;
import com.fasterxml.jackson.databind.util.ClassUtil;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.jspecify.annotations.Nullable;

/**
 * Makes the schemas of types that have no properties. The application's mapper decides whether a date is a text, a number or
 * a list, so a sample is written to see which.
 */
final class ScalarSchemas {

    /** @param format applies if the value is written as a number, or for a text if that fits {@code spelling} */
    private record Sample(
            Object value, @Nullable String format, @Nullable String spelling) {}

    private static final String MOMENT = "2030-12-31T23:59:58.500Z";
    private static final String DATE = "\\d{4}-\\d\\d-\\d\\d";
    private static final String TIME = "\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?";
    private static final String DATE_TIME = DATE + "T" + TIME + "(Z|[+-]\\d\\d:\\d\\d)";

    private final Map<Class<?>, Sample> samples = Stream.of(
                    new Sample("a", null, null),
                    new Sample(true, null, null),
                    new Sample((byte) 1, "int8", null),
                    new Sample((short) 1, "int16", null),
                    new Sample(1, "int32", null),
                    new Sample(1L, "int64", null),
                    new Sample(BigInteger.ONE, null, null),
                    new Sample(1.5f, "float", null),
                    new Sample(1.5, "double", null),
                    new Sample(new BigDecimal("1.5"), null, null),
                    new Sample(OptionalInt.of(1), "int32", null),
                    new Sample(OptionalLong.of(1), "int64", null),
                    new Sample(OptionalDouble.of(1.5), "double", null),
                    new Sample(Instant.parse(MOMENT), "date-time", DATE_TIME),
                    new Sample(OffsetDateTime.parse(MOMENT), "date-time", DATE_TIME),
                    new Sample(ZonedDateTime.parse(MOMENT + "[UTC]"), "date-time", DATE_TIME),
                    new Sample(Date.from(Instant.parse(MOMENT)), "date-time", DATE_TIME),
                    new Sample(LocalDate.of(2030, 12, 31), "date", DATE),
                    new Sample(LocalTime.of(23, 59, 58), "time-local", TIME),
                    new Sample(LocalDateTime.of(2030, 12, 31, 23, 59, 58), "date-time-local", DATE + "T" + TIME),
                    new Sample(Duration.ofMillis(1500), "duration", "P.+"),
                    new Sample(Period.ofDays(1), "duration", "P.+"),
                    new Sample(Year.of(2030), "int32", null),
                    new Sample(new UUID(1, 1), "uuid", ".{36}"),
                    new Sample(URI.create("/a"), "uri-reference", "/a"),
                    new Sample(new byte[] {1}, "byte", "AQ=="))
            .collect(Collectors.toMap(sample -> sample.value.getClass(), sample -> sample));

    private final Converter converter;

    ScalarSchemas(Converter converter) {
        this.converter = converter;
    }

    static Schema typed(SchemaType type) {
        return OASFactory.createSchema().addType(type);
    }

    Schema of(DeclaredType type) {
        Class<?> raw = type.rawClass();
        Sample sample = samples.get(raw.isPrimitive() && raw != void.class ? ClassUtil.wrapperType(raw) : raw);
        try {
            if (sample == null) {
                return announced(type);
            }
            Object written = type.redact(converter.freezeLike(sample.value, type, null, type));
            boolean usual = sample.spelling == null
                    ? written instanceof Number
                    : written instanceof String text && text.matches(sample.spelling);
            return like(written).format(usual ? sample.format : null);
        } catch (MisuseException | JsonMappingException e) {
            // Converting such a value reports the cause.
            return OASFactory.createSchema();
        }
    }

    Schema ofEnum(DeclaredType type) {
        List<Object> constants = Stream.<Object>of(type.rawClass().getEnumConstants())
                .<Object>map(constant -> converter.freeze(constant, type))
                .toList();
        if (constants.stream().allMatch(String.class::isInstance)) {
            return typed(SchemaType.STRING).enumeration(constants);
        }
        return constants.stream().allMatch(Long.class::isInstance)
                ? typed(SchemaType.INTEGER).enumeration(constants)
                : OASFactory.createSchema();
    }

    private static Schema like(@Nullable Object written) {
        if (written instanceof String) {
            return typed(SchemaType.STRING);
        }
        if (written instanceof Boolean) {
            return typed(SchemaType.BOOLEAN);
        }
        if (written instanceof Number) {
            return typed(written instanceof Long ? SchemaType.INTEGER : SchemaType.NUMBER);
        }
        return written instanceof List<?> list && !list.isEmpty()
                ? typed(SchemaType.ARRAY).items(like(list.get(0)))
                : OASFactory.createSchema();
    }

    /** What the type's serializer says that it writes. One that says nothing may write anything. */
    private Schema announced(DeclaredType type) throws JsonMappingException {
        Schema schema = OASFactory.createSchema();
        var visitor = new JsonFormatVisitorWrapper.Base() {
            @Override
            public @Nullable JsonStringFormatVisitor expectStringFormat(JavaType written) {
                schema.addType(SchemaType.STRING);
                return null;
            }

            @Override
            public @Nullable JsonIntegerFormatVisitor expectIntegerFormat(JavaType written) {
                schema.addType(SchemaType.INTEGER);
                return null;
            }

            @Override
            public @Nullable JsonNumberFormatVisitor expectNumberFormat(JavaType written) {
                schema.addType(SchemaType.NUMBER);
                return null;
            }

            @Override
            public @Nullable JsonBooleanFormatVisitor expectBooleanFormat(JavaType written) {
                schema.addType(SchemaType.BOOLEAN);
                return null;
            }

            @Override
            public @Nullable JsonArrayFormatVisitor expectArrayFormat(JavaType written) {
                // A char[] says so, and is written as a text.
                if (type.rawClass() != char[].class) {
                    schema.addType(SchemaType.ARRAY).items(OASFactory.createSchema());
                }
                return null;
            }
        };
        converter.mapper().acceptJsonFormatVisitor(converter.mapper().constructType(type.type()), visitor);
        return schema;
    }
}
