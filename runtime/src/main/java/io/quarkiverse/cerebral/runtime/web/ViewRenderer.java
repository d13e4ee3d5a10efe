package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.smallrye.mutiny.Uni;

/** Renders views. There is one when the application has Qute. */
public interface ViewRenderer {

    Uni<String> render(String view, App app);

    /** The media type of what the view renders, without a charset. */
    String contentType(String view);

    static String needsQute(String view) {
        return "The view \"" + view + "\" needs the extension io.quarkus:quarkus-qute. Add it.";
    }
}
