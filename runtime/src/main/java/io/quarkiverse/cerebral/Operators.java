package io.quarkiverse.cerebral;

import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.spec.KeyedStep;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.ParameterizedTypes;
import io.quarkiverse.cerebral.runtime.tree.spec.ResultCases;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec.Kind;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.WriteSpec;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Makes the steps of a sequence. Meant for a static import; safe on any thread.
 *
 * <p>Wherever a value is taken, it may be null, a tag, or a map or list with tags inside. The operators that write behave as
 * the methods of {@link State} do. An argument that is wrong whatever the data is refused at once, with an
 * {@link IllegalArgumentException}; anything else fails the step when it runs.
 */
public final class Operators {

    private static final Outcome TRUE = Outcome.path(true);
    private static final Outcome FALSE = Outcome.path(false);

    private Operators() {}

    /** Runs steps one after another. */
    public static Sequence sequence(Step... steps) {
        return new Sequence(Sequence.group(Kind.SEQUENCE, null, steps));
    }

    /** Runs steps one after another, under a name. */
    public static Sequence sequence(String name, Step... steps) {
        return new Sequence(Sequence.group(Kind.SEQUENCE, name, steps));
    }

    /**
     * Starts each step as a branch with its own props, and goes on when all have ended. What they output is merged in the
     * order in which they end. The first error cancels the others.
     */
    public static Sequence parallel(Step... branches) {
        return new Sequence(Sequence.group(Kind.PARALLEL, null, branches));
    }

    /** As {@link #parallel(Step...)}, under a name. */
    public static Sequence parallel(String name, Step... branches) {
        return new Sequence(Sequence.group(Kind.PARALLEL, name, branches));
    }

    /**
     * A step that calls a plain method of any bean: {@code call(this::find)}.
     *
     * <p>A parameter gets a module's state, the {@link State}, a {@link StateReader} or the {@link ActionContext}, by its type.
     * Any other record or bean is filled from the props.
     *
     * <p>A result that is the module's own state is written, as far as it differs. A boolean, enum or sealed type chooses the
     * path, and the components of a sealed type's record join the props. An {@link Outcome}, another record or a map is output.
     * A {@code Uni} or {@code CompletionStage} of one of these is waited for.
     *
     * <p>The method runs in the turn and must not block, unless it or its class is {@code @Transactional}, {@code @Blocking} or
     * {@code @RunOnVirtualThread}. Then it runs on such a thread, and its result is applied in a new turn.
     */
    public static <R extends @Nullable Object> Step call(PlainMethod.Returning0<R> method) {
        return plain(method, given -> method.call());
    }

    /** As {@link #call(PlainMethod.Returning0)}, with no parameter and no result. */
    public static Step call(PlainMethod.Void0 method) {
        return plain(method, given -> {
            method.call();
            return null;
        });
    }

    /** As {@link #call(PlainMethod.Returning0)}, with one parameter. */
    @SuppressWarnings({"unchecked", "NullAway"})
    public static <A, R extends @Nullable Object> Step call(PlainMethod.Returning1<A, R> method) {
        return plain(method, given -> method.call((A) given[0]));
    }

    /** As {@link #call(PlainMethod.Returning0)}, with one parameter and no result. */
    @SuppressWarnings({"unchecked", "NullAway"})
    public static <A> Step call(PlainMethod.Void1<A> method) {
        return plain(method, given -> {
            method.call((A) given[0]);
            return null;
        });
    }

    /** As {@link #call(PlainMethod.Returning0)}, with two parameters. */
    @SuppressWarnings({"unchecked", "NullAway"})
    public static <A, B, R extends @Nullable Object> Step call(PlainMethod.Returning2<A, B, R> method) {
        return plain(method, given -> method.call((A) given[0], (B) given[1]));
    }

    /** As {@link #call(PlainMethod.Returning0)}, with two parameters and no result. */
    @SuppressWarnings({"unchecked", "NullAway"})
    public static <A, B> Step call(PlainMethod.Void2<A, B> method) {
        return plain(method, given -> {
            method.call((A) given[0], (B) given[1]);
            return null;
        });
    }

    /** As {@link #call(PlainMethod.Returning0)}, with three parameters. */
    @SuppressWarnings({"unchecked", "NullAway"})
    public static <A, B, C, R extends @Nullable Object> Step call(PlainMethod.Returning3<A, B, C, R> method) {
        return plain(method, given -> method.call((A) given[0], (B) given[1], (C) given[2]));
    }

    /** As {@link #call(PlainMethod.Returning0)}, with three parameters and no result. */
    @SuppressWarnings({"unchecked", "NullAway"})
    public static <A, B, C> Step call(PlainMethod.Void3<A, B, C> method) {
        return plain(method, given -> {
            method.call((A) given[0], (B) given[1], (C) given[2]);
            return null;
        });
    }

    /** An action that answers nothing. It must not block. */
    public static Step effect(Step.Effect effect) {
        return step(Kind.EFFECT, null, effect);
    }

    /** As {@link #effect(Step.Effect)}, under a name. */
    public static Step effect(String name, Step.Effect effect) {
        return step(Kind.EFFECT, name, effect);
    }

    /** An action that answers with an {@link Outcome}. It must not block. */
    public static Step action(Step.Action action) {
        return step(Kind.ACTION, null, action);
    }

    /** As {@link #action(Step.Action)}, under a name. */
    public static Step action(String name, Step.Action action) {
        return step(Kind.ACTION, name, action);
    }

    /** An action that answers later. The turn ends while it waits. */
    public static Step async(Step.Async action) {
        return step(Kind.ASYNC, null, action);
    }

    /** As {@link #async(Step.Async)}, under a name. */
    public static Step async(String name, Step.Async action) {
        return step(Kind.ASYNC, name, action);
    }

    /** An action on a worker thread, outside any turn. It may block and read, but not write. */
    public static Step blocking(Step.Action action) {
        return step(Kind.BLOCKING, null, action);
    }

    /** As {@link #blocking(Step.Action)}, under a name. */
    public static Step blocking(String name, Step.Action action) {
        return step(Kind.BLOCKING, name, action);
    }

    /** Sets a value in state or props. */
    public static Step set(Tag<?> target, @Nullable Object value) {
        return write(
                "set",
                WriteSpec.Kind.REPLACE,
                target,
                context -> context.state().set(target, value),
                value);
    }

    /** Sets a function of a value in state or props. */
    public static <T extends @Nullable Object> Step set(
            Tag<?> target, Tag<T> source, Function<? super T, ? extends @Nullable Object> transform) {
        Step.Effect effect = context -> context.state().set(target, transform.apply(context.get(source)));
        return write("set", WriteSpec.Kind.REPLACE, target, effect).reading(source);
    }

    /** Removes a key. */
    public static Step unset(Tag<?> target) {
        return write(
                "unset",
                WriteSpec.Kind.REMOVE,
                target,
                context -> context.state().unset(target));
    }

    /** Adds to the end of a list. */
    public static Step push(Tag<?> list, @Nullable Object value) {
        return write(
                "push",
                WriteSpec.Kind.ELEMENTS,
                list,
                context -> context.state().push(list, value),
                value);
    }

    /** Removes the last element of a list. */
    public static Step pop(Tag<?> list) {
        return write(
                "pop", WriteSpec.Kind.ELEMENTS, list, context -> context.state().pop(list));
    }

    /** Removes the first element of a list. */
    public static Step shift(Tag<?> list) {
        return write(
                "shift",
                WriteSpec.Kind.ELEMENTS,
                list,
                context -> context.state().shift(list));
    }

    /** Adds to the start of a list. */
    public static Step unshift(Tag<?> list, @Nullable Object value) {
        return write(
                "unshift",
                WriteSpec.Kind.ELEMENTS,
                list,
                context -> context.state().unshift(list, value),
                value);
    }

    /** Adds the elements of a list to the end of a list. */
    public static Step concat(Tag<?> list, @Nullable Object values) {
        return write(
                "concat",
                WriteSpec.Kind.CONCAT,
                list,
                context -> context.state().concat(list, values),
                values);
    }

    /** Removes the elements from {@code start}, a number or tag, to the end. */
    public static Step splice(Tag<?> list, Object start) {
        return splice(list, start, Integer.MAX_VALUE);
    }

    /** Replaces up to {@code count} elements from {@code start} with the items. Both are numbers or tags. */
    public static Step splice(Tag<?> list, Object start, Object count, @Nullable Object... items) {
        Tag<Object> from = Tags.value(start);
        Tag<Object> length = Tags.value(count);
        Step.Effect effect = context -> context.state()
                .splice(list, index(context, from, "The start"), index(context, length, "The count"), items);
        return write("splice", WriteSpec.Kind.ELEMENTS, list, effect, items).reading(start, count);
    }

    /** Sets each key of each source in the target. */
    public static Step merge(Tag<?> target, Object... sources) {
        return write(
                "merge",
                WriteSpec.Kind.MERGE,
                target,
                context -> context.state().merge(target, sources),
                sources);
    }

    /** Negates a boolean. */
    public static Step toggle(Tag<?> target) {
        return write(
                "toggle",
                WriteSpec.Kind.TOGGLE,
                target,
                context -> context.state().toggle(target));
    }

    /** Adds one to a whole number in state or props. */
    public static Step increment(Tag<?> target) {
        return write(
                "increment",
                WriteSpec.Kind.ADD,
                target,
                context -> context.state().increment(target, 1));
    }

    /** Adds an amount, a whole number or tag, to a whole number in state or props. */
    public static Step increment(Tag<?> target, Object amount) {
        Tag<Object> by = Tags.value(amount);
        Step.Effect effect =
                context -> context.state().increment(target, Values.integer(context.get(by), "The amount"));
        return write("increment", WriteSpec.Kind.ADD, target, effect, amount);
    }

    /** Takes the path {@code false} for false, null, absent, zero and the empty text, and else {@code true}. */
    public static Step when(Tag<?> value) {
        Tag<Object> untyped = Tags.value(value);
        return choice(value, context -> Values.isTruthy(context.get(untyped)));
    }

    /** Takes the path {@code true} or {@code false}, as the predicate says. */
    public static <T extends @Nullable Object> Step when(Tag<T> value, Predicate<? super T> predicate) {
        return byPredicate(choice(value, context -> predicate.test(context.get(value))));
    }

    /** Takes the path {@code true} or {@code false}, as the predicate says of two values. */
    public static <A extends @Nullable Object, B extends @Nullable Object> Step when(
            Tag<A> first, Tag<B> second, BiPredicate<? super A, ? super B> predicate) {
        return byPredicate(choice(first, context -> predicate.test(context.get(first), context.get(second)))
                .reading(second));
    }

    /**
     * Takes the path that the value names as text, else {@code otherwise}. Fails if neither is there. An accessor tag of an
     * enum or sealed type takes the path of its constant or class.
     */
    public static Step match(Tag<?> value) {
        Tag<Object> untyped = Tags.value(value);
        TagSpec spec = Specs.of(value);
        boolean byCase = spec.typed && ResultCases.choosesPath(ParameterizedTypes.raw(spec.type));
        return withoutOutput(action("match(" + value + ")", context -> {
                    Object typed = byCase ? context.get(value) : null;
                    String listed = typed == null
                            ? null
                            : ResultCases.pathOf(ResultCases.caseOf(typed), context.paths()::contains);
                    if (listed != null) {
                        return Outcome.path(listed);
                    }
                    Object found = context.get(untyped);
                    String path = found == null && context.has(untyped) ? "null" : Values.text(found);
                    return Outcome.path(path == null ? "otherwise" : path);
                }))
                .reading(value);
    }

    /** As {@link #delay(Duration)}, in milliseconds. */
    public static Step delay(long millis) {
        return delay(Duration.ofMillis(millis));
    }

    /** Waits, and takes the path {@code continue} if it has paths. */
    public static Step delay(Duration time) {
        return withoutOutput(async(
                "delay(" + notNegative(time).toMillis() + ")",
                context -> context.delay(time)
                        .replaceWith(context.paths().isEmpty() ? Outcome.none() : Outcome.path("continue"))));
    }

    /** As {@link #debounce(Duration)}, in milliseconds. */
    public static Step debounce(long millis) {
        return debounce(Duration.ofMillis(millis));
    }

    /**
     * Waits, and takes the path {@code continue}; or takes {@code discard} as soon as another run in the same scope reaches
     * this step. Steps after the paths run either way.
     */
    public static Step debounce(Duration time) {
        return withoutOutput(Debounce.step(notNegative(time), new Object()));
    }

    /** As {@link #debounce(Duration)}, shared by all steps that name the same group. */
    public static Step debounce(Duration time, String group) {
        return withoutOutput(Debounce.step(notNegative(time), new Debounce.Group(group)));
    }

    /** As {@link #run(String, Object)}, with the caller's props. */
    public static Step run(String signal) {
        return run(signal, Tags.props(""));
    }

    /**
     * Runs another signal, waits for it, and merges its final props into the caller's. If it failed, handled or not, the
     * caller does not go on, and no handler runs twice. This is how a signal changes a wider scope.
     */
    public static Step run(String signal, Object props) {
        Tag<Object> given = Tags.value(props);
        Step step = async(
                        "run(" + signal + ")",
                        context -> context.cerebral()
                                .run(signal, context.get(given))
                                .chain(Operators::outcomeOf))
                .reading(props)
                .running(signal);
        Specs.of(step).runsWith = props;
        return step;
    }

    /**
     * Loads an instance of a {@linkplain CerebralModule#key() keyed module} for this request or live page, which may then read it, follows
     * its changes and gets its broadcasts. A page leaves when it closes, or is routed to a signal that does not join again.
     *
     * @param key a key or a list of keys, or a tag that gives one
     */
    public static Step join(String module, Object key) {
        return KeyedOperators.step(KeyedStep.Kind.JOIN, module, Objects.requireNonNull(key, "key"), null);
    }

    /** As {@link #join(String, Object)}, and lists {@code who} under {@link Presence} while the page is connected. Null lists nobody. */
    public static Step join(String module, Object key, @Nullable Object who) {
        return KeyedOperators.step(KeyedStep.Kind.JOIN, module, Objects.requireNonNull(key, "key"), who);
    }

    /** Leaves every instance of the module that this request or page has joined. */
    public static Step leave(String module) {
        return KeyedOperators.step(KeyedStep.Kind.LEAVE, module, null, null);
    }

    /** Leaves the instance with this key, or those with a list of keys. */
    public static Step leave(String module, Object key) {
        return KeyedOperators.step(KeyedStep.Kind.LEAVE, module, Objects.requireNonNull(key, "key"), null);
    }

    /**
     * In a keyed module: once this turn is stored, starts a request signal with the current props on each page that has joined the
     * instance, on every node, as that page's visitor. It does not wait for them.
     */
    public static Step broadcast(String signal) {
        return KeyedOperators.step(KeyedStep.Kind.BROADCAST, signal, null, null).running(signal);
    }

    /** Sets the HTTP status, from 200 to 599, of the request that led to this execution. */
    public static Step status(int status) {
        if (status < 200 || status > 599) {
            throw new IllegalArgumentException("status(" + status + "): a status is from 200 to 599.");
        }
        return withoutOutput(
                effect("status(" + status + ")", context -> context.cerebral().setStatus(status)));
    }

    private static Uni<Outcome> outcomeOf(Execution execution) {
        Throwable error = execution.error();
        return error == null
                ? Uni.createFrom().item(Outcome.output(execution.props()))
                : Uni.createFrom().failure(error);
    }

    private static Step plain(Object reference, MethodSpec.Invocation invocation) {
        return new Step(MethodSpec.referredToBy(reference, invocation).asStep());
    }

    private static Step step(Kind kind, @Nullable String name, Object body) {
        return new Step(new StepSpec(kind, name, Objects.requireNonNull(body, "action")));
    }

    private static Step choice(Tag<?> shown, Predicate<ActionContext> condition) {
        return withoutOutput(action("when(" + shown + ")", context -> condition.test(context) ? TRUE : FALSE))
                .optionalPaths("true", "false")
                .reading(shown);
    }

    private static Step byPredicate(Step choice) {
        StepSpec copy = Specs.of(choice).copy();
        copy.byPredicate = true;
        return new Step(copy);
    }

    private static Step write(
            String operator, WriteSpec.Kind kind, Tag<?> target, Step.Effect effect, @Nullable Object... values) {
        String name = operator + "(" + target + ")";
        TagSpec tag = Specs.of(target);
        if (tag.kind == TagSpec.Kind.PROPS && kind != WriteSpec.Kind.REPLACE && kind != WriteSpec.Kind.ADD) {
            throw new IllegalArgumentException(name + ": only set and increment write to props. Use a state tag.");
        }
        if (!tag.isPath()) {
            throw new IllegalArgumentException(name + ": the target is no path. Use a state tag.");
        }
        Step step = withoutOutput(effect(name, effect)).writing(target).reading(values);
        Specs.of(step).write = new WriteSpec(kind, tag, Arrays.asList(values));
        return step;
    }

    private static Step withoutOutput(Step step) {
        return Specs.outputting(step, Map.of());
    }

    private static int index(ActionContext context, Tag<Object> number, String role) {
        long value = Values.integer(context.get(number), role);
        return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, value));
    }

    private static Duration notNegative(Duration time) {
        if (time.isNegative()) {
            throw new IllegalArgumentException("A time to wait cannot be negative, but is " + time + ".");
        }
        return time;
    }
}
