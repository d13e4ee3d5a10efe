package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.keyed.KeyedModule;
import io.vertx.core.Future;
import io.vertx.redis.client.Response;
import java.util.List;

/**
 * Lists and counts the stored instances of one module for all nodes together. A place is reserved before an instance's first commit
 * and confirmed after it, so the limit holds exactly, and a node that dies in between leaves nothing behind. Confined to the node's
 * event loop.
 */
final class InstanceIndex {

    private final LocalNode node;
    private final String key;
    private final int limit;
    private final long idleMillis;

    InstanceIndex(LocalNode node, KeyedModule module, int limit) {
        this.node = node;
        this.key = InstanceKeys.index(node.keys, module.name());
        this.limit = limit;
        this.idleMillis = module.idleTime().toMillis();
    }

    /** Gives false if there is no room. */
    Future<Boolean> reserve(String instance) {
        return run("reserve", instance, 2 * node.leaseMillis).map(answer -> answer.toInteger() == 1);
    }

    /** With an idle time, this must be repeated within {@link #renewalMillis} while the instance is in use. */
    void confirm(String instance) {
        run("confirm", instance, idleMillis + renewalMillis());
    }

    long renewalMillis() {
        return idleMillis / 4;
    }

    void forget(String instance) {
        run("forget", instance, 0);
    }

    Future<List<String>> list(int most) {
        return node.connection
                .run(RedisScripts.INSTANCES, List.of(key), "list", "", 0, most)
                .map(keys -> keys.stream()
                        .map(each -> InstanceKeys.unescape(each.toString()))
                        .toList());
    }

    private Future<Response> run(String action, String instance, long millis) {
        return node.connection.run(
                RedisScripts.INSTANCES, List.of(key), action, InstanceKeys.escape(instance), millis, limit);
    }
}
