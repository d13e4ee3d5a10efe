package io.quarkiverse.cerebral.runtime.tree.spec;

import io.quarkiverse.cerebral.runtime.tree.KotlinClasses;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Kotlin's object for a reference such as {@code Cart::lines}. Where Java's interface is expected, Kotlin passes a lambda or
 * a wrapper whose only field holds that object. It is read by reflection, since an application need not have Kotlin.
 */
record KotlinReference(Object callable) {

    private static final ClassValue<Optional<Field>> HOLDERS = new ClassValue<>() {
        @Override
        protected Optional<Field> computeValue(Class<?> type) {
            // A native image has no metadata for the fields of Java's lambdas, so they are left alone.
            boolean fromKotlin = type.getName().contains("$sam$")
                    || (type.isSynthetic() && KotlinClasses.isKotlin(type.getNestHost()));
            Field[] fields = fromKotlin ? type.getDeclaredFields() : new Field[0];
            return fields.length == 1
                            && fields[0].getType().getName().startsWith("kotlin.")
                            && fields[0].trySetAccessible()
                    ? Optional.of(fields[0])
                    : Optional.empty();
        }
    };

    /** Null if the function stands for no such reference. */
    static @Nullable KotlinReference in(Object function) {
        Field holder = HOLDERS.get(function.getClass()).orElse(null);
        try {
            Object held = holder == null ? null : holder.get(function);
            return held != null && isA(held, "CallableReference") ? new KotlinReference(held) : null;
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static boolean isA(Object object, String name) {
        for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getName().endsWith(name) && type.getName().startsWith("kotlin.jvm.internal.")) {
                return true;
            }
        }
        return false;
    }

    /** The property's name in Kotlin; null for a reference to a function. */
    @Nullable
    String property() {
        return isA(callable, "PropertyReference") ? (String) ask(callable, "getName") : null;
    }

    /** The function, or the property's getter. */
    MethodReference method() {
        Class<?> owner = (Class<?>) ask(ask(callable, "getOwner"), "getJClass");
        String signature = (String) ask(callable, "getSignature");
        int open = signature.indexOf('(');
        MethodType type = MethodType.fromMethodDescriptorString(
                signature.substring(open), callable.getClass().getClassLoader());
        Method method;
        try {
            method = MethodReference.find(owner, signature.substring(0, open), type.parameterArray());
        } catch (NoSuchMethodException e) {
            throw new IllegalArgumentException(
                    owner.getSimpleName() + "::" + ask(callable, "getName")
                            + " has no method to call. Refer to a function, or to a property that is not private.",
                    e);
        }
        Object receiver = ask(callable, "getBoundReceiver");
        if (!isA(receiver, "NoReceiver")) {
            return new MethodReference(method, type, receiver);
        }
        return new MethodReference(
                method, Modifier.isStatic(method.getModifiers()) ? type : type.insertParameterTypes(0, owner), null);
    }

    private static Object ask(Object target, String getter) {
        try {
            Method method = target.getClass().getMethod(getter);
            method.setAccessible(true);
            return Objects.requireNonNull(MethodSpec.invoke(method, target));
        } catch (NoSuchMethodException e) {
            throw new IllegalArgumentException("Cannot read the Kotlin reference " + target + ".", e);
        }
    }
}
