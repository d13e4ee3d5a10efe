package io.quarkiverse.cerebral.runtime.redis.connection;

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
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Builds the commands that run one Lua script, for {@link StoreConnection}. */
public final class LuaScript {

    private static final Pattern FORBIDDEN_LINE =
            Pattern.compile("(?=.*can't run this command).*?user_script:(\\d+)", Pattern.DOTALL);
    private static final Pattern COMMAND = Pattern.compile("redis\\.p?call\\('(\\w+)'");

    private final String source;
    private final String sha;

    private LuaScript(String source, String sha) {
        this.source = source;
        this.sha = sha;
    }

    /** Loads the resource that lies beside the class. */
    public static LuaScript load(Class<?> owner, String file) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(file), file)) {
            byte[] source = in.readAllBytes();
            return new LuaScript(
                    new String(source, UTF_8),
                    HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(source)));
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

    /** Redis before 7.2 gives only the line of a command that the user may not run. */
    RedisErrorException explain(RedisErrorException error) {
        Matcher line = FORBIDDEN_LINE.matcher(RedisErrorException.describe(error));
        if (!line.lookingAt()) {
            return error;
        }
        Matcher command = COMMAND.matcher(source.lines()
                .skip(Long.parseLong(line.group(1)) - 1)
                .findFirst()
                .orElse(""));
        return command.find()
                ? new RedisErrorException("NOPERM the Redis user lacks the right +"
                        + command.group(1).toLowerCase(Locale.ROOT) + ": " + error.getMessage())
                : error;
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
