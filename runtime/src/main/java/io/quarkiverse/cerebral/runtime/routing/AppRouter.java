package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.router.RouteDefinition;
import io.quarkiverse.cerebral.router.Router;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.forms.PageFeedback;
import io.quarkiverse.cerebral.runtime.routing.Navigator.Move;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.url.PercentEncoding;
import io.quarkiverse.cerebral.runtime.url.Url;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Implements {@link Router} for one app: the navigations that signals and beans ask for. */
record AppRouter(Navigator navigator, App app) implements Router {

    /**
     * Browsers read a backslash as a slash and drop tabs and line breaks, which could turn a path into a host. The other
     * marks, and a percent sign that begins no escape, they send as they are, and Quarkus refuses such a request.
     */
    private static final Pattern MISREAD = Pattern.compile("[\\\\\\p{Cntrl}|^`{}]|%(?!\\p{XDigit}{2})");

    private static final int MAX_QUOTED = 100;

    @Override
    public String getOrigin() {
        return navigator.requireBar().origin();
    }

    @Override
    public String getUrl() {
        return navigator.requireBar().url();
    }

    @Override
    public String getPath() {
        String url = getUrl();
        Url own = navigator.routes().base().remove(url);
        if (own != null) {
            return own.path();
        }
        String path = Url.of(url).path();
        return path.startsWith(navigator.mount() + "/")
                ? path.substring(navigator.mount().length())
                : path;
    }

    @Override
    public @Nullable Map<String, @Nullable Object> getValues() {
        RouteMatch match = navigator.match(getUrl());
        return match == null ? null : app.engine().converter().freezeObject(match.values(), "the URL", null);
    }

    @Override
    public String getSignalUrl(String signal, Object props) {
        return navigator.signalUrl(signal, frozen(props), navigator.reader());
    }

    @Override
    public void goTo(String url) {
        go(own(url), Move.PUSH);
    }

    @Override
    public void redirect(String url) {
        go(own(url), Move.REPLACE);
    }

    @Override
    public void redirectToSignal(String signal, Object props) {
        Dict given = frozen(props);
        RouteEntry route = navigator.routeOf(signal);
        if (route == null) {
            app.send(signal, given);
        } else if (redirects()) {
            navigator.requireBar().redirect(address(route, given).url());
        } else {
            Dict bound = app.engine().bind(app.signal(signal), given);
            Navigation navigation = caused(address(route, bound)).giving(bound);
            navigator.takeWritten(navigation);
            navigation.launch(false);
        }
    }

    @Override
    public void goToExternal(String url) {
        String encoded = PercentEncoding.URL.encode(url);
        if (!isAbsolute(encoded)) {
            throw new IllegalArgumentException(
                    "goToExternal takes an absolute http or https URL, not " + quoted(url) + ".");
        }
        navigator.requireBar().leave(encoded);
    }

    @Override
    public void flash(String message) {
        PageFeedback feedback = PageFeedback.of(app);
        feedback.announceFlash(Objects.requireNonNull(message, "message"));
        if (navigator.requireBar().isLive()) {
            // The signal may yet redirect, and the message is meant for the page at which it ends up.
            navigator.afterSignal(failed -> {
                if (failed) {
                    feedback.dropAnnouncedFlash();
                } else {
                    navigator.settled().subscribe().with(done -> feedback.showFlash(), failure -> {});
                }
            });
        } else {
            feedback.showFlash();
        }
    }

    @Override
    public void reload() {
        route(getUrl(), Move.NONE);
    }

    @Override
    public void setUrl(String url) {
        navigator.move(own(url), Move.PUSH);
    }

    @Override
    public void dispatchEvent(String name, @Nullable Object detail) {
        String json = EventDetail.asJson(detail, app, Objects.requireNonNullElseGet(navigator.step(), app::reader));
        PageEvents.of(app).dispatch(new PageEvents.PageEvent(Objects.requireNonNull(name, "name"), json));
    }

    @Override
    public void addRoutes(RouteDefinition... routes) {
        StepContext step = navigator.step();
        String module = step == null ? "" : step.execution().model().module().toString();
        navigator.add(Arrays.stream(routes)
                .map(route -> new DeclaredRoute("addRoutes", module, Objects.requireNonNull(route, "route")))
                .toList());
    }

    private void go(String url, Move move) {
        if (redirects()) {
            navigator.requireBar().redirect(url);
        } else {
            route(url, move);
        }
    }

    /** No server sees a fragment, so a page's request that was redirected to one would come back the same. */
    private boolean redirects() {
        return !navigator.requireBar().isLive()
                && !(navigator.routes().base().onlyHash() && navigator.order.hasNavigated());
    }

    private void route(String url, Move move) {
        RouteMatch match = navigator.match(url);
        if (match != null) {
            Navigation navigation = caused(match);
            navigator.take(navigation, url, move);
            navigation.launch(true);
        } else if (move != Move.NONE) {
            navigator.take(null, url, move);
            navigator.requireBar().unrouted(url);
        }
    }

    private Navigation caused(RouteMatch match) {
        RedirectChain chain = Navigation.chainOf(navigator.step());
        if (chain != null) {
            chain.add(
                    match.url(), navigator.requireBar().isLive() ? app.engine().scheduler() : null);
        }
        return new Navigation(navigator, match, chain);
    }

    private RouteMatch address(RouteEntry route, Dict props) {
        return navigator.routes().address(route, props, navigator.reader());
    }

    private Dict frozen(Object props) {
        return app.engine().converter().freezeObject(props, "props", navigator.step());
    }

    /** A URL as routes see it, made into what the bar shows. */
    private String own(String url) {
        if (!url.startsWith("/") || url.startsWith("//")) {
            throw new IllegalArgumentException("A URL must start with one slash, but this is " + quoted(url)
                    + ". To leave the site, use goToExternal.");
        }
        String safe = MISREAD.matcher(url).replaceAll(found -> PercentEncoding.URL.encode(found.group()));
        String path = Url.of(safe).path();
        safe = path.replace("[", "%5B").replace("]", "%5D") + safe.substring(path.length());
        if (Url.hasDotSegment(Url.of(safe.stripTrailing()).path())) {
            throw new IllegalArgumentException("A browser would resolve the dots in " + quoted(url) + " away.");
        }
        return navigator.routes().base().add(safe);
    }

    private static boolean isAbsolute(String url) {
        try {
            URI uri = new URI(url);
            return uri.getRawAuthority() != null
                    && ("https".equalsIgnoreCase(uri.getScheme()) || "http".equalsIgnoreCase(uri.getScheme()));
        } catch (URISyntaxException e) {
            return false;
        }
    }

    /** The text may come from a visitor, and the message goes to the log. */
    static String quoted(String text) {
        return Json.write(text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text);
    }
}
