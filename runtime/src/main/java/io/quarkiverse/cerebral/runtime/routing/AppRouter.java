package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.router.RouteDefinition;
import io.quarkiverse.cerebral.router.Router;
import io.quarkiverse.cerebral.runtime.engine.App;
import io.quarkiverse.cerebral.runtime.engine.StepContext;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.url.Percent;
import io.quarkiverse.cerebral.runtime.url.Url;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The public router of one app: it checks what it is given, and leaves the rest to the navigator. */
record AppRouter(Navigator navigator, App app) implements Router {

    /** Browsers read a backslash as a slash and drop tabs and line breaks, which could turn a path into a host. */
    private static final Pattern MISREAD = Pattern.compile("[\\\\\\p{Cntrl}]");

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
        Url own = navigator.base().remove(url);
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
        navigator.go(own(url), Navigator.Move.PUSH);
    }

    @Override
    public void redirect(String url) {
        navigator.go(own(url), Navigator.Move.REPLACE);
    }

    @Override
    public void redirectToSignal(String signal, Object props) {
        navigator.goToSignal(app.signal(signal), frozen(props));
    }

    @Override
    public void goToExternal(String url) {
        String encoded = Percent.URL.encode(url);
        if (!isAbsolute(encoded)) {
            throw new IllegalArgumentException(
                    "goToExternal takes an absolute http or https URL, not " + quoted(url) + ".");
        }
        navigator.requireBar().leave(encoded);
    }

    @Override
    public void reload() {
        navigator.route(getUrl(), Navigator.Move.NONE);
    }

    @Override
    public void setUrl(String url) {
        navigator.move(own(url), Navigator.Move.PUSH);
    }

    @Override
    public void addRoutes(RouteDefinition... routes) {
        StepContext step = navigator.step();
        String module = step == null ? "" : step.execution().model().module().toString();
        navigator.add(Arrays.stream(routes)
                .map(route -> new DeclaredRoute("addRoutes", module, Objects.requireNonNull(route, "route")))
                .toList());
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
        String safe = MISREAD.matcher(url).replaceAll(found -> Percent.URL.encode(found.group()));
        if (Url.hasDotSegment(Url.of(safe.stripTrailing()).path())) {
            throw new IllegalArgumentException("A browser would resolve the dots in " + quoted(url) + " away.");
        }
        return navigator.base().add(safe);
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
