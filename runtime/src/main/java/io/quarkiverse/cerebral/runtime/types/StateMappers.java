package io.quarkiverse.cerebral.runtime.types;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.BeanDeserializerBuilder;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.ValueInstantiator;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.AnnotationIntrospectorPair;
import com.fasterxml.jackson.databind.module.SimpleDeserializers;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BeanSerializer;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.impl.UnknownSerializer;
import com.fasterxml.jackson.databind.type.TypeFactory;
import com.fasterxml.jackson.datatype.jdk8.Jdk8TypeModifier;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.KotlinClasses;
import io.quarkiverse.cerebral.runtime.tree.Opaque;
import java.io.IOException;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Derives, from the application's mapper, one that keeps its serializers but names things as Java does and drops nothing. */
final class StateMappers {

    private record Made(ObjectMapper mapper, JacksonCustomisations customisations) {}

    private final TypeFactory stockTypes = TypeFactory.defaultInstance().withModifier(new Jdk8TypeModifier());

    final PrebuiltTypes prebuilt;
    private final Supplier<ObjectMapper> applications;
    private final boolean forClients;
    private final BiFunction<@Nullable Object, JavaType, @Nullable Object> sealed;
    private volatile @Nullable Made made;

    /**
     * @param forClients whether what Jackson treats as read-only stays unread
     * @param sealed decodes a tree value of a sealed type, for one inside a bean
     */
    StateMappers(
            Supplier<ObjectMapper> applications,
            PrebuiltTypes prebuilt,
            boolean forClients,
            BiFunction<@Nullable Object, JavaType, @Nullable Object> sealed) {
        this.applications = applications;
        this.prebuilt = prebuilt;
        this.forClients = forClients;
        this.sealed = sealed;
    }

    ObjectMapper mapper() {
        return made().mapper;
    }

    JacksonCustomisations customisations() {
        return made().customisations;
    }

    TypeFactory typeFactory() {
        return isStock() ? stockTypes : mapper().getTypeFactory();
    }

    /** Whether the application's mapper has nothing of its own to say about a record. */
    boolean leaveAlone(JavaType record) {
        return isStock() || customisations().leaveAlone(record);
    }

    /** Whether it has about a text, number or flag. */
    boolean touch(JavaType scalar) {
        return !isStock() && customisations().touch(scalar);
    }

    private boolean isStock() {
        return made == null && prebuilt.hasStockMapper();
    }

    private Made made() {
        Made known = made;
        if (known == null) {
            ObjectMapper application = applications.get();
            known = new Made(derive(application), new JacksonCustomisations(application));
            made = known;
        }
        return known;
    }

    private ObjectMapper derive(ObjectMapper application) {
        ObjectMapper mapper = application.copy();
        SimpleModule module = new SimpleModule("cerebral-state");
        module.setDeserializerModifier(new Singletons());
        module.setDeserializers(new Readers());
        module.setSerializerModifier(new Refusals());
        module.addSerializer(Opaque.class, new OpaqueWriter());
        return mapper.registerModule(module)
                .setAnnotationIntrospectors(
                        new JavaNames(mapper.getSerializationConfig().getAnnotationIntrospector(), false),
                        new JavaNames(mapper.getDeserializationConfig().getAnnotationIntrospector(), !forClients))
                .setPropertyNamingStrategy(null)
                .setDefaultPropertyInclusion(JsonInclude.Include.ALWAYS)
                .disable(SerializationFeature.WRAP_ROOT_VALUE, SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
                .disable(DeserializationFeature.UNWRAP_ROOT_VALUE, DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .disable(DeserializationFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
                .disable(SerializationFeature.WRITE_DATES_WITH_CONTEXT_TIME_ZONE)
                .configure(
                        SerializationFeature.WRITE_DATES_WITH_ZONE_ID,
                        application.isEnabled(SerializationFeature.WRITE_DATES_WITH_ZONE_ID)
                                || !application.isEnabled(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS));
    }

    private static final class JavaNames extends AnnotationIntrospectorPair {
        private static final long serialVersionUID = 1L;

        private final boolean readsAll;

        /** @param readsAll whether it also reads what is meant only to be shown to clients */
        JavaNames(AnnotationIntrospector application, boolean readsAll) {
            super(application, AnnotationIntrospector.nopInstance());
            this.readsAll = readsAll;
        }

        @Override
        public JsonProperty.@Nullable Access findPropertyAccess(Annotated member) {
            JsonProperty.Access access = super.findPropertyAccess(member);
            return readsAll && access == JsonProperty.Access.READ_ONLY ? JsonProperty.Access.AUTO : access;
        }

        @Override
        public JsonIgnoreProperties.@Nullable Value findPropertyIgnoralByName(
                com.fasterxml.jackson.databind.cfg.MapperConfig<?> config, Annotated member) {
            JsonIgnoreProperties.Value ignored = super.findPropertyIgnoralByName(config, member);
            return readsAll && ignored != null && ignored.getAllowGetters() ? ignored.withoutIgnored() : ignored;
        }

        @Override
        public @Nullable PropertyName findNameForSerialization(Annotated member) {
            return unnamed(super.findNameForSerialization(member), member);
        }

        @Override
        public @Nullable PropertyName findNameForDeserialization(Annotated member) {
            return unnamed(super.findNameForDeserialization(member), member);
        }

        /** Without a parameter's name in the class file, the annotation is all there is to go by. */
        private @Nullable PropertyName unnamed(@Nullable PropertyName name, Annotated member) {
            boolean needed = member instanceof AnnotatedParameter parameter
                    && !parameter.getDeclaringClass().isRecord()
                    && findImplicitPropertyName(parameter) == null;
            return name == null || needed ? name : PropertyName.USE_DEFAULT;
        }

        @Override
        public @Nullable Object findNamingStrategy(AnnotatedClass type) {
            return null;
        }

        @Override
        public JsonInclude.Value findPropertyInclusion(Annotated member) {
            return JsonInclude.Value.empty();
        }
    }

    /** Jackson would take a thread or a stream apart by its getters. */
    private static final class Refusals extends BeanSerializerModifier {
        private static final long serialVersionUID = 1L;

        @Override
        public JsonSerializer<?> modifySerializer(
                SerializationConfig config, BeanDescription bean, JsonSerializer<?> serializer) {
            Class<?> type = bean.getBeanClass();
            boolean machinery = type.getName().startsWith("java.")
                    || type.getName().startsWith("io.smallrye.mutiny.")
                    || AutoCloseable.class.isAssignableFrom(type)
                    || Runnable.class.isAssignableFrom(type)
                    || Throwable.class.isAssignableFrom(type);
            return serializer instanceof UnknownSerializer || (machinery && serializer instanceof BeanSerializer)
                    ? new Refusal()
                    : serializer;
        }
    }

    private static final class Refusal extends JsonSerializer<Object> {
        @Override
        public void serialize(Object value, JsonGenerator out, SerializerProvider provider) throws IOException {
            throw JsonMappingException.from(
                    out, "a " + value.getClass().getName() + " is not a record, bean, map, list or plain value");
        }
    }

    private static final class OpaqueWriter extends JsonSerializer<Opaque> {
        @Override
        public void serialize(Opaque value, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeEmbeddedObject(value);
        }
    }

    private final class Readers extends SimpleDeserializers {
        private static final long serialVersionUID = 1L;

        @Override
        public @Nullable JsonDeserializer<?> findBeanDeserializer(
                JavaType type, DeserializationConfig config, BeanDescription bean) {
            if (customisations().isPlainSealed(type)) {
                return new JsonDeserializer<>() {
                    @Override
                    public @Nullable Object deserialize(JsonParser parser, DeserializationContext context)
                            throws IOException {
                        return sealed.apply(Json.read(parser), type);
                    }
                };
            }
            return type.isTypeOrSubTypeOf(Opaque.class) ? new OpaqueReader() : null;
        }
    }

    /** Jackson would make a second instance of a Kotlin {@code object}, which need not equal the first. */
    private static final class Singletons extends BeanDeserializerModifier {
        private static final long serialVersionUID = 1L;

        @Override
        public BeanDeserializerBuilder updateBuilder(
                DeserializationConfig config, BeanDescription bean, BeanDeserializerBuilder builder) {
            Object singleton = KotlinClasses.singleton(bean.getBeanClass());
            if (singleton != null) {
                builder.setValueInstantiator(new ValueInstantiator.Base(bean.getBeanClass()) {
                    @Override
                    public boolean canCreateUsingDefault() {
                        return true;
                    }

                    @Override
                    public Object createUsingDefault(DeserializationContext context) {
                        return singleton;
                    }
                });
            }
            return builder;
        }
    }

    /** Only a file that arrived as one is a file: no text or object can pose as one. */
    private static final class OpaqueReader extends JsonDeserializer<Opaque> {
        @Override
        public Opaque deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            if (parser.getEmbeddedObject() instanceof Opaque file) {
                return file;
            }
            return context.reportInputMismatch(Opaque.class, "a file is needed");
        }
    }
}
