package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;

/** Renders views. There is one when the application has Qute. */
public interface ViewRenderer {

    /** Lets the views of an app follow what its request asks for. Call before the first is rendered. */
    void prepare(App app, RoutingContext http);

    Uni<String> render(String view, App app);

    /** The media type of what the view renders, without a charset. */
    String contentType(String view);

    static String needsQute(String view) {
        return "The view \"" + view + "\" needs the extension io.quarkus:quarkus-qute. Add it.";
    }
}
