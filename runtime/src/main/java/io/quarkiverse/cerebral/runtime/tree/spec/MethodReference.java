package io.quarkiverse.cerebral.runtime.tree.spec;

import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodType;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The method behind a serializable method reference or lambda, for accessor tags and {@code call}.
 *
 * @param signature the erased types where the reference is used; for {@code Cart::lines} the first parameter is the cart
 * @param receiver the object before the {@code ::}, if there is one
 */
record MethodReference(
        Method method, MethodType signature, @Nullable Object receiver) {

    /** Null for an instance of an ordinary class, and for a constructor reference. */
    static @Nullable MethodReference of(Object function) {
        KotlinReference kotlin = KotlinReference.in(function);
        if (kotlin != null) {
            return kotlin.method();
        }
        SerializedLambda lambda = serialized(function);
        if (lambda == null || lambda.getImplMethodKind() == MethodHandleInfo.REF_newInvokeSpecial) {
            return null;
        }
        ClassLoader loader = function.getClass().getClassLoader();
        try {
            Class<?> owner = Class.forName(lambda.getImplClass().replace('/', '.'), false, loader);
            Method method = find(
                    owner,
                    lambda.getImplMethodName(),
                    MethodType.fromMethodDescriptorString(lambda.getImplMethodSignature(), loader)
                            .parameterArray());
            boolean bound =
                    lambda.getImplMethodKind() != MethodHandleInfo.REF_invokeStatic && lambda.getCapturedArgCount() > 0;
            return new MethodReference(
                    method,
                    MethodType.fromMethodDescriptorString(lambda.getInstantiatedMethodType(), loader),
                    bound ? lambda.getCapturedArg(0) : null);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(
                    "Cannot find the method " + lambda.getImplClass() + "#" + lambda.getImplMethodName()
                            + ". In a native build, put @RegisterForReflection on its class.",
                    e);
        }
    }

    static @Nullable SerializedLambda serialized(Object function) {
        if (!function.getClass().isSynthetic()) {
            return null;
        }
        try {
            Method replace = function.getClass().getDeclaredMethod("writeReplace");
            replace.setAccessible(true);
            return (SerializedLambda) replace.invoke(function);
        } catch (ReflectiveOperationException | RuntimeException e) {
            return null;
        }
    }

    static Method find(Class<?> owner, String name, Class<?>[] parameters) throws NoSuchMethodException {
        for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                if (!method.isBridge()
                        && method.getName().equals(name)
                        && List.of(method.getParameterTypes()).equals(List.of(parameters))) {
                    return method;
                }
            }
        }
        return owner.getMethod(name, parameters);
    }

    /** Kotlin does not mark the method of a lambda as synthetic. */
    static boolean isLambda(Method method) {
        return method.isSynthetic() || method.getName().contains("$lambda$");
    }
}
