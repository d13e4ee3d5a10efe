package io.quarkiverse.cerebral.runtime.redis.connection;

import io.vertx.core.Promise;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Remembers for {@link StoreConnection} what a command needs on its way through redirections and retries. */
final class RoutedCall {

    final String key;
    final Promise<Response> answer = Promise.promise();
    Request request;
    boolean durable;
    long startedAt;
    int redirections;

    /** What Redis said when it last asked for the command to come again. */
    @Nullable
    RedisErrorException postponed;

    private final @Nullable LuaScript script;
    private final List<String> keys;
    private final Object[] arguments;
    private boolean withSource;

    RoutedCall(String key, Request request) {
        this.key = key;
        this.request = request;
        script = null;
        keys = List.of();
        arguments = new Object[0];
    }

    RoutedCall(LuaScript script, List<String> keys, Object[] arguments) {
        this.script = script;
        this.keys = keys;
        this.arguments = arguments;
        key = keys.get(0);
        request = script.byDigest(keys, arguments);
    }

    /** For a server that does not know the script. Returns false if that cannot help. */
    boolean includeSource() {
        if (script == null || withSource) {
            return false;
        }
        withSource = true;
        request = script.withSource(keys, arguments);
        return true;
    }

    void refuse(RedisErrorException error) {
        answer.fail(script == null ? error : script.explain(error));
    }
}
