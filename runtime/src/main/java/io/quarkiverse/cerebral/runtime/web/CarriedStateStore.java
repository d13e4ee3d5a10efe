package io.quarkiverse.cerebral.runtime.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.session.OneTimeValues;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.session.Signer;
import io.quarkiverse.cerebral.runtime.url.PercentEncoding;
import io.quarkiverse.cerebral.runtime.url.Url;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Takes what a plain form changed in the request scope to the page that its redirect leads to. The cookie holds a random key
 * and a hash of that page's path, so that a request for anything else leaves the changes waiting.
 *
 * <p>The form's signal has done its work by then, so trouble here costs only the changes, and never the response.
 */
@Singleton
class CarriedStateStore {

    private static final Logger LOG = Logger.getLogger("io.quarkiverse.cerebral");
    private static final String COOKIE = "cerebral-carry";
    private static final String KEY_PREFIX = "carry:";
    private static final Pattern VALUE = Pattern.compile("([\\w-]{24})\\.([0-9a-f]{1,8})");

    private final OneTimeValues stash;
    private final Duration timeout;
    private final long maxSize;

    CarriedStateStore(Sessions sessions, WebConfig config) {
        this.stash = sessions.oneTimeValues();
        this.timeout = config.carryTimeout();
        this.maxSize = config.carryMaxSize().asLongValue();
    }

    /** Leaves the changes for the page at that location, and says whether they wait there. */
    Uni<Boolean> leave(WebRequest web, @Nullable String changes, String location) {
        if (changes == null || !location.startsWith("/")) {
            return Uni.createFrom().item(false);
        }
        if (changes.getBytes(UTF_8).length > maxSize) {
            LOG.warnf(
                    "A form's changes are larger than %d bytes (quarkus.cerebral.web.carry-max-size), so the next page"
                            + " starts without them.",
                    maxSize);
            return Uni.createFrom().item(false);
        }
        String key = Signer.randomId();
        return stash.put(KEY_PREFIX + key, changes, timeout)
                .invoke(() -> setCookie(web, key + "." + hashOf(location), Math.max(1, timeout.toSeconds())))
                .replaceWith(true)
                .onFailure()
                .recoverWithItem(failure -> {
                    warn(failure);
                    return false;
                });
    }

    static boolean mayWaitFor(HttpServerRequest request) {
        return request.headers().contains(HttpHeaders.COOKIE) && request.getCookie(COOKIE) != null;
    }

    /** Puts the changes that wait for this page into its state, and gives them, or null. Null itself if none can wait. */
    @Nullable
    Uni<@Nullable String> collect(WebRequest web) {
        HttpServerRequest request = web.http.request();
        Cookie cookie = mayWaitFor(request) ? request.getCookie(COOKIE) : null;
        Matcher value = cookie == null ? null : VALUE.matcher(cookie.getValue());
        if (value == null
                || !value.matches()
                || !request.method().equals(HttpMethod.GET)
                || !value.group(2).equals(hashOf(web.bar.url()))) {
            return null;
        }
        setCookie(web, "", 0);
        return stash.take(KEY_PREFIX + value.group(1))
                .onItem()
                .ifNotNull()
                .invoke(changes -> CarriedState.restoreFeedback(changes, web.app))
                .onItem()
                .ifNotNull()
                .call(changes -> web.app
                        .prepare(
                                "changes of a form",
                                Scope.REQUEST,
                                step -> ((StepContext) step).replay(CarriedState.read(changes)))
                        .toUni())
                .onFailure()
                .recoverWithItem(failure -> {
                    warn(failure);
                    return null;
                });
    }

    private static void warn(Throwable failure) {
        LOG.warnf("A page starts without the changes of the form before it: %s", failure.getMessage());
    }

    private static void setCookie(WebRequest web, String value, long seconds) {
        web.markPersonal();
        if (ResponseWriter.isOver(web.http)) {
            return;
        }
        web.http
                .response()
                .addCookie(cookie(web.http, web.bar.mount(), COOKIE, value).setMaxAge(seconds));
    }

    /** A cookie for the whole application that no script reads. */
    static Cookie cookie(RoutingContext http, String mount, String name, String value) {
        return Cookie.cookie(name, value)
                .setPath(mount.isEmpty() || mount.contains(";") ? "/" : mount)
                .setHttpOnly(true)
                .setSameSite(CookieSameSite.LAX)
                .setSecure("https".equalsIgnoreCase(http.request().scheme()));
    }

    /** The same however a browser or Quarkus respells the path. */
    private static String hashOf(String url) {
        String path = Url.of(url).path();
        return Integer.toHexString(Objects.requireNonNullElse(PercentEncoding.decode(path), path)
                .replace("/", "")
                .hashCode());
    }
}
