package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.runtime.forms.PageFeedback;
import io.quarkiverse.cerebral.runtime.scope.Apps;
import io.quarkiverse.cerebral.runtime.scope.RequestContexts;
import io.quarkiverse.cerebral.runtime.session.OneTimeValues;
import io.quarkiverse.cerebral.runtime.session.SessionAccess;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.session.Signer;
import io.quarkiverse.cerebral.runtime.url.PercentEncoding;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Lets a live page do what only an HTTP response can: set cookies, as signing out does, and hand a flash to a page that
 * the browser loads itself. The page sends its browser to a URL here that works once, and redirects to the real target.
 */
@Singleton
public class HandoverEndpoint extends Endpoint {

    static final String PATH = "/cerebral/continue/";

    private static final String KEY_PREFIX = "handover:";
    private static final Problem GONE =
            new Problem(404, "This link has been used, or has expired. Go back and try again.");

    private final OneTimeValues values;
    private final CarriedStateStore carry;
    private final Duration timeout;

    HandoverEndpoint(
            ResponseWriter responses,
            RequestContexts contexts,
            Apps apps,
            Sessions sessions,
            CarriedStateStore carry,
            WebConfig config) {
        super(responses, contexts, apps);
        this.values = sessions.oneTimeValues();
        this.carry = carry;
        this.timeout = config.carryTimeout();
    }

    /**
     * Gives the URL to load in place of the target.
     *
     * @param visitor the key of the page's session
     */
    public Uni<String> urlFor(
            String mount, @Nullable String visitor, String target, List<Cookie> cookies, @Nullable String flash) {
        String key = Signer.randomId();
        JsonObject handover = new JsonObject()
                .put("visitor", visitor)
                .put("target", PercentEncoding.URL.encode(target))
                .put("flash", flash)
                .put(
                        "cookies",
                        new JsonArray(
                                cookies.stream().map(HandoverEndpoint::toJson).toList()));
        return values.put(KEY_PREFIX + key, handover.encode(), timeout).replaceWith(mount + PATH + key);
    }

    void serve(RoutingContext http, String key) {
        http.request().resume();
        if (!http.request().method().equals(HttpMethod.GET) || !key.matches("[\\w-]{24}")) {
            responses.refuse(http, GONE);
            return;
        }
        begin(http, () -> {
            WebRequest web = open(http);
            Uni<@Nullable String> taken = SessionAccess.of(web.app).user().chain(() -> values.take(KEY_PREFIX + key));
            return then(http, taken, handover -> {
                if (handover != null) {
                    return complete(web, new JsonObject(handover));
                }
                responses.refuse(http, GONE);
                return DONE;
            });
        });
    }

    /** A link that was passed to another browser must not sign that in, while signing out has to work in any case. */
    private Uni<Void> complete(WebRequest web, JsonObject handover) {
        String visitor = handover.getString("visitor");
        boolean own =
                visitor != null && visitor.equals(SessionAccess.of(web.app).knownId());
        for (Object each : handover.getJsonArray("cookies")) {
            Cookie cookie = fromJson((JsonObject) each);
            if (own || cookie.getMaxAge() == 0) {
                web.http.response().addCookie(cookie);
            }
        }
        if (own && handover.getString("flash") != null) {
            PageFeedback.of(web.app).announceFlash(handover.getString("flash"));
        }
        String target = handover.getString("target");
        web.http.response().putHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        return then(web.http, carry.leave(web, CarriedState.passedOn(web.app, null), target), left -> {
            responses.seeOther(web, target);
            return DONE;
        });
    }

    private static JsonObject toJson(Cookie cookie) {
        return new JsonObject()
                .put("name", cookie.getName())
                .put("value", cookie.getValue())
                .put("path", cookie.getPath())
                .put("domain", cookie.getDomain())
                .put("maxAge", cookie.getMaxAge())
                .put("secure", cookie.isSecure())
                .put("httpOnly", cookie.isHttpOnly())
                .put(
                        "sameSite",
                        cookie.getSameSite() == null
                                ? null
                                : cookie.getSameSite().name());
    }

    private static Cookie fromJson(JsonObject json) {
        String sameSite = json.getString("sameSite");
        // Without a path a browser would keep it for this URL's folder alone.
        return Cookie.cookie(json.getString("name"), json.getString("value"))
                .setPath(Objects.requireNonNullElse(json.getString("path"), "/"))
                .setDomain(json.getString("domain"))
                .setMaxAge(json.getLong("maxAge"))
                .setSecure(json.getBoolean("secure"))
                .setHttpOnly(json.getBoolean("httpOnly"))
                .setSameSite(sameSite == null ? null : CookieSameSite.valueOf(sameSite));
    }
}
