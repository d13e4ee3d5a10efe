package io.quarkiverse.cerebral.benchmarks.live;

import io.quarkus.qute.Qute;
import io.quarkus.websockets.next.OpenConnections;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.concurrent.atomic.AtomicInteger;

/** The baseline for {@link HallModule}: renders the same HTML once, and broadcasts it with WebSockets Next. */
@Path("/by-hand/sold")
public class BroadcastResource {

    private final AtomicInteger sold = new AtomicInteger();
    private final OpenConnections sockets;

    BroadcastResource(OpenConnections sockets) {
        this.sockets = sockets;
    }

    @POST
    public Uni<Void> sold() {
        String html = Qute.fmt("<p>{} sold</p>", sold.incrementAndGet());
        return sockets.stream()
                .filter(socket -> socket.endpointId().equals(BroadcastSocket.ID))
                .findAny()
                .orElseThrow()
                .broadcast()
                .sendText(html);
    }
}
