package io.quarkiverse.cerebral.runtime.redis;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.session.Shop;
import io.quarkiverse.cerebral.runtime.session.TestVisitor;
import io.quarkiverse.cerebral.support.TestRedis;
import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Gives a test Redis processes of its own, nodes on them and a visitor, and ends them afterwards. */
@Timeout(180)
abstract class RedisScenario {

    /** A test that mostly waits, and so runs beside the others of its class. */
    @Test
    @Execution(ExecutionMode.CONCURRENT)
    @Retention(RetentionPolicy.RUNTIME)
    @interface OverlappingTest {}

    /** For tests in which a server falls silent. */
    static final RedisSettings QUICK =
            new RedisSettings("shop", Duration.ofSeconds(2), Duration.ofSeconds(1), TestNodes.LONG);

    final Shop shop = new Shop();
    final TestVisitor ann = new TestVisitor();
    TestNodes nodes;

    @TempDir
    Path folder;

    private final List<AutoCloseable> opened = new ArrayList<>();

    /** Context propagation sets itself up at Mutiny's first use, and fails if two threads come at once. */
    @BeforeAll
    static void initialiseMutiny() {
        Uni.createFrom()
                .item(() -> 1)
                .map(one -> one)
                .subscribeAsCompletionStage()
                .join();
    }

    /** The first server is the one that nodes connect to, unless the test says otherwise. */
    TestRedis startRedis(String... options) {
        TestRedis redis = new TestRedis(newFolder(), options);
        if (nodes == null) {
            nodes = new TestNodes(redis);
            return redis;
        }
        return closeLater(redis);
    }

    TestRedis startReplicaOf(TestRedis master) {
        nodes.ask(master, "config", "set", "repl-diskless-sync-delay", 0);
        TestRedis replica = startRedis("--replicaof", "127.0.0.1", String.valueOf(master.port()));
        awaitInfo(replica, "master_link_status:up");
        // A master streams to a new replica only after its first acknowledgement.
        nodes.ask(master, "set", "replicated", replica.port());
        eventually(() ->
                assertThat(nodes.ask(replica, "get", "replicated").toInteger()).isEqualTo(replica.port()));
        return replica;
    }

    /** What the manual says that the store needs, for the keys with that prefix. */
    static String rightsInTheManual(String prefix) {
        return manual().split("ACL SETUSER app on >secret ", 2)[1]
                .split("```", 2)[0]
                .replaceAll("\\s+", " ")
                .replace("cerebral:", prefix + ':');
    }

    /** What it says to add in that row of its table. */
    static String furtherRights(String row) {
        String line = manual().lines()
                .filter(one -> one.startsWith("| " + row + " | `+"))
                .findFirst()
                .orElseThrow();
        return line.substring(line.indexOf("`+") + 1, line.lastIndexOf('`')).replace("\\", "") + ' ';
    }

    private static String manual() {
        try {
            return Files.readString(Path.of("../docs/redis.md"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Makes a user with those rights, and returns the server's address for that user. */
    String addUser(TestRedis server, String rights) {
        nodes.ask(server, "acl", (Object[]) ("setuser app on >pass:word " + rights).split(" "));
        return "redis://app:pass%3Aword@127.0.0.1:" + server.port();
    }

    Sessions startNode(RedisSettings settings) {
        return nodes.start(shop.root(), settings);
    }

    Path newFolder() {
        try {
            return Files.createTempDirectory(folder, "redis");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    <T extends AutoCloseable> T closeLater(T resource) {
        opened.add(resource);
        return resource;
    }

    /** What the store logs from now on, also for the tests that run beside this one. */
    List<String> recordLog() {
        List<String> lines = new CopyOnWriteArrayList<>();
        Logger logger = Logger.getLogger(RedisStore.class.getPackageName());
        Handler handler = new Handler() {
            @Override
            public void publish(LogRecord line) {
                lines.add(String.format(line.getMessage(), line.getParameters()));
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        logger.addHandler(handler);
        closeLater(() -> logger.removeHandler(handler));
        return lines;
    }

    void awaitInfo(TestRedis server, String text) {
        eventually(() ->
                assertThat(nodes.ask(server, "info", "replication").toString()).contains(text));
    }

    static void eventually(ThrowingRunnable check) {
        Awaitility.await()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .pollInSameThread()
                .atMost(TestVisitor.PATIENCE)
                .ignoreExceptions()
                .untilAsserted(check);
    }

    @AfterEach
    void stop() throws Exception {
        nodes.stopAll();
        for (AutoCloseable resource : opened) {
            resource.close();
        }
        nodes.close();
    }
}
