package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.session.SessionId;
import io.quarkus.runtime.configuration.ConfigurationException;

/**
 * Names the store's keys and channels. Braces choose the Redis Cluster slot: keys that one script touches share what
 * is inside them.
 */
record RedisKeys(String prefix) {

    RedisKeys {
        if (prefix.contains("{") || prefix.contains("}")) {
            throw new ConfigurationException("quarkus.cerebral.redis.key-prefix must not contain braces, which would "
                    + "put every session in one Redis Cluster slot, but it is \"" + prefix + "\"");
        }
    }

    String application() {
        return prefix + ":{application}";
    }

    String session(SessionId id) {
        return prefix + ":session:{" + id.browser() + "}" + id.user();
    }

    String newcomers() {
        return prefix + ":{roster}:newcomers";
    }

    String returning() {
        return prefix + ":{roster}:returning";
    }

    String stash(String key) {
        return prefix + ":stash:" + key;
    }

    /** Beside the application scope, which most requests need. */
    String probe() {
        return application() + ":probe";
    }

    String secret() {
        return prefix + ":secret";
    }

    String channel() {
        return prefix + ":news";
    }
}
