package io.quarkiverse.cerebral.runtime.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Base64;

/**
 * Brings a visitor who had to sign in before posting a form back to the form's page. Every login mechanism returns to the
 * URL that it refused, which is the signal's. So the refusal notes the page in a cookie, and a GET of that URL leads there.
 */
@Singleton
class LoginReturn {

    private static final String COOKIE = "cerebral-return";

    /** Browsers drop a cookie of more than 4 KB. */
    private static final int LONGEST_URL = 2500;

    private final PathPrefix prefix;
    private final AccessControl access;
    private final Routing routing;

    LoginReturn(PathPrefix prefix, AccessControl access, Routing routing) {
        this.prefix = prefix;
        this.access = access;
        this.routing = routing;
    }

    /** Runs before Quarkus Security, whose HTTP permissions refuse a request before any route sees it. */
    void watch(RoutingContext http) {
        if (http.request().method().equals(HttpMethod.POST) && SignalEndpoint.isBrowsersForm(http)) {
            http.addHeadersEndHandler(now -> noteIfChallenged(http));
        }
        http.next();
    }

    private void noteIfChallenged(RoutingContext http) {
        int status = http.response().getStatusCode();
        if ((status == 302 || status == 303) && !isOurRedirect(http)) {
            String page = new RequestAddressBar(http, prefix, access, routing).url();
            page = page.length() > LONGEST_URL ? routing.home(prefix.of(http.request())) : page;
            http.response()
                    .addCookie(
                            cookie(http, Base64.getUrlEncoder().withoutPadding().encodeToString(page.getBytes(UTF_8))));
        }
    }

    private static boolean isOurRedirect(RoutingContext http) {
        return http.get(WebRequest.KEY) instanceof WebRequest web
                && web.isAnswered()
                && http.response().getStatusCode() == 303;
    }

    /** Answers the GET of a signal that follows a login. False for any other request. */
    boolean serve(RoutingContext http) {
        Cookie noted =
                http.request().method().equals(HttpMethod.GET) ? http.request().getCookie(COOKIE) : null;
        String page = noted == null ? "" : decoded(noted.getValue());
        // The cookie is the client's word, so it must name a path of this site.
        if (!page.matches("/(?![/\\\\])[!-~]*")) {
            return false;
        }
        http.response()
                .addCookie(cookie(http, "").setMaxAge(0))
                .setStatusCode(303)
                .putHeader(HttpHeaders.CACHE_CONTROL, "no-store")
                .putHeader(HttpHeaders.LOCATION, page)
                .end();
        return true;
    }

    private static String decoded(String value) {
        try {
            return new String(Base64.getUrlDecoder().decode(value), UTF_8);
        } catch (IllegalArgumentException e) {
            return "";
        }
    }

    private Cookie cookie(RoutingContext http, String value) {
        return CarriedStateStore.cookie(http, prefix.of(http.request()), COOKIE, value);
    }
}
