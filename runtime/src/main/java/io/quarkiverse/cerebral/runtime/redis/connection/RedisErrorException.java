package io.quarkiverse.cerebral.runtime.redis.connection;

import io.vertx.redis.client.Response;

/** Carries an error that Redis answered. The client's own type is no exception, and breaks code that inspects it. */
public final class RedisErrorException extends RuntimeException {

    private static final long serialVersionUID = 1;

    RedisErrorException(String message) {
        super(message, null, false, false);
    }

    /** Turns a failure of the client into Redis's answer, or into the news that there was none. */
    static RuntimeException of(Throwable failure) {
        String message = describe(failure);
        if (message.equals("CONNECTION_CLOSED")) {
            return new RedisDownException("it closed the connection");
        }
        return failure instanceof Response ? new RedisErrorException(message) : new RedisDownException(message);
    }

    static String describe(Throwable failure) {
        return failure.getMessage() == null ? failure.toString() : failure.getMessage();
    }

    /** Whether it has one of the codes. Redis 6 puts the code of an error in a script into the middle. */
    boolean is(String... codes) {
        String message = describe(this);
        for (String code : codes) {
            if (message.startsWith(code + ' ') || message.contains(" -" + code + ' ')) {
                return true;
            }
        }
        return false;
    }
}
