package io.quarkiverse.cerebral.runtime.tree.spec;

import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A step as it was written. Only a fresh {@link #copy} is ever changed, so steps can be shared. */
public final class StepSpec {

    public enum Kind {
        EFFECT,
        ACTION,
        ASYNC,
        BLOCKING,
        SEQUENCE,
        PARALLEL
    }

    public record Catch(Class<? extends Throwable> type, StepSpec sequence) {}

    /** Finds the line of the application that is making a step. Only the debugger sets it. */
    public static volatile @Nullable Supplier<@Nullable StackTraceElement> tracer;

    public final Kind kind;

    /** The function of an action, or the {@link MethodSpec} of a plain method. */
    public final @Nullable Object body;

    public final @Nullable String givenName;
    public List<StepSpec> children = List.of();
    public Map<String, StepSpec> paths = Map.of();
    public @Nullable StepSpec otherwise;
    public List<String> optionalPaths = List.of();
    public List<Catch> catches = List.of();
    public boolean latest;
    /** Lets an action that is tested alone take any path, or none. */
    public boolean anyPath;

    /** For {@code when}: whether a predicate chooses the path, which its name does not tell. */
    public boolean byPredicate;

    public List<TagSpec> reads = List.of();
    public List<TagSpec> writes = List.of();
    public List<String> signals = List.of();

    /** For the steps of a path: the enum constant or class that was given to {@code on}. */
    public @Nullable Object forCase;

    /** What an operator adds to the props, by name. Null for an action, of which nothing is known. */
    public @Nullable Map<String, Type> output;

    public @Nullable WriteSpec write;

    /** For {@code run}: the props that it gives to the one signal in {@link #signals}. */
    public @Nullable Object runsWith;

    /** What a {@code join}, {@code leave} or {@code broadcast} asks for. */
    public @Nullable KeyedStep keyed;

    /** Where the application made it; known in dev mode only. */
    public final @Nullable StackTraceElement origin;

    public StepSpec(Kind kind, @Nullable String givenName, @Nullable Object body) {
        this(kind, givenName, body, body == null ? null : trace());
    }

    private static @Nullable StackTraceElement trace() {
        Supplier<@Nullable StackTraceElement> known = tracer;
        return known == null ? null : known.get();
    }

    private StepSpec(Kind kind, @Nullable String givenName, @Nullable Object body, @Nullable StackTraceElement origin) {
        this.origin = origin;
        this.kind = kind;
        this.givenName = givenName;
        this.body = body;
    }

    public StepSpec copy() {
        StepSpec copy = new StepSpec(kind, givenName, body, origin);
        copy.children = children;
        copy.paths = paths;
        copy.otherwise = otherwise;
        copy.optionalPaths = optionalPaths;
        copy.catches = catches;
        copy.latest = latest;
        copy.anyPath = anyPath;
        copy.byPredicate = byPredicate;
        copy.reads = reads;
        copy.writes = writes;
        copy.signals = signals;
        copy.forCase = forCase;
        copy.output = output;
        copy.keyed = keyed;
        copy.write = write;
        copy.runsWith = runsWith;
        return copy;
    }

    /** The plain method that the step calls, if it calls one. */
    public @Nullable MethodSpec method() {
        return body instanceof MethodSpec method ? method : null;
    }

    public boolean isAction() {
        return body != null;
    }

    /** A copy with one more path; a null name is the fallback. A sequence hands it to its last step. */
    public StepSpec withPath(@Nullable String name, StepSpec steps) {
        StepSpec copy = copy();
        if (kind == Kind.SEQUENCE && !children.isEmpty()) {
            copy.children = new ArrayList<>(children);
            int last = children.size() - 1;
            copy.children.set(last, children.get(last).withPath(name, steps));
        } else if (!isAction()) {
            throw new IllegalArgumentException(
                    name() + " has no last action that could take a path. Put the paths on a step after it.");
        } else if (name == null ? otherwise != null : paths.containsKey(name)) {
            throw new IllegalArgumentException(
                    name() + " has the path \"" + (name == null ? "otherwise" : name) + "\" twice.");
        } else if (name == null) {
            copy.otherwise = steps;
        } else {
            copy.paths = new LinkedHashMap<>(paths);
            copy.paths.put(name, steps);
        }
        return copy;
    }

    /** The given name, else that of the method referred to, else the kind. Slow, so keep the result. */
    public String name() {
        if (givenName != null) {
            return givenName;
        }
        String method = body == null ? null : methodName(body);
        return method == null || method.contains("lambda$") ? kind.name().toLowerCase(Locale.ROOT) : method;
    }

    private static @Nullable String methodName(Object function) {
        Class<?> type = function.getClass();
        if (!type.isSynthetic()) {
            return type.isAnonymousClass() ? null : type.getSimpleName();
        }
        SerializedLambda lambda = MethodReference.serialized(function);
        return lambda == null ? null : lambda.getImplMethodName();
    }

    public static <T> List<T> plus(List<T> list, List<? extends T> more) {
        List<T> joined = new ArrayList<>(list);
        joined.addAll(more);
        return joined;
    }
}
