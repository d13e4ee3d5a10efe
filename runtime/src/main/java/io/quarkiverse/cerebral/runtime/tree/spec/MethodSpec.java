package io.quarkiverse.cerebral.runtime.tree.spec;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A plain method as a step, signal, computed value or reaction: its signature, its thread, and how to call it. */
public final class MethodSpec {

    /** Calls the method. */
    public interface Invocation {
        @Nullable
        Object invoke(@Nullable Object[] arguments) throws Exception;
    }

    private static final String UNI = "io.smallrye.mutiny.Uni";

    public final Method method;

    /** With type arguments resolved. For a reference such as {@code Cart::isEmpty}, the cart is the first. */
    public final List<Type> parameters;

    public final List<Class<?>> parameterClasses;

    /** As declared, such as {@code Uni<Lookup>}. */
    public final Type returnType;

    /** What it answers, after any waiting, and boxed: {@code Void} for nothing. */
    public final Type result;

    public final Class<?> resultClass;

    /** Whether it returns a {@code Uni} or {@code CompletionStage}. */
    public final boolean waits;

    public final MethodThread thread;

    /** Whether the first parameter is the object that the method is called on. */
    public final boolean takesReceiver;

    private final Invocation invocation;

    private MethodSpec(Method method, Class<?> bean, List<Type> parameters, Type returnType, Invocation invocation) {
        this.method = method;
        this.parameters = List.copyOf(parameters);
        this.parameterClasses =
                parameters.stream().<Class<?>>map(ParameterizedTypes::raw).toList();
        this.returnType = returnType;
        Class<?> later = laterType(ParameterizedTypes.raw(returnType));
        this.waits = later != null;
        Type answer = later == null ? returnType : ParameterizedTypes.argument(returnType, later, 0);
        this.result = ParameterizedTypes.raw(answer).getName().equals("kotlin.Unit")
                ? Void.class
                : ParameterizedTypes.boxed(answer);
        this.resultClass = ParameterizedTypes.raw(result);
        this.thread = MethodThread.of(method, bean);
        this.takesReceiver = parameters.size() > method.getParameterCount();
        this.invocation = invocation;
    }

    /** An annotated method of a module. */
    public static MethodSpec of(Method method, Object bean) {
        if (Arrays.stream(method.getParameterTypes())
                .anyMatch(parameter -> parameter.getName().equals("kotlin.coroutines.Continuation"))) {
            throw new IllegalArgumentException(
                    "A suspend function cannot be called here. Remove suspend, and return a Uni or make it @Blocking.");
        }
        method.setAccessible(true);
        Class<?> type = bean.getClass();
        return new MethodSpec(
                method,
                type,
                Arrays.stream(method.getGenericParameterTypes())
                        .map(parameter -> ParameterizedTypes.resolve(parameter, method.getDeclaringClass(), type))
                        .toList(),
                ParameterizedTypes.resolve(method.getGenericReturnType(), method.getDeclaringClass(), type),
                arguments -> invoke(method, bean, arguments));
    }

    /** The method that a serializable function refers to. */
    public static MethodSpec referredToBy(Object function, Invocation invocation) {
        MethodReference reference = MethodReference.of(Objects.requireNonNull(function, "method"));
        if (reference == null) {
            throw new IllegalArgumentException("call needs a reference to a method, such as this::find, but got a "
                    + (function.getClass().isSynthetic()
                            ? "constructor"
                            : function.getClass().getName()) + ".");
        }
        Method method = reference.method();
        Class<?> declaring = method.getDeclaringClass();
        Object receiver = reference.receiver();
        Class<?> bean = receiver == null ? declaring : receiver.getClass();
        List<Type> parameters = new ArrayList<>(reference.signature().parameterList());
        // A lambda's method has its captured values in front, and an unbound reference has its receiver there.
        Type[] declared = method.getGenericParameterTypes();
        for (int i = 1; i <= Math.min(declared.length, parameters.size()); i++) {
            Type resolved = ParameterizedTypes.resolve(declared[declared.length - i], declaring, bean);
            if (resolved != Object.class) {
                parameters.set(parameters.size() - i, resolved);
            }
        }
        Type returned = ParameterizedTypes.resolve(method.getGenericReturnType(), declaring, bean);
        return new MethodSpec(
                method,
                bean,
                parameters,
                returned == Object.class ? reference.signature().returnType() : returned,
                invocation);
    }

    private static @Nullable Class<?> laterType(Class<?> returned) {
        return CompletionStage.class.isAssignableFrom(returned)
                ? CompletionStage.class
                : returned.getName().equals(UNI) ? returned : null;
    }

    /** What the method throws is thrown as it is, also a checked exception, which handlers must see under its own type. */
    public @Nullable Object invoke(@Nullable Object[] arguments) {
        try {
            return invocation.invoke(arguments);
        } catch (Exception e) {
            throw MethodSpec.<RuntimeException>unchecked(e);
        }
    }

    /** Calls an accessible method by reflection, and throws as {@link #invoke(Object[])} does. */
    public static @Nullable Object invoke(Method method, Object bean, @Nullable Object... arguments) {
        try {
            return method.invoke(bean, arguments);
        } catch (InvocationTargetException e) {
            throw MethodSpec.<RuntimeException>unchecked(e.getTargetException());
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    @SuppressWarnings("unchecked")
    private static <E extends Throwable> RuntimeException unchecked(Throwable failure) throws E {
        throw (E) failure;
    }

    /** Whether its result is applied in a later turn than the one that reached it. */
    public boolean leavesTurn() {
        return waits || thread.blocks();
    }

    public StepSpec asStep() {
        StepSpec.Kind kind =
                thread.blocks() ? StepSpec.Kind.BLOCKING : waits ? StepSpec.Kind.ASYNC : StepSpec.Kind.ACTION;
        return new StepSpec(kind, name(), this);
    }

    /** The name of its step. */
    public String name() {
        return MethodReference.isLambda(method) ? "call" : method.getName();
    }

    /** Such as {@code Lookup find(Added)}. */
    @Override
    public String toString() {
        return ParameterizedTypes.name(returnType) + " " + name()
                + parameters.stream().map(ParameterizedTypes::name).collect(Collectors.joining(", ", "(", ")"));
    }
}
