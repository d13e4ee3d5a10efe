package io.quarkiverse.cerebral.runtime.routing;

/** What became of a URL that a visitor went to. */
public enum VisitResult {
    ROUTED,
    /** No route matches, and the visitor is to stay where they were. */
    BLOCKED,
    /** It is none of the router's business: the browser is to load it. */
    IGNORED
}
