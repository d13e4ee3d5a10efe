package io.quarkiverse.cerebral.processes;

import static io.quarkiverse.cerebral.Tags.state;

import io.quarkiverse.cerebral.State;
import jakarta.inject.Inject;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Reads the session on an event loop, in front of a resource that knows nothing of it. */
public class NotesFilter {

    @Inject
    State state;

    @ServerRequestFilter(nonBlocking = true, priority = Priorities.USER + 1)
    Optional<Response> countNotes(ContainerRequestContext request) {
        return request.getUriInfo().getQueryParameters().containsKey("notes")
                ? Optional.of(Response.ok(String.valueOf(state.get(state("notes.count"))))
                        .build())
                : Optional.empty();
    }
}
