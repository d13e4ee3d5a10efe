package io.quarkiverse.cerebral.runtime.client;

import java.util.List;

/** On whose behalf the provider is used: a running action, or the app of a request. */
interface Caller {

    /** The scope that owns the caller's requests, options and cookies. */
    HttpScope scope();

    /** The scopes whose options apply, from the widest to the caller's own. */
    List<HttpScope> inherited();

    void sendProgress(String signal, int percent);
}
