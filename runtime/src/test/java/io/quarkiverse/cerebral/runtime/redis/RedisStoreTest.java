package io.quarkiverse.cerebral.runtime.redis;

import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.session.SessionLimits;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.session.StoreContract;
import io.quarkiverse.cerebral.support.TestRedis;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RedisStoreTest extends StoreContract {

    private static TestNodes nodes;

    @BeforeAll
    static void startRedis(@TempDir Path folder) {
        nodes = new TestNodes(new TestRedis(folder));
    }

    @AfterAll
    static void stopRedis() {
        nodes.close();
    }

    @BeforeEach
    void empty() {
        nodes.stopAll();
        nodes.ask("flushall");
    }

    @Override
    protected List<Sessions> startNodes(Supplier<EngineBuilder> engine, SessionLimits limits) {
        List<Sessions> both = List.of(
                nodes.start(engine.get(), TestNodes.PATIENT, limits),
                nodes.start(engine.get(), TestNodes.PATIENT, limits));
        await(() -> nodes.ask("pubsub", "numsub", "shop:news").get(1).toInteger() == 2);
        return both;
    }

    @Override
    protected long storedSessions() {
        return nodes.keys("shop:session:*").size();
    }

    @Test
    void aTurnTakesTwoCallsHoweverManyStepsItHas() {
        Step[] steps = Collections.nCopies(50, increment(moduleState("count"))).toArray(new Step[0]);
        ModuleDefinition cart = ModuleDefinition.create()
                .scope(Scope.SESSION)
                .state(Map.of("count", 0))
                .signal("counted", sequence(steps));
        a = nodes.start(ModuleDefinition.create().module("cart", cart), TestNodes.PATIENT);
        b = a;
        await(() -> nodes.ask("pubsub", "numsub", "shop:news").get(1).toInteger() == 1);
        for (int i = 0; i < 3; i++) {
            ann.post(a, "cart.counted");
        }
        long before = statistic("cmdstat_evalsha:calls=");
        for (int i = 0; i < 10; i++) {
            ann.post(a, "cart.counted");
        }
        assertThat(statistic("cmdstat_evalsha:calls=") - before).isEqualTo(20);
    }

    @Test
    void whatIsSentGrowsWithTheChangeAndNotWithTheState() {
        start();
        for (int i = 0; i < 5; i++) {
            ann.post(a, "stock.added", Map.of("line", "x".repeat(100_000)));
        }
        ann.post(b, "stock.counted");
        long before = traffic();
        for (int i = 0; i < 20; i++) {
            ann.post(i % 2 == 0 ? a : b, "stock.added", Map.of("line", i));
        }
        assertThat(traffic() - before).isLessThan(60_000);
        assertThat((List<?>) ann.get(a, "stock.lines")).hasSize(25);
    }

    @Test
    void theLogOfChangesIsFoldedIntoSnapshots() {
        start();
        for (int i = 0; i < 300; i++) {
            ann.post(a, "cart.counted");
        }
        assertThat(nodes.ask("hlen", nodes.keys("shop:session:*").get(0)).toInteger())
                .isLessThan(100);
        assertThat(ann.get(b, "cart.count")).isEqualTo(300L);
    }

    @Test
    void applicationsWithDifferentPrefixesShareNothing() {
        start();
        ann.post(a, "cart.counted");
        ann.post(a, "stock.counted");
        assertThat(nodes.keys("*")).allMatch(key -> key.startsWith("shop:"));

        Sessions other =
                nodes.start(shop.root(), new RedisSettings("other", TestNodes.LONG, TestNodes.LONG, TestNodes.LONG));
        assertThat(ann.get(other, "cart.count")).isEqualTo(0L);
        assertThat(ann.get(other, "stock.count")).isEqualTo(0L);
    }

    private static long traffic() {
        return statistic("total_net_input_bytes:") + statistic("total_net_output_bytes:");
    }

    private static long statistic(String name) {
        String section = name.startsWith("cmdstat") ? "commandstats" : "stats";
        Matcher found = Pattern.compile(name + "(\\d+)")
                .matcher(nodes.ask("info", section).toString());
        assertThat(found.find()).isTrue();
        return Long.parseLong(found.group(1));
    }
}
