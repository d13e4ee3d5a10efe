package io.quarkiverse.cerebral.runtime.redis;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.session.TestVisitor;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.support.TestRedis;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** State that one release stored, opened by another. */
class DeploymentsTest {

    private static TestNodes nodes;
    private final TestVisitor ann = new TestVisitor();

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

    private static ModuleDefinition cart(String initial) {
        return ModuleDefinition.create()
                .scope(Scope.SESSION)
                .state(Json.parse(initial))
                .signal("wrote", sequence(set(moduleState("{+props.path}"), props("value"))))
                .signal("removed", sequence(unset(moduleState("{+props.path}"))));
    }

    private static Sessions deploy(ModuleDefinition cart) {
        return nodes.start(ModuleDefinition.create().module("cart", cart), TestNodes.PATIENT);
    }

    private void write(Sessions node, String path, Object value) {
        ann.post(node, "cart.wrote", Map.of("path", path, "value", value));
    }

    private String cartOn(Sessions node) {
        return Json.write(ann.get(node, "cart")).replace('"', '\'');
    }

    /** The fixture stands for what users have stored. It must never be edited: a new format gets a new one. */
    @Test
    void formatOneOpens() throws IOException {
        JsonNode fixture = new ObjectMapper().readTree(getClass().getResourceAsStream("/redis/format-1.json"));
        nodes.ask("set", "shop:secret", fixture.get("secret").asText());
        fixture.get("hashes")
                .forEachEntry((key, hash) ->
                        hash.forEachEntry((field, value) -> nodes.ask("hset", key, field, value.asText())));
        ann.cookie = fixture.get("cookie").asText();
        ModuleDefinition root = ModuleDefinition.create()
                .module("cart", cart("{\"lines\":[],\"note\":\"\"}").migration(1, old -> Map.of("lines", List.of())))
                .module(
                        "stock",
                        ModuleDefinition.create().scope(Scope.APPLICATION).state(Map.of("count", 0)));
        Sessions node = nodes.start(root, TestNodes.PATIENT);

        assertThat(ann.get(node, "stock.count")).isEqualTo(7L);
        assertThat(ann.get(node, "cart.lines"))
                .isEqualTo(List.of(
                        Map.of("name", "Stalls", "price", new BigDecimal("0.10")),
                        Map.of("name", "Box", "price", new BigDecimal("2E+1"))));
        assertThat(ann.get(node, "cart.$ref")).isEqualTo(1.0);
        assertThat(cartOn(node))
                .endsWith("'big':1000000000000000000000,'shop.example':true}")
                .doesNotContain("note");
        write(node, "note", "still writable");
        assertThat(ann.get(nodes.start(root, TestNodes.PATIENT), "cart.note")).isEqualTo("still writable");
    }

    /** Another fixture, with commits that the snapshot already holds. */
    @Test
    void formatOneOpensWithKeptCommits() throws IOException {
        new ObjectMapper()
                .readTree(getClass().getResourceAsStream("/redis/format-1-kept-commits.json"))
                .forEachEntry((field, value) -> nodes.ask("hset", "shop:{application}", field, value.asText()));
        ModuleDefinition stock =
                ModuleDefinition.create().scope(Scope.APPLICATION).state(Map.of("lines", List.of()));

        Sessions node = nodes.start(ModuleDefinition.create().module("stock", stock), TestNodes.PATIENT);

        assertThat(ann.get(node, "stock.lines")).isEqualTo(List.of("a", "b", "c"));
    }

    @Test
    void storedStateIsMergedOntoTheNewInitialState() {
        Sessions old = deploy(cart("{\"a\":1,\"gone\":1,\"seats\":{\"s1\":true,\"s2\":true}}"));
        write(old, "a", 2);
        ann.post(old, "cart.removed", Map.of("path", "seats.s1"));

        Sessions next = deploy(cart("{\"a\":0,\"added\":5,\"seats\":{\"s1\":true,\"s2\":true,\"s3\":true}}"));

        assertThat(cartOn(next)).isEqualTo("{'a':2,'gone':1,'seats':{'s2':true,'s3':true},'added':5}");
    }

    @Test
    void twoReleasesWorkSideBySideAndKeepEachOthersKeys() {
        Sessions old = deploy(cart("{\"old\":0}"));
        Sessions next = deploy(cart("{\"new\":{\"list\":[1]}}"));
        write(old, "old", 1);
        assertThat(cartOn(next)).isEqualTo("{'old':1,'new':{'list':[1]}}");
        write(old, "old", 2);
        write(next, "new.list.1", 2);
        write(old, "old", 3);
        write(next, "new.list.2", 3);

        assertThat(List.of(cartOn(old), cartOn(next))).containsOnly("{'old':3,'new':{'list':[1,2,3]}}");
    }

    private static ModuleDefinition renamed() {
        return cart("{\"names\":[],\"total\":0}").migration(1, state -> {
            state.put("names", List.of(state.remove("name")));
            return state;
        });
    }

    @Test
    void migrationsRunInOrderAndOnlyOnOlderState() {
        write(deploy(cart("{\"name\":\"\"}")), "name", "Stalls");
        ModuleDefinition third = renamed().migration(2, state -> {
            state.put("total", ((List<?>) state.get("names")).size() + (Long) state.getOrDefault("total", 0L));
            return state;
        });
        Sessions next = deploy(third);
        assertThat(cartOn(next)).isEqualTo("{'names':['Stalls'],'total':1}");
        write(next, "names.1", "Box");
        assertThat(cartOn(deploy(third))).isEqualTo("{'names':['Stalls','Box'],'total':1}");

        ann.cookie = null;
        write(next, "names.0", "New");
        assertThat(cartOn(deploy(third))).isEqualTo("{'names':['New'],'total':0}");
    }

    @Test
    void anOlderReleaseLeavesMigratedStateAlone() {
        Sessions old = deploy(cart("{\"name\":\"\"}"));
        write(old, "name", "Stalls");
        Sessions next = deploy(renamed());
        write(next, "total", 1);

        assertThatThrownBy(() -> write(old, "name", "Box"))
                .isInstanceOf(UnavailableException.class)
                .hasRootCauseMessage("module cart was migrated to version 1, but this release knows version 0 at most");
        write(next, "total", 2);
        assertThat(cartOn(next)).isEqualTo("{'names':['Stalls'],'total':2}");
    }

    @Test
    void aMigrationThatFailsLosesNothing() {
        Sessions old = deploy(cart("{\"name\":\"\"}"));
        write(old, "name", "Stalls");
        Sessions broken = deploy(cart("{}").migration(1, state -> {
            state.clear();
            throw new IllegalArgumentException("oops");
        }));

        assertThatThrownBy(() -> write(broken, "name", "Box"))
                .isInstanceOf(UnavailableException.class)
                .hasStackTraceContaining("migration 1 of module cart failed");
        write(old, "more", 1);
        assertThat(cartOn(old)).isEqualTo("{'name':'Stalls','more':1}");
    }

    @Test
    void aLaterFormatOrDamagedStateIsRefusedAndLeftAsItIs() {
        write(deploy(cart("{}")), "a", 1);
        String key = nodes.keys("shop:session:*").get(0);

        nodes.ask("hset", key, "snapshot", "{\"state\":");
        assertThatThrownBy(() -> write(deploy(cart("{}")), "a", 2)).isInstanceOf(UnavailableException.class);
        nodes.ask("hset", key, "format", 2);
        assertThatThrownBy(() -> write(deploy(cart("{}")), "a", 2))
                .hasStackTraceContaining("stored in format 2, but this release reads format 1");
        assertThat(nodes.ask("hget", key, "snapshot")).hasToString("{\"state\":");
    }
}
