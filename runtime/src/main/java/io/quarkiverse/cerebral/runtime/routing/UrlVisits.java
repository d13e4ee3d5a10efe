package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.runtime.routing.Navigator.Move;
import io.smallrye.mutiny.Uni;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * Routes the URLs that a visitor brings to an app: by a request, a link, or the back and forward buttons. Thread-safe.
 *
 * <p>A visit fails with the refusal of {@link AddressBar#authorize}, with an {@code InvalidPropsException}, or with the
 * unhandled error of its signal, which the engine has logged. Cancelling one cancels its signal, unless that has a wider
 * scope.
 */
public final class UrlVisits {

    private final Navigator navigator;
    private final NavigationOrder order;
    private final RouterOptions options;

    UrlVisits(Navigator navigator, RouterOptions options) {
        this.navigator = navigator;
        this.order = navigator.order;
        this.options = options;
    }

    /** Routes a request's own URL, which the caller has authorized, and gives the route that the app ends up at. */
    public void arrive(RouteMatch match, Consumer<RouteMatch> arrived, Consumer<Throwable> failed) {
        if (options.preventAutostart()) {
            order.show(match);
            arrived.accept(match);
            return;
        }
        Navigation navigation = new Navigation(navigator, match, null);
        try {
            navigation.read();
            navigator.take(navigation, match.url(), Move.NONE);
            navigation.attend(false, null, error -> {
                if (error != null) {
                    failed.accept(error);
                } else if (order.isLatest(navigation)) {
                    arrived.accept(match);
                } else {
                    order.settled()
                            .subscribe()
                            .with(done -> arrived.accept(Objects.requireNonNullElse(order.current(), match)), failed);
                }
            });
        } catch (RuntimeException e) {
            failed.accept(e);
        }
    }

    /** Routes the first URL of a live bar. With {@code preventAutostart} it is only authorized, and its view shown. */
    public Uni<VisitResult> start() {
        return Uni.createFrom().deferred(() -> {
            AddressBar own = navigator.requireBar();
            RouteMatch match = navigator.match(own.url());
            if (match == null || !options.preventAutostart()) {
                return visit(own.url());
            }
            return own.authorize(match)
                    .invoke(() -> {
                        order.show(match);
                        own.arrived(match);
                    })
                    .replaceWith(VisitResult.ROUTED);
        });
    }

    /** The bar has moved to this URL. If that is blocked, the caller moves it back. */
    public Uni<VisitResult> visit(String url) {
        return visit(url, () -> {});
    }

    /** Also calls {@code started}, as {@link #restore(String, Runnable)} does. */
    public Uni<VisitResult> visit(String url, Runnable started) {
        return enter(url, Move.NONE, false, started);
    }

    /** As {@link #visit}, for the back and forward buttons: mapped state that the URL lacks is emptied. */
    public Uni<VisitResult> restore(String url) {
        return restore(url, () -> {});
    }

    /** Also calls {@code started} once, when the signal has had its first turn or will have none. */
    public Uni<VisitResult> restore(String url, Runnable started) {
        return enter(url, Move.NONE, true, started);
    }

    /** The visitor follows a link. The bar moves only once the URL is authorized and its values fit. */
    public Uni<VisitResult> follow(String url) {
        return follow(url, () -> {});
    }

    /** Also calls {@code started}, as {@link #restore(String, Runnable)} does. */
    public Uni<VisitResult> follow(String url, Runnable started) {
        return enter(url, Move.PUSH, false, started);
    }

    private Uni<VisitResult> enter(String url, Move move, boolean fromHistory, Runnable started) {
        AtomicBoolean told = new AtomicBoolean();
        Runnable once = () -> {
            if (!told.getAndSet(true)) {
                started.run();
            }
        };
        return Uni.createFrom()
                .deferred(() -> {
                    RouteMatch match = navigator.match(url);
                    if (match != null) {
                        return enter(new Navigation(navigator, match, null), move, fromHistory, once);
                    }
                    boolean blocked = navigator.routes().base().remove(url) != null && !options.allowEscape();
                    return Uni.createFrom().item(blocked ? VisitResult.BLOCKED : VisitResult.IGNORED);
                })
                .onTermination()
                .invoke(once);
    }

    private Uni<VisitResult> enter(Navigation navigation, Move move, boolean fromHistory, Runnable started) {
        RouteMatch match = navigation.match;
        if (move == Move.NONE) {
            navigator.take(navigation, match.url(), move);
        }
        return navigator
                .requireBar()
                .authorize(match)
                .invoke(navigation::read)
                .onFailure()
                .invoke(navigation::refuse)
                .chain(() -> {
                    if (move != Move.NONE) {
                        navigator.take(navigation, match.url(), move);
                    }
                    return navigation.attend(fromHistory, started);
                })
                .replaceWith(VisitResult.ROUTED);
    }
}
