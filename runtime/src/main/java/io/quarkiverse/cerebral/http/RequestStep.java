package io.quarkiverse.cerebral.http;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.Operators;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.Tags;
import io.quarkiverse.cerebral.runtime.tree.spec.DeferredWrite;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.TypedBody;
import io.quarkiverse.cerebral.runtime.tree.spec.WriteSpec;
import io.smallrye.mutiny.Uni;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The action behind each operator that sends a request: it reads the arguments, and chooses a path. */
@SuppressWarnings("serial") // Actions are serializable only so that their methods can be named.
final class RequestStep implements Step.Async {

    interface Sender {
        Uni<HttpResponse> send(Http http, String url, @Nullable Object argument, @Nullable HttpOptions options);
    }

    private interface Argument<T> extends Function<ActionContext, @Nullable T> {}

    private static final Map<String, Type> OUTPUT = Map.of("response", Object.class, "error", Object.class);

    private final Function<ActionContext, Uni<HttpResponse>> request;
    private final @Nullable Tag<?> target;

    private RequestStep(Function<ActionContext, Uni<HttpResponse>> request, @Nullable Tag<?> target) {
        this.request = request;
        this.target = target;
    }

    static Step of(String operator, Sender sender, Object url, @Nullable Object argument, @Nullable Object options) {
        String name = operator + "(" + shown(Objects.requireNonNull(url, "url")) + ")";
        if (argument instanceof HttpOptions) {
            throw new IllegalArgumentException(
                    name + ": options are the third argument. Put null before them if there is no query or body.");
        }
        Object given = options instanceof Map<?, ?> map ? HttpOptions.of(map) : options;
        if (given != null && !(given instanceof HttpOptions) && !(given instanceof Tag)) {
            throw new IllegalArgumentException(name + ": the options must be HttpOptions, a map or a tag.");
        }
        Argument<Object> second = argument(argument);
        Argument<HttpOptions> third = options(given);
        Step step = new RequestStep(
                        context -> sender.send(
                                http(context), context.url(url), second.apply(context), third.apply(context)),
                        null)
                .named(name);
        if (given instanceof HttpOptions known) {
            Step reading = step.reading(url, argument, known.asMap());
            return known.asMap().get("onProgress") instanceof String signal ? reading.running(signal) : reading;
        }
        return step.reading(url, argument, given);
    }

    static Step into(Tag<?> target, Step request) {
        StepSpec given = Specs.of(request);
        String name = "into(" + target + ", " + request + ")";
        if (!(given.body instanceof RequestStep sending) || sending.target != null) {
            throw new IllegalArgumentException(name + ": the step must be a request, such as httpGet(...).");
        }
        if (!given.paths.isEmpty() || given.otherwise != null) {
            throw new IllegalArgumentException(name + ": the request has paths. Put them after into(...).");
        }
        if (!Specs.of(target).isPath()) {
            throw new IllegalArgumentException(name + ": the target is no path. Use a state or props tag.");
        }
        Step step = new RequestStep(sending.request, target)
                .named(name)
                .optionalPaths("success")
                .writing(target);
        StepSpec made = Specs.of(step);
        made.reads = StepSpec.plus(made.reads, given.reads);
        made.signals = given.signals;
        made.write = new WriteSpec(WriteSpec.Kind.REPLACE, Specs.of(target), List.of());
        return step;
    }

    private Step named(String name) {
        return Specs.outputting(Operators.async(name, this), OUTPUT);
    }

    @Override
    public Uni<Outcome> run(ActionContext context) {
        Set<String> paths = context.paths();
        // One callback, since Mutiny captures all contexts for each.
        return request.apply(context).onItemOrFailure().transformToUni((response, failure) -> {
            if (failure != null) {
                return failure instanceof HttpProviderError error
                        ? failed(paths, error)
                        : Uni.createFrom().failure(failure);
            }
            try {
                return Uni.createFrom()
                        .item(succeeded(paths, Objects.requireNonNull(response, "The HTTP provider answered null")));
            } catch (HttpProviderError unfit) {
                return failed(paths, unfit);
            }
        });
    }

    static Http http(ActionContext context) {
        return context.provider("http", Http.class);
    }

    static String shown(Object argument) {
        return argument instanceof String ? "\"" + argument + "\"" : argument.toString();
    }

    /** A value without tags is passed on as it is: bytes, paths and functions are nothing that a tag could give. */
    private static Argument<Object> argument(@Nullable Object value) {
        if (!holdsTag(value)) {
            return context -> value;
        }
        Tag<Object> tag = Tags.value(value);
        return context -> context.get(tag);
    }

    private static boolean holdsTag(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return holdsTag(map.values());
        }
        return value instanceof Collection<?> list
                ? list.stream().anyMatch(RequestStep::holdsTag)
                : value instanceof Tag;
    }

    private static Argument<HttpOptions> options(@Nullable Object given) {
        if (given instanceof Tag<?> tag) {
            Tag<Map<String, Object>> map = tag.mapOf(Object.class);
            return context -> {
                Map<String, Object> found = context.get(map);
                return found == null ? null : HttpOptions.of(found);
            };
        }
        HttpOptions options = (HttpOptions) given;
        if (options == null || !holdsTag(options.asMap())) {
            return context -> options;
        }
        Map<String, Argument<Object>> members = new LinkedHashMap<>();
        options.asMap().forEach((name, value) -> members.put(name, argument(value)));
        return context -> {
            Map<String, @Nullable Object> resolved = new LinkedHashMap<>();
            members.forEach((name, member) -> resolved.put(name, member.apply(context)));
            return HttpOptions.of(resolved);
        };
    }

    private Outcome succeeded(Set<String> paths, HttpResponse response) {
        String byStatus = Integer.toString(response.status());
        Outcome taken =
                paths.isEmpty() ? Outcome.none() : Outcome.path(paths.contains(byStatus) ? byStatus : "success");
        if (target != null) {
            TypedBody body = response instanceof TypedBody own
                    ? own
                    : new GivenResponse(response.status(), response.headers(), response.result());
            // The result as it came would double the heap that an answer takes.
            Map<String, Object> head = new LinkedHashMap<>(4);
            head.put("status", response.status());
            head.put("headers", response.headers());
            return taken.with(new DeferredWrite(target, body.bodyAs(Specs.of(target).type)))
                    .with("response", head);
        }
        return taken.with("response", HttpProviderError.asValue(response));
    }

    private static Uni<Outcome> failed(Set<String> paths, HttpProviderError error) {
        int status = error.response().status();
        String closest = switch (error.type()) {
            case ABORT -> "abort";
            case TIMEOUT -> "timeout";
            // The path 200 expects a response, which an unusable answer is not.
            case HTTP -> isSuccess(status) ? "error" : Integer.toString(status);
        };
        if (paths.contains(closest)) {
            return Uni.createFrom().item(Outcome.path(closest).with("error", error));
        }
        if (paths.contains("error") || paths.contains("otherwise")) {
            return Uni.createFrom().item(Outcome.path("error").with("error", error));
        }
        return Uni.createFrom().failure(error);
    }

    private static boolean isSuccess(int status) {
        return status >= 200 && status < 300;
    }
}
