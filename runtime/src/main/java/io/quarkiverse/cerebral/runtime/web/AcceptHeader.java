package io.quarkiverse.cerebral.runtime.web;

import io.vertx.ext.web.MIMEHeader;
import io.vertx.ext.web.RoutingContext;

/** Reads from a request's Accept header whether the client wants HTML or JSON. A wildcard asks for neither. */
final class AcceptHeader {

    private AcceptHeader() {}

    /** Whether it wants JSON more than HTML. */
    static boolean json(RoutingContext http) {
        return weight(http, "application/json") > weight(http, "text/html");
    }

    /** Whether it wants HTML, and JSON no more than that. */
    static boolean html(RoutingContext http) {
        float html = weight(http, "text/html");
        return html > 0 && html >= weight(http, "application/json");
    }

    private static float weight(RoutingContext http, String type) {
        for (MIMEHeader accepted : http.parsedHeaders().accept()) {
            if (accepted.value().equalsIgnoreCase(type)) {
                return accepted.weight();
            }
        }
        return 0;
    }
}
