package io.quarkiverse.cerebral.processes;

import io.quarkiverse.cerebral.support.TestProxy;
import io.quarkiverse.cerebral.support.TestRedis;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Kills, pauses and silences nodes, their connections and Redis, in an order that a seed fixes. */
final class RandomFaults {

    /** From well within the lease and the timeout to beyond both. */
    private static final int LONGEST_MILLIS = 2500;

    private enum Kind {
        KILL_NODE,
        PAUSE_NODE,
        CUT_CONNECTIONS,
        SILENCE_CONNECTIONS,
        DELAY_CONNECTIONS,
        PAUSE_REDIS,
        KILL_REDIS
    }

    private final long seed;
    private final Random random;
    private final TestRedis redis;
    private final List<AppProcess> nodes;
    private final List<TestProxy> proxies;
    private final List<Kind> deck = new ArrayList<>();
    private final List<String> history = new ArrayList<>();

    RandomFaults(long seed, TestRedis redis, List<AppProcess> nodes, List<TestProxy> proxies) {
        this.seed = seed;
        this.redis = redis;
        this.nodes = nodes;
        this.proxies = proxies;
        random = new Random(seed);
    }

    /** Lets that many faults overlap, each on another target, and then mends them. Kinds are drawn like cards. */
    void strike(int count) throws InterruptedException {
        List<Runnable> repairs = new ArrayList<>();
        Set<Object> struck = new LinkedHashSet<>();
        while (struck.size() < count) {
            if (deck.isEmpty()) {
                Collections.addAll(deck, Kind.values());
            }
            Kind kind = deck.remove(random.nextInt(deck.size()));
            int node = random.nextInt(nodes.size());
            if (struck.add(targetOf(kind, node))) {
                history.add(kind + "(" + node + ")");
                repairs.add(begin(kind, nodes.get(node), proxies.get(node)));
                Thread.sleep(random.nextInt(LONGEST_MILLIS));
            }
        }
        repairs.forEach(Runnable::run);
    }

    private Object targetOf(Kind kind, int node) {
        return switch (kind) {
            case KILL_NODE, PAUSE_NODE -> nodes.get(node);
            case CUT_CONNECTIONS, SILENCE_CONNECTIONS, DELAY_CONNECTIONS -> proxies.get(node);
            case PAUSE_REDIS, KILL_REDIS -> redis;
        };
    }

    /** Returns what mends it. */
    private Runnable begin(Kind kind, AppProcess node, TestProxy proxy) {
        return switch (kind) {
            case KILL_NODE -> run(node.process()::close, node::restart);
            case PAUSE_NODE -> run(node.process()::pause, node.process()::resume);
            case CUT_CONNECTIONS -> run(proxy::cut, proxy::cut);
            case SILENCE_CONNECTIONS -> run(proxy::silence, proxy::serve);
            case DELAY_CONNECTIONS -> run(proxy::hold, proxy::serve);
            case PAUSE_REDIS -> run(redis.process()::pause, redis.process()::resume);
            case KILL_REDIS -> run(redis.process()::close, redis::restart);
        };
    }

    private static Runnable run(Runnable fault, Runnable repair) {
        fault.run();
        return repair;
    }

    @Override
    public String toString() {
        return history.size() + " faults of seed " + seed + ": " + history;
    }
}
