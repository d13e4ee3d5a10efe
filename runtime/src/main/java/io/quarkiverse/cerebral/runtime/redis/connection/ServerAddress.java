package io.quarkiverse.cerebral.runtime.redis.connection;

import io.vertx.redis.client.impl.RedisURI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says where one Redis server is and how to sign in there. Its text leaves the password out, for logs. */
record ServerAddress(String url) {

    private static final Pattern URL = Pattern.compile("(\\w+://(?:[^/?]*@)?)([^/?]*?)(?::\\d+)?([/?].*)?");

    /** Another server with the same scheme, credentials and database. An empty host means this one's. */
    ServerAddress at(String host, int port) {
        Matcher parts = URL.matcher(url);
        if (!parts.matches()) {
            throw new IllegalArgumentException(this + " is not the address of a Redis server");
        }
        String name = host.isEmpty() ? parts.group(2) : host.contains(":") ? '[' + host + ']' : host;
        return new ServerAddress(parts.group(1) + name + ':' + port + (parts.group(3) == null ? "" : parts.group(3)));
    }

    /** A sentinel has no databases to select. */
    ServerAddress withoutDatabase() {
        return new ServerAddress(new RedisURI(url).baseUri());
    }

    @Override
    public String toString() {
        return new RedisURI(url).socketAddress().toString();
    }
}
