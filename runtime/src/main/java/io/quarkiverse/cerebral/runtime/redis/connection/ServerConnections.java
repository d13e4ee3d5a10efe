package io.quarkiverse.cerebral.runtime.redis.connection;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Holds one {@link ServerConnection} for each server that has been asked for, until the server leaves the topology. */
final class ServerConnections {

    private final ClientFactory clients;
    private final Consumer<ServerAddress> onOpened;
    private final Map<ServerAddress, ServerConnection> connections = new HashMap<>();

    ServerConnections(ClientFactory clients, Consumer<ServerAddress> onOpened) {
        this.clients = clients;
        this.onOpened = onOpened;
    }

    ServerConnection to(ServerAddress server) {
        return connections.computeIfAbsent(
                server, missing -> new ServerConnection(clients, server, () -> onOpened.accept(server)));
    }

    void tick(Set<ServerAddress> known) {
        for (ServerConnection connection : List.copyOf(connections.values())) {
            connection.tick();
            if (connection.isIdle() && !known.contains(connection.server)) {
                connections.remove(connection.server);
                connection.close();
            }
        }
    }

    void close() {
        List.copyOf(connections.values()).forEach(ServerConnection::close);
    }
}
