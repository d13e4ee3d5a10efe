package io.quarkiverse.cerebral.runtime.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Loads the store's Lua scripts, each of which lies beside this class under its name, and builds their commands. */
enum LuaScript {
    READ,
    COMMIT,
    REMOVE,
    ROSTER,
    TAKE,
    SECRET;

    private final String source;
    private final String sha;

    LuaScript() {
        String file = name().toLowerCase(Locale.ROOT) + ".lua";
        try (InputStream in = Objects.requireNonNull(LuaScript.class.getResourceAsStream(file), file)) {
            source = new String(in.readAllBytes(), UTF_8);
            sha = HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(source.getBytes(UTF_8)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    Request byDigest(List<String> keys, Object[] arguments) {
        return fill(Request.cmd(Command.EVALSHA).arg(sha), keys, arguments);
    }

    Request withSource(List<String> keys, Object[] arguments) {
        return fill(Request.cmd(Command.EVAL).arg(source), keys, arguments);
    }

    private static Request fill(Request request, List<String> keys, Object[] arguments) {
        request.arg(keys.size());
        keys.forEach(request::arg);
        for (Object argument : arguments) {
            if (argument instanceof byte[] bytes) {
                request.arg(bytes);
            } else {
                request.arg(argument.toString());
            }
        }
        return request;
    }
}
