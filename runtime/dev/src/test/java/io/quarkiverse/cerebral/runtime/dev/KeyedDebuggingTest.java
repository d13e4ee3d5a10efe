package io.quarkiverse.cerebral.runtime.dev;

import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.join;
import static io.quarkiverse.cerebral.Operators.run;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Presence;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.runtime.dev.catalogue.ApplicationMap;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.SourceLocations;
import io.quarkiverse.cerebral.runtime.dev.replay.Replayer;
import io.quarkiverse.cerebral.runtime.dev.state.StateQueries;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class KeyedDebuggingTest {

    record Guest(String name, @ServerOnly String pass) {}

    record Room(String topic, int posts, @Presence List<Guest> here) {}

    private final AtomicInteger loads = new AtomicInteger();

    private final DebuggedEngine debugged = new DebuggedEngine(ModuleDefinition.create()
            .state(Map.of("seen", 0))
            .signal("entered", sequence(join("rooms", props("room"), new Guest("Ada", "pass-1234"))))
            .signal("said", sequence(run("rooms.posted"), set(state("seen"), state("rooms.{props.room}.posts"))))
            .module(
                    "rooms",
                    ModuleDefinition.create()
                            .scope(Scope.APPLICATION)
                            .key("room")
                            .state(
                                    String.class,
                                    Room.class,
                                    key -> new Room(key + loads.incrementAndGet(), 0, List.of()))
                            .computed(
                                    "twice",
                                    read -> 2 * read.get(moduleState("posts").as(Integer.class)))
                            .signal("posted", sequence(increment(moduleState("posts"))))));

    private static final String LOBBY = "{\"room\": \"lobby\"}";

    private Object listed(String key) {
        return ((Vec) debugged.at(debugged.states.scopes(null, null), "scopes"))
                .stream()
                        .filter(scope -> key.equals(Values.child(scope, "label")))
                        .findFirst()
                        .orElseThrow();
    }

    @Test
    void anInstanceIsListedWithItsMembersStateAndMutations() {
        debugged.run("entered", LOBBY);
        debugged.run("rooms.posted", LOBBY);
        debugged.run("rooms.posted", "{\"room\": \"attic\"}");

        Object lobby = listed("lobby");
        long id = (Long) Values.child(lobby, "id");
        assertThat(Json.write(lobby))
                .contains(
                        "\"kind\":\"instance\"",
                        "\"module\":\"rooms\"",
                        "\"mutations\":1",
                        "Ada",
                        "\"page\":\"entered\"")
                .doesNotContain("pass-1234");
        assertThat(Values.child(listed("attic"), "members")).isEqualTo(Vec.EMPTY);
        assertThat(debugged.states.read(id, Path.parse("rooms.lobby.twice"))).containsEntry("json", "2");
        assertThat(Path.parse("rooms.lobby.posts")
                        .find(StateQueries.past(debugged.history.scope(id), 0L).state()))
                .isEqualTo(0L);
        assertThat(debugged.history.scopes.application().points).isEmpty();
    }

    @Test
    void aReplayBeginsWithTheInstanceAsItWasAndLoadsNothing() {
        debugged.run("entered", LOBBY);
        debugged.run("said", LOBBY);
        ExecutionRecord second = debugged.run("said", LOBBY);
        debugged.run("said", LOBBY);

        JsonFields replay = new Replayer(debugged.history, debugged.engine, second.id).run(List.of());

        assertThat(replay).containsEntry("outcome", "completed").containsEntry("differences", List.of());
        assertThat(debugged.app.state().get(state("rooms.lobby.posts"))).isEqualTo(3L);
        assertThat(loads).hasValue(1);
        assertThat(debugged.testOf(second)).contains(".mutate(\"rooms.lobby\"", "\"posts\": 1");
    }

    @Test
    void theMapLeavesOutTheKeyAndKnowsThatAJoinChangesPresence() {
        debugged.run("rooms.posted", LOBBY);

        ApplicationMap map =
                new ApplicationMap(debugged.engine, SourceLocations.NONE, debugged.dependencies, debugged.effects);

        assertThat(debugged.at(map.around("rooms.posted"), "affects")).isEqualTo(List.of("state:rooms.posts"));
        assertThat(debugged.at(map.around("entered"), "affects")).isEqualTo(List.of("state:rooms.here"));
    }
}
