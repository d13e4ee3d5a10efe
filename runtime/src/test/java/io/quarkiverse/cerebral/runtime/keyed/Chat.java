package io.quarkiverse.cerebral.runtime.keyed;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Presence;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.runtime.engine.spi.ContextCarrier;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;

/** Rooms with a key, and the request module through which visitors reach them. */
public final class Chat {

    public record Room(
            String topic,
            List<String> lines,
            long count,
            @Presence List<String> present) {}

    public record Said(String text) {}

    /** Gives blocking steps threads of their own, so that they can be held up. */
    public static final ContextCarrier WORKERS = new ContextCarrier() {
        @Override
        public void block(Object carried, Runnable task) {
            new Thread(task).start();
        }
    };

    public final AtomicInteger loads = new AtomicInteger();
    public final AtomicInteger actions = new AtomicInteger();
    public final AtomicInteger reactions = new AtomicInteger();
    public final CompletableFuture<Void> go = new CompletableFuture<>();

    public ModuleDefinition root() {
        return ModuleDefinition.create().module("rooms", rooms()).module("visit", visit());
    }

    private Room load(String name) {
        loads.incrementAndGet();
        if (name.equals("missing")) {
            throw new IllegalArgumentException("There is no such room.");
        }
        return new Room("About " + name, List.of(), 0, List.of());
    }

    public ModuleDefinition rooms() {
        Step say = sequence(
                effect(context -> actions.incrementAndGet()),
                push(moduleState("lines"), props("text")),
                increment(moduleState("count")));
        return ModuleDefinition.create()
                .scope(Scope.APPLICATION)
                .key("room")
                .state(String.class, Room.class, this::load)
                .computed("heads", reader -> ((List<?>) reader.get(moduleState("present"))).size())
                .reaction("counted", context -> reactions.incrementAndGet(), moduleState("count"))
                .signal("said", Said.class, sequence(say))
                .signal("shouted", sequence(broadcast("visit.noticed"), say))
                .signal("noticed", sequence(broadcast("visit.noticed")))
                .signal("changed", sequence(broadcast("visit.reloaded")))
                .signal("cleared", sequence(set(moduleState(""), new Room("Cleared", List.of(), 0, List.of("ghost")))))
                .signal(
                        "waited",
                        sequence(
                                async(context ->
                                        Uni.createFrom().completionStage(go).replaceWith(Outcome.none())),
                                say));
    }

    public ModuleDefinition visit() {
        return ModuleDefinition.create()
                .state(Map.of("notices", List.of(), "lines", List.of()))
                .signal("entered", sequence(join("rooms", props("room"), props("name"))))
                .signal(
                        "reloaded",
                        sequence(
                                blocking(context -> {
                                    go.join();
                                    return Outcome.none();
                                }),
                                push(moduleState("notices"), props("text"))))
                .signal("left", sequence(leave("rooms", props("room"))))
                .signal(
                        "noticed",
                        sequence(
                                push(moduleState("notices"), props("text")),
                                set(moduleState("lines"), state("rooms.{props.room}.lines"))));
    }
}
