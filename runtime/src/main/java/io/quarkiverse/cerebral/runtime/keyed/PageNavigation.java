package io.quarkiverse.cerebral.runtime.keyed;

import io.smallrye.mutiny.Uni;

/** What broadcasts need of a page's router. Either {@code Uni} may fail, once the router has reported why. */
public interface PageNavigation {

    /** Answers once no navigation is under way. */
    Uni<?> settled();

    /** Routes the page's URL again. */
    Uni<?> routeAgain();
}
