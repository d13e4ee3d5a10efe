package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.runtime.keyed.PageNavigation;
import io.smallrye.mutiny.Uni;
import java.util.concurrent.CancellationException;

/** Lets the broadcasts of keyed modules wait for a page's navigations, and route its URL again when one was missed. */
public record NavigatorForBroadcasts(Navigator navigator) implements PageNavigation {

    @Override
    public Uni<?> settled() {
        return navigator.settled();
    }

    @Override
    public Uni<?> routeAgain() {
        AddressBar bar = navigator.requireBar();
        return navigator
                .visits()
                .visit(bar.url())
                .onFailure(failure -> !(failure instanceof CancellationException))
                .invoke(bar::failed);
    }
}
