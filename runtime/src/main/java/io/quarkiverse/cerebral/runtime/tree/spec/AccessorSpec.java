package io.quarkiverse.cerebral.runtime.tree.spec;

import io.quarkiverse.cerebral.runtime.tree.KotlinClasses;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a reference such as {@code Cart::lines} says to a tag.
 *
 * @param owner the record or bean that it is applied to
 * @param key the name under which the value stands in the tree
 * @param erased the result's class where the reference is written, which is all there is if the owner's type arguments are
 *     unknown
 */
public record AccessorSpec(Class<?> owner, String key, Method method, Class<?> erased) {

    private static final Pattern GETTER = Pattern.compile("(?:get|is)(\\p{Lu}+)(.*)");

    /** Tags are often written inline, and made at every call. Each reference in the source has a class of its own. */
    private static final ClassValue<AtomicReference<@Nullable AccessorSpec>> KNOWN = new ClassValue<>() {
        @Override
        protected AtomicReference<@Nullable AccessorSpec> computeValue(Class<?> type) {
            return new AtomicReference<>();
        }
    };

    /**
     * Reads a method reference.
     *
     * @throws IllegalArgumentException if it refers to no component of a record and no getter of a bean
     */
    public static AccessorSpec of(Object accessor) {
        AtomicReference<@Nullable AccessorSpec> slot =
                KNOWN.get(Objects.requireNonNull(accessor, "accessor").getClass());
        AccessorSpec known = slot.get();
        if (known != null) {
            return known;
        }
        KotlinReference kotlin = KotlinReference.in(accessor);
        if (kotlin != null) {
            // All references in a Kotlin file may share one wrapper class.
            slot = KNOWN.get(kotlin.callable().getClass());
            known = slot.get();
        }
        if (known == null) {
            known = read(accessor, kotlin == null ? null : kotlin.property());
            slot.set(known);
        }
        return known;
    }

    /** @param property the name that Kotlin gives it, if it is a reference to a property */
    private static AccessorSpec read(Object accessor, @Nullable String property) {
        MethodReference reference = MethodReference.of(accessor);
        if (reference == null || MethodReference.isLambda(reference.method())) {
            String place = reference == null
                    ? ""
                    : " in " + reference.method().getDeclaringClass().getSimpleName();
            throw new IllegalArgumentException("A tag needs a reference to an accessor, such as Cart::lines, but got "
                    + (reference == null ? "a " + accessor.getClass().getName() : "a lambda") + place
                    + ". To go further down, use at; to calculate, use compute.");
        }
        Method method = reference.method();
        Class<?> owner = reference.signature().parameterType(0);
        if (property != null && method.getName().contains("-")) {
            throw new IllegalArgumentException(owner.getSimpleName() + "::" + property
                    + " is of a value class, which its getter does not tell. Name it by a text path.");
        }
        String key = method.getParameterCount() > 0
                ? null
                : property != null && KotlinClasses.isKotlin(owner) && !owner.isEnum()
                        ? property
                        : keyOf(owner, method.getName());
        if (key == null) {
            throw new IllegalArgumentException(method.getDeclaringClass().getSimpleName() + "::" + method.getName()
                    + " is no component of a record and no getter of a bean, so it names no place in the tree."
                    + " Read the " + owner.getSimpleName() + ", and call the method on it.");
        }
        return new AccessorSpec(
                owner, key.intern(), method, reference.signature().returnType());
    }

    private static @Nullable String keyOf(Class<?> owner, String name) {
        if (owner.isRecord()) {
            return Arrays.stream(owner.getRecordComponents())
                            .anyMatch(component -> component.getName().equals(name))
                    ? name
                    : null;
        }
        if (owner.isEnum() || owner.getName().startsWith("java.")) {
            return null;
        }
        if (owner.isSealed() && Modifier.isAbstract(owner.getModifiers())) {
            var keys = Arrays.stream(owner.getPermittedSubclasses())
                    .map(subtype -> keyOf(subtype, name))
                    .distinct()
                    .toList();
            return keys.size() == 1 ? keys.get(0) : null;
        }
        Matcher getter = GETTER.matcher(name);
        if (getter.matches()) {
            // As Jackson names it: getURL is url.
            return getter.group(1).toLowerCase(Locale.ROOT) + getter.group(2);
        }
        return owner.isInterface() || hasField(owner, name) ? name : null;
    }

    private static boolean hasField(@Nullable Class<?> type, String name) {
        return type != null
                && (Arrays.stream(type.getDeclaredFields())
                                .anyMatch(field -> field.getName().equals(name))
                        || hasField(type.getSuperclass(), name));
    }

    /** The type of the value, in an owner of the given type. */
    Type typeIn(Type ownerType) {
        Type type = ParameterizedTypes.resolve(method.getGenericReturnType(), method.getDeclaringClass(), ownerType);
        return ParameterizedTypes.boxed(type == Object.class ? erased : type);
    }

    /** Whether the value's type depends on the owner's type arguments. */
    boolean isGeneric() {
        return !(method.getGenericReturnType() instanceof Class) && owner.getTypeParameters().length > 0;
    }
}
