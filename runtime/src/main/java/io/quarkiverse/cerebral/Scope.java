package io.quarkiverse.cerebral;

/** Who shares a module's state, from narrow to wide. A signal reads its scope and wider ones, and writes only its own. */
public enum Scope {
    /** One for each request, or for a live page while it stays connected. */
    REQUEST,
    /** One for each visitor, known by a cookie. */
    SESSION,
    /** One for the application, across all nodes. */
    APPLICATION
}
