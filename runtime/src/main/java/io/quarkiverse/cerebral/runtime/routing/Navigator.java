package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.router.Router;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleChecks;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.props.PropsBinder;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The router of one app: its bar, its routes and its latest navigation. Thread-safe.
 *
 * <p>A navigation fails with the refusal of {@link AddressBar#authorize}, with an {@code InvalidPropsException}, or with the
 * unhandled error of its signal, which the engine has logged. Cancelling one cancels its signal, unless that has a wider scope.
 */
public final class Navigator {

    enum Move {
        NONE,
        PUSH,
        REPLACE
    }

    final App app;
    private final Routing routing;

    // Written under the lock.
    private volatile @Nullable AddressBar bar;
    private volatile AppRoutes routes;
    private volatile @Nullable Navigation latest;
    private volatile @Nullable RouteMatch current;

    // Guarded by this.
    private long taken;
    private long admitted;

    /** The latest navigation, once its state is set. */
    private @Nullable Navigation mapped;

    private @Nullable Follower follower;

    Navigator(Routing routing, App app) {
        this.app = app;
        this.routing = routing;
        RouterOptions options = routing.options();
        this.routes = new AppRoutes(
                routing.table(),
                routing.base(options.mount()),
                options.format(),
                app.engine().schemas());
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
                        ? Base.of(routing.options(), newBar.mount(), newBar.url())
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

    public String mount() {
        return routes.base().mount();
    }

    /** The route of the latest navigation that was let through. */
    public @Nullable RouteMatch current() {
        return current;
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

    /** Routes a request's own URL, which the caller has authorized, and gives the route that the app ends up at. */
    public void arrive(RouteMatch match, Consumer<RouteMatch> arrived, Consumer<Throwable> failed) {
        if (routing.options().preventAutostart()) {
            current = match;
            arrived.accept(match);
            return;
        }
        Navigation navigation = new Navigation(this, match, null);
        try {
            navigation.read();
            take(navigation, match.url(), Move.NONE);
            navigation.attend(false, null, error -> {
                if (error != null) {
                    failed.accept(error);
                } else if (isLatest(navigation)) {
                    arrived.accept(match);
                } else {
                    settled()
                            .subscribe()
                            .with(done -> arrived.accept(Objects.requireNonNullElse(current, match)), failed);
                }
            });
        } catch (RuntimeException e) {
            failed.accept(e);
        }
    }

    /** Answers once no navigation is under way, with the failure of the last one. It may do so on any thread. */
    public Uni<Void> settled() {
        return Uni.createFrom().<Void>emitter(this::settle);
    }

    public boolean isSettled() {
        Navigation last = latest;
        return last == null || last.hasEnded();
    }

    private void settle(UniEmitter<?> emitter) {
        Navigation awaited = latest;
        if (awaited == null) {
            emitter.complete(null);
            return;
        }
        awaited.whenEnded(error -> {
            if (!isLatest(awaited)) {
                settle(emitter);
            } else if (error == null) {
                emitter.complete(null);
            } else {
                emitter.fail(error);
            }
        });
    }

    /** Routes the first URL of a live bar. With {@code preventAutostart} it is only authorized, and its view shown. */
    public Uni<Visit> start() {
        return Uni.createFrom().deferred(() -> {
            AddressBar own = requireBar();
            RouteMatch match = match(own.url());
            if (match == null || !routing.options().preventAutostart()) {
                return visit(own.url());
            }
            return own.authorize(match)
                    .invoke(() -> {
                        current = match;
                        own.arrived(match);
                    })
                    .replaceWith(Visit.ROUTED);
        });
    }

    /** The bar has moved to this URL. If that is blocked, the caller moves it back. */
    public Uni<Visit> visit(String url) {
        return visit(url, () -> {});
    }

    /** Also calls {@code started}, as {@link #restore(String, Runnable)} does. */
    public Uni<Visit> visit(String url, Runnable started) {
        return enter(url, Move.NONE, false, started);
    }

    /** As {@link #visit}, for the back and forward buttons: mapped state that the URL lacks is emptied. */
    public Uni<Visit> restore(String url) {
        return restore(url, () -> {});
    }

    /** Also calls {@code started} once, when the signal has had its first turn or will have none. */
    public Uni<Visit> restore(String url, Runnable started) {
        return enter(url, Move.NONE, true, started);
    }

    /** The visitor follows a link. The bar moves only once the URL is authorized and its values fit. */
    public Uni<Visit> follow(String url) {
        return follow(url, () -> {});
    }

    /** Also calls {@code started}, as {@link #restore(String, Runnable)} does. */
    public Uni<Visit> follow(String url, Runnable started) {
        return enter(url, Move.PUSH, false, started);
    }

    private Uni<Visit> enter(String url, Move move, boolean fromHistory, Runnable started) {
        AtomicBoolean told = new AtomicBoolean();
        Runnable once = () -> {
            if (!told.getAndSet(true)) {
                started.run();
            }
        };
        return Uni.createFrom()
                .deferred(() -> {
                    RouteMatch match = match(url);
                    if (match != null) {
                        return enter(new Navigation(this, match, null), move, fromHistory, once);
                    }
                    boolean blocked = routes.base().remove(url) != null
                            && !routing.options().allowEscape();
                    return Uni.createFrom().item(blocked ? Visit.BLOCKED : Visit.IGNORED);
                })
                .onTermination()
                .invoke(once);
    }

    private Uni<Visit> enter(Navigation navigation, Move move, boolean fromHistory, Runnable started) {
        RouteMatch match = navigation.match;
        if (move == Move.NONE) {
            take(navigation, match.url(), move);
        }
        return requireBar()
                .authorize(match)
                .invoke(navigation::read)
                .onFailure()
                .invoke(navigation::refuse)
                .chain(() -> {
                    if (move != Move.NONE) {
                        take(navigation, match.url(), move);
                    }
                    return navigation.attend(fromHistory, started);
                })
                .replaceWith(Visit.ROUTED);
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
        latest = navigation;
        taken++;
        if (navigation != null) {
            navigation.number = taken;
        }
        if (requireBar().isLive()) {
            app.clearStatus();
        }
        move(url, move);
    }

    /** False if a later navigation was authorized sooner, and has begun. */
    synchronized boolean admit(Navigation navigation) {
        if (navigation.number < admitted) {
            return false;
        }
        admitted = navigation.number;
        current = navigation.match;
        return true;
    }

    boolean hasNavigated() {
        return latest != null;
    }

    boolean isLatest(Navigation navigation) {
        return navigation.equals(latest);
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
            if (!isLatest(navigation) || navigation.equals(mapped)) {
                return;
            }
            mapped = navigation;
            if (requireBar().isLive()) {
                follower = new Follower(this, route, navigation.mappedProps());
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
