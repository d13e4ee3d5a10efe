package io.quarkiverse.cerebral.runtime.redis.connection;

/** Tells a caller that Redis could not be reached. The command may have run all the same, if it had been sent. */
public final class RedisDownException extends RuntimeException {

    private static final long serialVersionUID = 1;

    RedisDownException(String reason) {
        super(reason, null, false, false);
    }
}
