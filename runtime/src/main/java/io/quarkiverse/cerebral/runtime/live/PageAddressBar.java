package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.routing.AddressBar;
import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import io.quarkiverse.cerebral.runtime.web.ErrorMapping;
import io.quarkus.qute.Template;
import io.smallrye.mutiny.Uni;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;

/** Gives the router the address bar of a live page. Moves show here at once, and in the browser with the next update. */
final class PageAddressBar implements AddressBar {

    private final LivePage page;
    private final String origin;
    private final String mount;
    private final AtomicInteger deciding = new AtomicInteger();
    private final AtomicInteger arriving = new AtomicInteger();
    private final AtomicInteger navigations = new AtomicInteger();
    private volatile String url;

    PageAddressBar(LivePage page, Address address) {
        this.page = page;
        this.origin = address.origin();
        this.mount = address.mount();
        this.url = address.url();
    }

    record Address(String origin, String mount, String url) {}

    @Override
    public String origin() {
        return origin;
    }

    @Override
    public String mount() {
        return mount;
    }

    @Override
    public String url() {
        return url;
    }

    /** The browser has moved by itself. */
    void shows(String shown) {
        url = shown;
    }

    @Override
    public void push(String target) {
        url = target;
        page.updates.move(target, false);
    }

    @Override
    public void replace(String target) {
        url = target;
        page.updates.move(target, true);
    }

    @Override
    public void leave(String target) {
        load(target);
    }

    /** Leaves the URL to the browser. The page lives on if that turns out to be a download. */
    void load(String target) {
        page.exit.load(target);
    }

    @Override
    public void unrouted(String target) {
        if (page.services.routing().options().allowEscape()) {
            load(target);
        }
    }

    /** How many have begun so far. */
    int navigations() {
        return navigations.get();
    }

    /** Whether a navigation waits to be authorised, so that its signal has not started. */
    boolean isDeciding() {
        return deciding.get() > 0;
    }

    /** Whether a navigation has ended, and the page's loop has yet to hear of its view. */
    boolean isArriving() {
        return arriving.get() > 0;
    }

    @Override
    public Uni<Void> authorize(RouteMatch target) {
        return Uni.createFrom().deferred(() -> {
            if (!page.services.routing().options().onlyHash() && page.client().isForResource(target, mount)) {
                load(target.url());
                return Uni.createFrom().failure(new CancellationException("A REST resource serves this URL."));
            }
            navigations.incrementAndGet();
            deciding.incrementAndGet();
            return page.client()
                    .mayVisit(target)
                    .onFailure(ErrorMapping::isRefusal)
                    // Only a real request can be answered with a challenge or a login page.
                    .invoke(() -> load(target.url()))
                    .onTermination()
                    .invoke(() -> page.later(deciding::decrementAndGet));
        });
    }

    @Override
    public void arrived(RouteMatch target) {
        String view = target.route().view();
        if (view != null) {
            Template template = page.services.htmlViews().apply(view);
            if (template == null) {
                load(target.url());
            } else {
                arriving.incrementAndGet();
                page.updates.show(template);
                page.later(arriving::decrementAndGet);
            }
        }
    }

    @Override
    public void failed(Throwable failure) {
        if (ErrorMapping.isAnsweredByRest(failure)) {
            load(url);
        } else if (!ErrorMapping.isRefusal(failure)) {
            page.updates.fail(failure);
        }
    }
}
