package io.quarkiverse.cerebral.runtime.tree.spec;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.type.TypeBindings;
import com.fasterxml.jackson.databind.type.TypeFactory;
import java.lang.invoke.MethodType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes generic types and takes them apart for the public API, which does not name Jackson. */
public final class ParameterizedTypes {

    private ParameterizedTypes() {}

    public static Type of(Class<?> raw, Class<?>... arguments) {
        return TypeFactory.defaultInstance().constructParametricType(raw, arguments);
    }

    public static Class<?> raw(Type type) {
        if (type instanceof ParameterizedType generic) {
            return (Class<?>) generic.getRawType();
        }
        return type instanceof Class<?> plain
                ? plain
                : TypeFactory.defaultInstance().constructType(type).getRawClass();
    }

    public static Type boxed(Type type) {
        return type instanceof Class<?> plain && plain.isPrimitive()
                ? MethodType.methodType(plain).wrap().returnType()
                : type;
    }

    /** A type argument that {@code type} gives to its supertype {@code generic}; {@code Object} if it gives none. */
    public static Type argument(Type type, Class<?> generic, int index) {
        if (type instanceof ParameterizedType given
                && given.getRawType() == generic
                && isResolved(given.getActualTypeArguments()[index])) {
            return given.getActualTypeArguments()[index];
        }
        TypeFactory factory = TypeFactory.defaultInstance();
        JavaType[] arguments = factory.findTypeParameters(factory.constructType(type), generic);
        return index < arguments.length ? simplest(arguments[index]) : Object.class;
    }

    /** The type of a member of the class {@code declaring}, as it is in {@code owner}, a subtype with type arguments. */
    public static Type resolve(Type member, Class<?> declaring, Type owner) {
        if (isResolved(member)) {
            return member;
        }
        TypeFactory factory = TypeFactory.defaultInstance();
        JavaType seen = factory.constructType(owner).findSuperType(declaring);
        return simplest(
                factory.resolveMemberType(member, seen == null ? TypeBindings.emptyBindings() : seen.getBindings()));
    }

    /** Whether no type variable or wildcard stands in it. */
    static boolean isResolved(Type type) {
        return type instanceof Class
                || type instanceof JavaType
                || (type instanceof ParameterizedType generic
                        && Arrays.stream(generic.getActualTypeArguments()).allMatch(ParameterizedTypes::isResolved));
    }

    private static Type simplest(JavaType type) {
        return type.hasGenericTypes() ? type : type.getRawClass();
    }

    /** As in source code, without packages: {@code List<Line>}. */
    public static String name(Type type) {
        if (type instanceof Class<?> plain) {
            return plain.getSimpleName();
        }
        JavaType known = TypeFactory.defaultInstance().constructType(type);
        String name = known.getRawClass().getSimpleName();
        return known.containedTypeCount() == 0
                ? name
                : IntStream.range(0, known.containedTypeCount())
                        .mapToObj(index -> name(known.containedType(index)))
                        .collect(Collectors.joining(", ", name + "<", ">"));
    }
}
