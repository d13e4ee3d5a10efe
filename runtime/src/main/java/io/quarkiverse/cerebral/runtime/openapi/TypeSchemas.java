package io.quarkiverse.cerebral.runtime.openapi;

import static io.quarkiverse.cerebral.runtime.openapi.ScalarSchemas.typed;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Kind;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Property;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.jspecify.annotations.Nullable;

/**
 * Makes the schemas of declared types in one direction. A record differs between the two: an answer has derived properties,
 * and only props are validated.
 */
final class TypeSchemas {

    enum Direction {
        ANSWER,
        PROPS
    }

    /**
     * A property of an object.
     *
     * @param schema of its values other than null
     */
    record Member(String name, DeclaredType type, Schema schema, boolean required, boolean nullable) {

        void addTo(Schema object) {
            object.addProperty(name, nullable ? orNull(schema) : schema);
            if (required) {
                object.addRequired(name);
            }
        }
    }

    private record Key(String role, String suffix, Object type) {}

    private final Direction direction;
    private final Converter converter;
    private final ConstraintSource constraints;
    private final SchemaComponents components;
    private final ScalarSchemas scalars;

    TypeSchemas(Direction direction, Converter converter, ConstraintSource constraints, SchemaComponents components) {
        this.direction = direction;
        this.converter = direction == Direction.PROPS ? converter.forClients() : converter;
        this.constraints = constraints;
        this.components = components;
        this.scalars = new ScalarSchemas(converter);
    }

    DeclaredType typeOf(Type declared) {
        return converter.types().of(declared);
    }

    boolean isTagged(DeclaredType type) {
        return TypeTag.of(type, converter) != null;
    }

    /** Of the type's values other than null. */
    Schema of(DeclaredType type, PropertySource source, ValueConstraints rules) {
        boolean validated = rules.cascaded();
        return rules.applyTo(
                switch (type.kind()) {
                    case ANY -> OASFactory.createSchema();
                    case OPTIONAL -> of(type.element(), source.content(), rules.content());
                    case LIST -> typed(SchemaType.ARRAY).items(content(type, source, rules));
                    case MAP -> typed(SchemaType.OBJECT).additionalPropertiesSchema(content(type, source, rules));
                    case FILE -> file();
                    case ENUM ->
                        components.reference(
                                type.rawClass(), SchemaComponents.namesOf(type, ""), () -> scalars.ofEnum(type));
                    case RECORD, BEAN -> objectReference(type, validated, null);
                    case SEALED -> named("cases", type, validated, () -> anyOf(type, type.cases(), validated));
                    case VALUE -> tagged(type, validated);
                    case TEXT, BOOLEAN, INTEGER, DECIMAL -> scalars.of(type);
                });
    }

    private Schema content(DeclaredType container, PropertySource source, ValueConstraints rules) {
        Schema schema = of(container.element(), source.content(), rules.content());
        return isOptional(container.element()) || source.content().isMarkedNullable() ? orNull(schema) : schema;
    }

    private Schema file() {
        return direction == Direction.PROPS
                ? typed(SchemaType.STRING).format("binary")
                : components.reference(
                        Kind.FILE,
                        List.of("FileValue", "CerebralFileValue"),
                        () -> typed(SchemaType.OBJECT)
                                .addProperty("name", typed(SchemaType.STRING))
                                .addProperty("type", typed(SchemaType.STRING))
                                .addProperty("size", typed(SchemaType.INTEGER).format("int64"))
                                .required(List.of("name", "type", "size")));
    }

    private Schema tagged(DeclaredType type, boolean validated) {
        TypeTag tag = TypeTag.of(type, converter);
        if (tag == null) {
            return scalars.of(type);
        }
        if (tag.classes().isEmpty()) {
            return anyObject();
        }
        return tag.classes().size() == 1 && tag.classes().get(0).rawClass() == type.rawClass()
                ? objectReference(type, validated, tag)
                : named("cases", type, validated, () -> anyOf(type, tag.classes(), validated));
    }

    /** Not {@code oneOf}: a value of one case may well fit the schema of another that has fewer components. */
    private Schema anyOf(DeclaredType parent, List<DeclaredType> cases, boolean validated) {
        Schema union = OASFactory.createSchema();
        for (DeclaredType each : cases) {
            TypeTag tag = each.kind() == Kind.VALUE ? TypeTag.of(each, converter) : null;
            if (tag == null && each.kind() != Kind.RECORD && each.kind() != Kind.BEAN) {
                union.addAnyOf(of(each, PropertySource.UNKNOWN, ValueConstraints.NONE));
            } else if (each.properties().keySet().stream().anyMatch(name -> parent.hides(name) && !each.hides(name))) {
                // A name that is server-only in one case is taken out of them all.
                union.addAnyOf(object(each, validated, tag, parent::hides));
            } else {
                union.addAnyOf(objectReference(each, validated, tag));
            }
        }
        return union;
    }

    private Schema objectReference(DeclaredType type, boolean validated, @Nullable TypeTag tag) {
        return named("object", type, validated, () -> object(type, validated, tag, type::hides));
    }

    private Schema named(String role, DeclaredType type, boolean validated, Supplier<Schema> make) {
        String suffix =
                direction == Direction.ANSWER ? "" : validated || !hasConstraints(type) ? "Input" : "UncheckedInput";
        return components.reference(new Key(role, suffix, type), SchemaComponents.namesOf(type, suffix), make);
    }

    private boolean hasConstraints(DeclaredType type) {
        return type.reachable().stream()
                .anyMatch(each -> !each.properties().isEmpty()
                        && !constraints.of(each.rawClass()).isEmpty());
    }

    private Schema object(DeclaredType type, boolean validated, @Nullable TypeTag tag, Predicate<String> hidden) {
        Schema object = typed(SchemaType.OBJECT);
        if (tag != null) {
            object.addProperty(tag.property(), typed(SchemaType.STRING).addEnumeration(tag.value()))
                    .addRequired(tag.property());
        }
        for (Member member : members(type, validated, hidden)) {
            if (tag == null || !member.name.equals(tag.property())) {
                member.addTo(object);
            }
        }
        return object;
    }

    /** @param hidden which are server-only; such a prop is listed only if no request can do without it */
    List<Member> members(DeclaredType type, boolean validated, Predicate<String> hidden) {
        List<Member> members = new ArrayList<>();
        if (direction == Direction.ANSWER) {
            for (Property property : type.properties().values()) {
                if (!hidden.test(property.name())) {
                    members.add(answered(type, property));
                }
            }
            return members;
        }
        Map<String, ValueConstraints> all = validated ? constraints.of(type.rawClass()) : Map.of();
        List<Property> inputs = type.inputs();
        for (Property input : inputs != null ? inputs : type.properties().values()) {
            ValueConstraints rules = all.getOrDefault(input.name(), ValueConstraints.NONE);
            if (!hidden.test(input.name()) || rules.refuseNull()) {
                members.add(sent(type, input, rules));
            }
        }
        return members;
    }

    private Member answered(DeclaredType owner, Property property) {
        PropertySource source = PropertySource.of(owner.rawClass(), property.name());
        boolean nullable = isNullable(property.type(), source);
        // A value may be unset like a null, unless its key is what tells a sealed type's cases apart.
        boolean required = !nullable || (isCase(owner.rawClass()) && !property.derived());
        return new Member(
                property.name(), property.type(), of(property, source, ValueConstraints.NONE), required, nullable);
    }

    private Member sent(DeclaredType owner, Property input, ValueConstraints rules) {
        Schema schema = of(input, PropertySource.of(owner.rawClass(), input.name()), rules);
        boolean primitive = input.type().rawClass().isPrimitive();
        boolean emptyIfMissing =
                primitive || (owner.rawClass().isRecord() && input.type().kind() == Kind.LIST);
        boolean needed = isOptional(input.type()) ? rules.content().refuseNull() : rules.refuseNull();
        return new Member(
                input.name(),
                input.type(),
                schema,
                emptyIfMissing ? ValueConstraints.refusesEmpty(schema) : needed,
                !primitive && !needed);
    }

    private Schema of(Property property, PropertySource source, ValueConstraints rules) {
        Schema schema;
        if (property.custom()) {
            JsonFormat format = source.annotation(JsonFormat.class);
            boolean text = format != null
                    && !List.of(Kind.LIST, Kind.MAP)
                            .contains(property.type().present().kind())
                    && (format.shape() == JsonFormat.Shape.STRING
                            || (format.shape() == JsonFormat.Shape.ANY
                                    && !format.pattern().isEmpty()
                                    && property.type().present().kind() == Kind.VALUE));
            schema = rules.applyTo(text ? typed(SchemaType.STRING) : OASFactory.createSchema());
        } else {
            schema = of(property.type(), source, rules);
        }
        return documented(schema, source);
    }

    /** Adds the words of the property's {@code @Schema}. */
    static Schema documented(Schema schema, PropertySource source) {
        var given = source.annotation(org.eclipse.microprofile.openapi.annotations.media.Schema.class);
        if (given != null && !given.description().isEmpty()) {
            String known = schema.getDescription();
            schema.description(given.description() + (known == null ? "" : " " + known));
        }
        return given != null && given.deprecated() ? schema.deprecated(true) : schema;
    }

    static boolean isNullable(DeclaredType type, PropertySource source) {
        return isOptional(type) || !(type.rawClass().isPrimitive() || source.isNeverNull());
    }

    private static boolean isOptional(DeclaredType type) {
        return type.kind() == Kind.OPTIONAL || type.rawClass().getName().startsWith("java.util.Optional");
    }

    private static boolean isCase(Class<?> type) {
        return Arrays.stream(type.getInterfaces()).anyMatch(Class::isSealed)
                || (type.getSuperclass() != null && type.getSuperclass().isSealed());
    }

    static Schema anyObject() {
        return typed(SchemaType.OBJECT).additionalPropertiesSchema(OASFactory.createSchema());
    }

    private static Schema orNull(Schema schema) {
        if (schema.getRef() != null || schema.getEnumeration() != null || schema.getAllOf() != null) {
            Schema union = OASFactory.createSchema()
                    .description(schema.getDescription())
                    .deprecated(schema.getDeprecated());
            return union.addAnyOf(schema.description(null).deprecated(null)).addAnyOf(typed(SchemaType.NULL));
        }
        return schema.getType() == null ? schema : schema.addType(SchemaType.NULL);
    }
}
