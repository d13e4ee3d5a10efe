package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.redis.connection.RedisDownException;
import io.quarkiverse.cerebral.runtime.redis.connection.RedisErrorException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jboss.logging.Logger;

/** Tells the operator what Redis refuses and what would help, without a line for each request. Confined to the node's event loop. */
final class RedisProblemLog {

    private static final Logger LOG = Logger.getLogger(RedisProblemLog.class);
    private static final long QUIET_MILLIS = 10_000;

    /** For what does not stop the store, and may be left as it is. */
    private static final long LONG_QUIET_MILLIS = 600_000;

    private final String prefix;
    private final Map<String, Long> quietUntil = new HashMap<>();

    RedisProblemLog(String prefix) {
        this.prefix = prefix;
    }

    /** The connection reports outages itself. */
    void failed(String message, Throwable cause) {
        if (cause instanceof RedisDownException || !isDue(message, QUIET_MILLIS)) {
            return;
        }
        if (cause instanceof RedisErrorException) {
            LOG.errorf("%s Redis said: %s%s", message, cause.getMessage(), remedy(String.valueOf(cause.getMessage())));
        } else {
            LOG.errorf(cause, "%s The cause: %s", message, cause.getMessage() == null ? cause : cause.getMessage());
        }
    }

    void channelRefused(String error) {
        if (isDue("channel", LONG_QUIET_MILLIS)) {
            LOG.warnf(
                    "Nodes cannot tell each other of changes, so live pages lag by up to quarkus.cerebral.redis.poll-interval. "
                            + "Give the Redis user the rights &%s:* +publish +subscribe +unsubscribe. Redis said: %s",
                    prefix, error);
        }
    }

    /** @param outcome what a script answers when a command failed after the write: that command, a space, and the error */
    void failedAfterWrite(String outcome) {
        String[] parts = outcome.split(" ", 2);
        if (parts[0].equals("PUBLISH")) {
            channelRefused(parts[1]);
        } else if (isDue(parts[0], LONG_QUIET_MILLIS)) {
            LOG.warnf(
                    "A turn was stored, but Redis refused to tidy up, so it will fill. Its user needs the right +%s. Redis said: %s",
                    parts[0].toLowerCase(Locale.ROOT), parts[1]);
        }
    }

    private String remedy(String error) {
        if (error.contains("OOM ")) {
            return " Raise its maxmemory.";
        }
        return error.startsWith("NOPERM") && error.contains(" key")
                ? ". Give the Redis user the right ~" + prefix + ":*"
                : "";
    }

    private boolean isDue(String topic, long quietMillis) {
        long now = System.currentTimeMillis();
        if (now < quietUntil.getOrDefault(topic, 0L)) {
            return false;
        }
        quietUntil.put(topic, now + quietMillis);
        return true;
    }
}
