package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.session.OneTimeValues;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps one-time values in Redis, each as a key that expires. Answers come on the subscriber's context. */
record RedisOneTimeValues(LocalNode node) implements OneTimeValues {

    @Override
    public Uni<Void> put(String key, String value, Duration life) {
        Request set = Request.cmd(Command.SET)
                .arg(node.keys.stash(key))
                .arg(value)
                .arg("PX")
                .arg(Math.max(1, life.toMillis()));
        return call(() -> node.connection.send(node.keys.stash(key), set)).replaceWithVoid();
    }

    @Override
    public Uni<@Nullable String> take(String key) {
        return call(() -> node.connection.run(RedisScripts.TAKE, List.of(node.keys.stash(key))))
                .onItem()
                .ifNotNull()
                .transform(Response::toString);
    }

    private Uni<Response> call(Supplier<Future<Response>> command) {
        return Uni.createFrom().deferred(() -> {
            Uni<Response> answer = node.call(done -> command.get()
                    .onSuccess(done::complete)
                    .onFailure(cause -> done.fail(node.unavailable("Redis cannot be reached just now.", cause))));
            Context context = Vertx.currentContext();
            return context == null ? answer : answer.emitOn(task -> context.runOnContext(now -> task.run()));
        });
    }
}
