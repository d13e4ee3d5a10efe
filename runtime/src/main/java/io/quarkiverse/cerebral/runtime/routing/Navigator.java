package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.router.Router;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleChecks;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.forms.PageFeedback;
import io.quarkiverse.cerebral.runtime.props.PropsBinder;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The router of one app: it holds the address bar and the routes, and keeps the bar in step with signals and mapped
 * state. {@link UrlVisits} takes the visitor's URLs, and {@link AppRouter} the moves that code asks for. Thread-safe.
 */
public final class Navigator {

    enum Move {
        NONE,
        PUSH,
        REPLACE
    }

    final App app;
    final NavigationOrder order = new NavigationOrder();
    private final Routing routing;

    // Written under the lock.
    private volatile @Nullable AddressBar bar;
    private volatile AppRoutes routes;

    /** The latest navigation, once its state is set. Guarded by this, like its follower. */
    private @Nullable Navigation mapped;

    private @Nullable MappedStateFollower follower;

    Navigator(Routing routing, App app) {
        this.app = app;
        this.routing = routing;
        RouterOptions options = routing.options();
        this.routes = new AppRoutes(
                routing.table(), routing.base(options.mount()), options.format(), routing.binder(app.engine()));
    }

    public static Navigator of(App app) {
        Navigator known = app.attachment(Navigator.class);
        return known != null ? known : Routing.of(app.engine()).navigator(app);
    }

    /** Gives the app a bar, or another one. Nothing is routed; a live bar follows the current route's state from now on. */
    public synchronized Navigator attach(AddressBar newBar) {
        bar = newBar;
        routes = routes.under(
                newBar.isLive()
                        ? BaseUrl.of(routing.options(), newBar.mount(), newBar.url())
                        : routing.base(newBar.mount()));
        Navigation followed = mapped;
        stopFollowing();
        RouteMatch shown = followed == null ? null : match(newBar.url());
        if (followed != null && shown != null && shown.route().equals(followed.match.route())) {
            followState(followed);
        }
        return this;
    }

    public @Nullable AddressBar bar() {
        return bar;
    }

    public Router router() {
        return new AppRouter(this, app);
    }

    public UrlVisits visits() {
        return new UrlVisits(this, routing.options());
    }

    public String mount() {
        return routes.base().mount();
    }

    /** The route of the latest navigation that was let through. */
    public @Nullable RouteMatch current() {
        return order.current();
    }

    /** Matches a URL as the browser sees it, with the routes that this app added. */
    public @Nullable RouteMatch match(String url) {
        return routes.match(url);
    }

    public @Nullable RouteEntry routeOf(String signal) {
        return routes.table().routeOf(signal);
    }

    /**
     * Where a signal leads when it starts with these props; null if it has no route.
     *
     * @throws IllegalArgumentException if its URL cannot be written
     */
    public @Nullable RouteMatch target(String signal, Dict props) {
        RouteEntry route = routeOf(signal);
        return route == null ? null : routes.address(route, props, reader());
    }

    /** As {@link Router#getSignalUrl}, with mapped state from the given reader. */
    public String signalUrl(String signal, Dict props, Reader state) {
        RouteEntry route = routeOf(signal);
        if (route == null) {
            throw new IllegalArgumentException(
                    app.findSignal(signal) == null
                            ? ModuleChecks.unknownSignal(app.modules(), signal)
                            : signal + " has no route, and so no URL. Give it a @Route.");
        }
        return routes.link(route, props, state);
    }

    /** Answers once no navigation is under way, with the failure of the last one. It may do so on any thread. */
    public Uni<Void> settled() {
        return order.settled();
    }

    public boolean isSettled() {
        return order.isSettled();
    }

    /** In the first turn of each signal. */
    void started(Run run) {
        RouteEntry route = routeOf(run.signal());
        if (route == null) {
            return;
        }
        Navigation known = run.attachment(Navigation.class);
        AddressBar own = bar;
        if (known != null) {
            known.signalStarts(run);
        } else if (own != null && own.isLive() && !app.request().isClosed()) {
            RouteMatch match = routes.address(route, run.initialProps(), app.reader());
            Navigation navigation = new Navigation(this, match, Navigation.chainOf(run.caller()));
            takeWritten(navigation.giving(run.initialProps()));
            navigation.accompany(run);
            followState(navigation);
        }
    }

    synchronized void takeWritten(Navigation navigation) {
        RouteMatch match = navigation.match;
        take(navigation, match.url(), match.meansTheSameAs(match(requireBar().url())) ? Move.NONE : Move.PUSH);
    }

    /** Makes it the latest navigation. The route that is left stops following its state before any is set. */
    synchronized void take(@Nullable Navigation navigation, String url, Move move) {
        stopFollowing();
        order.take(navigation);
        if (requireBar().isLive()) {
            app.clearStatus();
            PageFeedback feedback = PageFeedback.find(app);
            if (feedback != null) {
                feedback.navigationBegan();
            }
        }
        move(url, move);
    }

    synchronized void move(String url, Move move) {
        AddressBar own = requireBar();
        if (move == Move.PUSH && !url.equals(own.url())) {
            own.push(url);
        } else if (move == Move.REPLACE && !url.equals(own.url())) {
            own.replace(url);
        }
    }

    /** The navigation's state is set, so its URL follows that from now on. */
    void followState(Navigation navigation) {
        RouteEntry route = navigation.match.route();
        if (route.mapping().keys.isEmpty()) {
            return;
        }
        synchronized (this) {
            if (!order.isLatest(navigation) || navigation.equals(mapped)) {
                return;
            }
            mapped = navigation;
            if (requireBar().isLive()) {
                follower = new MappedStateFollower(this, route, navigation.mappedProps());
                follower.begin(navigation.isFromUrl() ? null : navigation.match.url());
            }
        }
    }

    private void stopFollowing() {
        if (follower != null) {
            follower.close();
        }
        follower = null;
        mapped = null;
    }

    synchronized void add(List<DeclaredRoute> added) {
        routes = routes.adding(app.modules(), added);
    }

    synchronized void mounting(ModuleNode root, Path path) {
        routes = routes.mounting(root, path);
        if (mapped != null && mapped.match.route().mapping().module.startsWith(path)) {
            stopFollowing();
        }
    }

    AddressBar requireBar() {
        AddressBar own = bar;
        if (own == null) {
            throw new MisuseException("There is no address here: no request or live page led to this call.");
        }
        return own;
    }

    AppRoutes routes() {
        return routes;
    }

    PropsBinder binder() {
        return routing.binder(app.engine());
    }

    /**
     * Calls back once the calling signal has ended, and those that wait for it, with whether that failed. Outside a signal
     * it does so at once.
     */
    public void afterSignal(Consumer<Boolean> task) {
        StepContext step = step();
        if (step == null) {
            task.accept(false);
            return;
        }
        Run outermost = step.execution();
        for (StepContext caller = outermost.caller();
                caller != null && !outermost.isSent();
                caller = outermost.caller()) {
            outermost = caller.execution();
        }
        Run awaited = outermost;
        awaited.onEnd(() -> task.accept(awaited.status() == Run.Status.FAILED));
    }

    /** The latest navigation has ended well. */
    void arrived(RouteMatch match) {
        PageFeedback feedback = PageFeedback.find(app);
        if (feedback != null) {
            feedback.showFlash();
        }
        requireBar().arrived(match);
    }

    /** The calling action, if it is one of this app. */
    @Nullable
    StepContext step() {
        StepContext step = StepContext.current();
        return step != null && step.app().equals(app) ? step : null;
    }

    /** Sees the writes of the calling action's turn, and the request's state even from a wider scope. */
    Reader reader() {
        StepContext step = step();
        return step == null ? app.reader() : new Reader(step, Scope.REQUEST, Path.ROOT, Dict.EMPTY);
    }
}
