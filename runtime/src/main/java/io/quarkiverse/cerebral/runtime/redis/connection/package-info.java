/**
 * Connects the store to a single Redis, to Sentinel or to a Cluster, and keeps it connected.
 *
 * <p>The Vert.x client speaks the protocol, but its pool and its Cluster and Sentinel modes are not used. They have no
 * deadlines, so one silent server holds them for good, and they connect to all of a Cluster's servers or to none.
 * Everything here is confined to one event loop.
 */
@NullMarked
package io.quarkiverse.cerebral.runtime.redis.connection;

import org.jspecify.annotations.NullMarked;
