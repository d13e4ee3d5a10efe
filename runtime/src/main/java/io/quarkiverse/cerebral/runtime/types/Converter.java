package io.quarkiverse.cerebral.runtime.types;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Opaque;
import io.quarkiverse.cerebral.runtime.tree.Placeholder;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns Java values into tree values and back, by the model of their declared types. Thread-safe. */
public final class Converter {

    private final Supplier<ObjectMapper> application;
    private final Function<Throwable, Map<String, ?>> errors;
    private final StateMappers mappers;
    private final DeclaredTypes types;
    private final Decoder decoder;
    private final Encoder encoder;
    private final Encoder stateEncoder;

    /**
     * @param application asked for its mapper when one is first needed
     * @param errors says what stands for an exception
     */
    public Converter(Supplier<ObjectMapper> application, Function<Throwable, Map<String, ?>> errors) {
        this(application, errors, PrebuiltTypes.NONE, false, false);
    }

    private Converter(
            Supplier<ObjectMapper> application,
            Function<Throwable, Map<String, ?>> errors,
            PrebuiltTypes prebuilt,
            boolean reloadable,
            boolean forClients) {
        this.application = application;
        this.errors = errors;
        this.mappers = new StateMappers(application, prebuilt, forClients, this::decodeSealed);
        this.types = new DeclaredTypes(mappers);
        this.decoder = new Decoder(new JacksonBridge(mappers), new DecodedCache(reloadable));
        this.encoder = new Encoder(types, decoder, errors, false);
        this.stateEncoder = new Encoder(types, decoder, errors, true);
    }

    /** Uses what the build knows of the types. */
    public Converter with(PrebuiltTypes prebuilt) {
        return new Converter(application, errors, prebuilt, false, false);
    }

    /** For dev mode: the state does not keep the classes of its values loaded. */
    public Converter reloadable() {
        return new Converter(application, errors, mappers.prebuilt, true, false);
    }

    /** For what clients send: it does not read what Jackson's annotations say that they may not set. */
    public Converter forClients() {
        return new Converter(application, errors, mappers.prebuilt, true, true);
    }

    /** The application's mapper, changed to use Java names and to carry files. */
    public ObjectMapper mapper() {
        return mappers.mapper();
    }

    public DeclaredTypes types() {
        return types;
    }

    public TypeFit fit() {
        return decoder.fit;
    }

    /** Whether the value is a tree value as it is. */
    public static boolean isFrozen(@Nullable Object value) {
        return value == null
                || value instanceof String
                || value instanceof Long
                || value instanceof Boolean
                || value instanceof Dict
                || value instanceof Vec
                || value instanceof Opaque;
    }

    /**
     * Any Java value as a tree value.
     *
     * @param place names the value in an error
     */
    public @Nullable Object freeze(@Nullable Object value, Object place) {
        return freeze(value, place, null);
    }

    /** As {@link #freeze(Object, Object)}, with placeholders resolved. An absent one is left out of an object. */
    public @Nullable Object freeze(@Nullable Object value, Object place, Placeholder.@Nullable Resolver resolver) {
        return isFrozen(value) ? value : encode(encoder, value, DeclaredType.ANY, null, resolver, place);
    }

    /** For a value that was made from a shared reading of {@code before}: its untouched parts are the same nodes, unwalked. */
    public @Nullable Object freezeLike(
            @Nullable Object value, DeclaredType type, @Nullable Object before, Object place) {
        return encode(stateEncoder, value, type, before, null, place);
    }

    /** Whether the record is what the node was made from, and what a read of it gives. */
    public boolean standsFor(Object record, Dict node) {
        return decoder.cache.holds(node, record);
    }

    /** Spares a node its next decoding, if it holds just what the other does. */
    public static void shareDecoded(Dict from, Dict to) {
        if (from.decoded == null || !from.sharesKeysWith(to)) {
            return;
        }
        for (int slot = 0; slot < from.slots(); slot++) {
            if (from.valueAt(slot) != to.valueAt(slot)) {
                return;
            }
        }
        to.decoded = from.decoded;
    }

    private static @Nullable Object encode(
            Encoder encoder,
            @Nullable Object value,
            DeclaredType type,
            @Nullable Object before,
            Placeholder.@Nullable Resolver resolver,
            Object place) {
        try {
            return encoder.encode(value, type, before, resolver, 0);
        } catch (ConversionException e) {
            throw new MisuseException("Cannot keep " + e.place(place) + ": " + e.reason() + ".", e.getCause());
        }
    }

    /** A record, bean or map as an object; null as an empty one. */
    public Dict freezeObject(@Nullable Object value, Object place, Placeholder.@Nullable Resolver resolver) {
        Object frozen = value == null ? Dict.EMPTY : freeze(value, place, resolver);
        if (frozen instanceof Dict dict) {
            return dict;
        }
        throw new MisuseException(place + " must be a record, bean or map, but is " + Values.describe(frozen) + ".");
    }

    /** Reads all of a Java value now, on this thread, and leaves only its placeholders to be resolved later. */
    public @Nullable Object freezeAroundPlaceholders(@Nullable Object value, Object place) {
        boolean[] found = {false};
        // Inside a tree that nobody else sees, a placeholder stands for itself.
        Object frozen = freeze(value, place, placeholder -> {
            found[0] = true;
            return placeholder;
        });
        return found[0] ? decoder.decode(frozen, DeclaredType.ANY, false) : frozen;
    }

    /**
     * A tree value as the given type, and the caller's to change. Null stays null, unless the type is an {@code Optional}.
     *
     * @param place names the value in an error, whose cause is a {@link ConversionException}
     */
    public @Nullable Object thaw(@Nullable Object value, Type type, Object place) {
        return decode(value, type, place, false);
    }

    /** As {@link #thaw}, but records and their collections are read-only, shared between reads, and decoded as they are touched. */
    public @Nullable Object thawShared(@Nullable Object value, Type type, Object place) {
        return decode(value, type, place, true);
    }

    /** As {@link #thawShared(Object, Type, Object)}, for a caller that has looked the type up. */
    public @Nullable Object thawShared(@Nullable Object value, DeclaredType type, Object place) {
        if (type.kind != DeclaredType.Kind.RECORD) {
            return decode(value, type.type(), place, true);
        }
        Object known = type.has(Trait.UNSHAREABLE) ? null : decoder.cache.get(value, type);
        return known != null ? known : decode(value, type, place, true);
    }

    private @Nullable Object decode(@Nullable Object value, Type type, Object place, boolean shared) {
        if (type == Object.class
                || (value == null
                        ? type instanceof Class<?> known && !known.getName().startsWith("java.util.Optional")
                        : type == value.getClass())) {
            return value;
        }
        if (type == Integer.class && value instanceof Long number && number == number.intValue()) {
            return number.intValue();
        }
        if ((type == Map.class && value instanceof Dict) || (type == List.class && value instanceof Vec)) {
            return value;
        }
        return decode(value, types.of(type), place, shared);
    }

    private @Nullable Object decode(@Nullable Object value, DeclaredType declared, Object place, boolean shared) {
        try {
            return value == null && declared.raw.isPrimitive() ? null : decoder.decode(value, declared, shared);
        } catch (ConversionException e) {
            throw Decoder.unreadable(e, place, declared);
        }
    }

    private @Nullable Object decodeSealed(@Nullable Object value, JavaType type) {
        return decoder.decode(value, types.of(type), false);
    }

    /** The value, with every derived property in it worked out anew. */
    public @Nullable Object withDerivedProperties(@Nullable Object value, DeclaredType type) {
        return DerivedProperties.refreshed(value, type, decoder, encoder);
    }

    /** The tree values of a value's derived properties, as they are now; empty if the type has none or cannot read it. */
    public Map<String, @Nullable Object> derivedProperties(Dict value, DeclaredType type) {
        return DerivedProperties.of(value, type, decoder, encoder);
    }
}
