package io.quarkiverse.cerebral.runtime.redis.connection;

import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the master among servers that replicate without Sentinel, for {@code quarkus.redis.client-type=replication}. */
final class ReplicationTopology extends PolledTopology {

    private static final Pattern MASTER = Pattern.compile("master_host:(\\S+)\\s+master_port:(\\d+)");

    private final Runnable onChange;
    private @Nullable ServerAddress master;

    ReplicationTopology(
            ClientFactory clients, ServerConnections connections, List<ServerAddress> seeds, Runnable onChange) {
        super(clients, connections, seeds);
        this.onChange = onChange;
    }

    @Override
    public @Nullable ServerAddress masterOf(String key) {
        return master;
    }

    @Override
    public Set<ServerAddress> masters() {
        return master == null ? Set.of() : Set.of(master);
    }

    @Override
    Request question() {
        return Request.cmd(Command.INFO).arg("REPLICATION");
    }

    @Override
    Set<ServerAddress> learn(ServerAddress from, Response info) {
        Matcher replicates = MASTER.matcher(info.toString());
        ServerAddress named =
                replicates.find() ? from.at(replicates.group(1), Integer.parseInt(replicates.group(2))) : from;
        if (!named.equals(master)) {
            master = named;
            onChange.run();
        }
        return masters();
    }
}
