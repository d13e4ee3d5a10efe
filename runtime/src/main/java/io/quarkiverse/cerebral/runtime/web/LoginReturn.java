package io.quarkiverse.cerebral.runtime.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.url.PercentEncoding;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Base64;
import java.util.Objects;

/**
 * Brings a visitor who had to sign in before posting a form back to the form's page. Every login mechanism returns to the
 * URL that it refused, which is the signal's. So the refusal notes the page in a cookie, and a GET of that URL leads there.
 */
@Singleton
class LoginReturn {

    private static final String COOKIE = "cerebral-return";

    /** With this a live page, whose socket can get no challenge, asks for one and names itself. */
    private static final String PARAMETER = "return=";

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

    /** Answers the GET of a signal that leads to a login, or follows one. False for any other request. */
    boolean serve(RoutingContext http) {
        if (!http.request().method().equals(HttpMethod.GET)) {
            return false;
        }
        Cookie noted = http.request().getCookie(COOKIE);
        String query = Objects.requireNonNullElse(http.request().query(), "");
        String asked = query.startsWith(PARAMETER) ? PercentEncoding.decode(query.substring(PARAMETER.length())) : null;
        String page = asked != null ? asked : noted == null ? "" : decoded(noted.getValue());
        // Both are the client's word, so they must name a path of this site.
        if (!page.matches("/(?![/\\\\])[!-~]*")) {
            return false;
        }
        if (asked == null) {
            http.response().addCookie(cookie(http, "").setMaxAge(0));
            redirect(http, page);
            return true;
        }
        QuarkusHttpUser.getSecurityIdentity(http, null)
                .subscribe()
                .with(
                        identity -> {
                            if (identity == null || identity.isAnonymous()) {
                                http.fail(new UnauthorizedException());
                            } else {
                                redirect(http, page);
                            }
                        },
                        http::fail);
        return true;
    }

    private static void redirect(RoutingContext http, String page) {
        http.response()
                .setStatusCode(303)
                .putHeader(HttpHeaders.CACHE_CONTROL, "no-store")
                .putHeader(HttpHeaders.LOCATION, page)
                .end();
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
