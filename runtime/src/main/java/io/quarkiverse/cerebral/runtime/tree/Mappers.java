package io.quarkiverse.cerebral.runtime.tree;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.AnnotationIntrospectorPair;
import com.fasterxml.jackson.databind.module.SimpleDeserializers;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BeanSerializer;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.impl.UnknownSerializer;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Derives, from the application's mapper, one that keeps its serializers but names things as Java does and drops nothing. */
final class Mappers {

    private Mappers() {}

    static ObjectMapper forState(ObjectMapper application) {
        ObjectMapper mapper = application.copy();
        SimpleModule module = new SimpleModule("cerebral-state");
        module.setDeserializers(new OpaqueReaders());
        module.setSerializerModifier(new Refusals());
        module.addSerializer(Opaque.class, new OpaqueWriter());
        return mapper.registerModule(module)
                .setAnnotationIntrospectors(
                        new JavaNames(mapper.getSerializationConfig().getAnnotationIntrospector()),
                        new JavaNames(mapper.getDeserializationConfig().getAnnotationIntrospector()))
                .setPropertyNamingStrategy(null)
                .setDefaultPropertyInclusion(JsonInclude.Include.ALWAYS)
                .disable(SerializationFeature.WRAP_ROOT_VALUE, SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
                .disable(DeserializationFeature.UNWRAP_ROOT_VALUE, DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    }

    private static final class JavaNames extends AnnotationIntrospectorPair {
        private static final long serialVersionUID = 1L;

        JavaNames(AnnotationIntrospector application) {
            super(application, AnnotationIntrospector.nopInstance());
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

    private static final class OpaqueReaders extends SimpleDeserializers {
        private static final long serialVersionUID = 1L;

        @Override
        public @Nullable JsonDeserializer<?> findBeanDeserializer(
                com.fasterxml.jackson.databind.JavaType type, DeserializationConfig config, BeanDescription bean) {
            return type.isTypeOrSubTypeOf(Opaque.class) ? new OpaqueReader() : null;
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
