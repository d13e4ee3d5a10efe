package io.quarkiverse.cerebral.runtime.dev;

import static io.quarkiverse.cerebral.Operators.call;
import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.run;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Operators.when;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.runtime.dev.catalogue.ApplicationMap;
import io.quarkiverse.cerebral.runtime.dev.executions.ExecutionFilter;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.SourceLocations;
import io.quarkiverse.cerebral.runtime.dev.values.SecretMasker;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StoriesAndMapTest {

    record Cart(
            List<String> lines,
            int changes,
            String note,
            @ServerOnly String token) {}

    record Added(String sku) {}

    Cart add(Cart cart, Added added) {
        return new Cart(List.of(added.sku()), cart.changes(), cart.note(), cart.token());
    }

    private final DebuggedEngine debugged = new DebuggedEngine(ModuleDefinition.create()
            .state(Map.of("round", 0))
            .signal("clicked", sequence(run("cart.added")))
            .signal(
                    "looped",
                    sequence(
                            increment(state("round")),
                            when(state("round").as(Integer.class), round -> round < 30)
                                    .on(true, run("looped"))))
            .module(
                    "cart",
                    ModuleDefinition.create()
                            .scope(Scope.SESSION)
                            .state(new Cart(List.of(), 0, "", ""))
                            .signal("added", sequence(call(this::add)))
                            .signal(
                                    "noted",
                                    sequence(
                                            set(moduleState("note"), "Thanks"),
                                            set(moduleState("token"), "secret-1234"),
                                            push(moduleState("lines"), props("sku"))))
                            .computed(
                                    "count",
                                    read -> read.get(moduleState("lines").listOf(String.class))
                                            .size())
                            .reaction(
                                    "counted",
                                    context -> context.state().increment(moduleState("changes"), 1),
                                    moduleState("lines"))));

    private static final String TEA = "{\"sku\": \"tea\"}";

    private List<String> rows(String text) {
        Object listing = debugged.executions.list(ExecutionFilter.of(text, null, null), null, null);
        return ((Vec) debugged.at(listing, "executions"))
                .stream()
                        .map(row -> Values.child(row, "signal") + " " + Values.child(row, "depth"))
                        .toList();
    }

    private ApplicationMap map() {
        SourceLocations sources = new SourceLocations(Map.of(), Map.of(), Set.of(), List.of("receipt.html"));
        return new ApplicationMap(debugged.engine, sources, debugged.dependencies, debugged.effects);
    }

    @Test
    void whatAClickSetOffStandsUnderItUnlessAFilterPicks() {
        debugged.run("clicked", TEA);
        debugged.run("clicked", TEA);

        assertThat(rows(""))
                .containsExactly("clicked 0", "cart.added 1", "clicked 0", "cart.added 1", "cart.counted 2");
        assertThat(rows("counted")).containsExactly("cart.counted absent");
    }

    @Test
    void aLongStoryIsCutInTheListAndWholeBesideItsExecution() {
        ExecutionRecord first = debugged.run("looped");

        assertThat(rows("")).hasSize(12);
        assertThat((Vec) debugged.at(debugged.executions.describe(first.id), "story.executions"))
                .hasSize(30);
    }

    @Test
    void theChartGivesValuesWithoutSecretsAndTheTypesOfAPlainMethod() {
        Object noted = debugged.executions.describe(debugged.run("cart.noted", TEA).id);
        Object added = debugged.executions.describe(debugged.run("cart.added", TEA).id);

        assertThat(Stream.of(0, 1, 2).map(step -> debugged.at(noted, "flow.steps." + step + ".values.0")))
                .containsExactly("\"Thanks\"", SecretMasker.MASK, "props.sku");
        assertThat(debugged.text(debugged.at(added, "flow.steps.0")))
                .contains("\"name\":\"add\"", "\"parameters\":[\"Cart\",\"Added\"]", "\"result\":\"Cart\"");
    }

    @Test
    void theChartSaysThatAPredicateChoosesThePath() {
        Object looped = debugged.executions.describe(debugged.run("looped").id);

        assertThat(debugged.at(looped, "flow.steps.1.values")).isEqualTo(List.of("predicate"));
    }

    @Test
    void whatWasSeenOutlivesAReloadUnlessItIsGoneOrItsSignalRunsAgain() {
        record Till(int sum) {}
        debugged.run("clicked", TEA);
        debugged.effects.reloaded();
        DebuggedEngine changed = new DebuggedEngine(ModuleDefinition.create()
                .module("cart", ModuleDefinition.create().state(new Till(0)).signal("added", sequence())));
        ApplicationMap changedMap =
                new ApplicationMap(changed.engine, SourceLocations.NONE, changed.dependencies, debugged.effects);

        assertThat((Vec) debugged.at(map().around("cart.counted"), "affects")).contains("state:cart.changes");
        assertThat((Vec) debugged.at(changedMap.around("cart.added"), "affects"))
                .isEmpty();
        assertThat((Vec) debugged.at(map().around("cart.added"), "affects")).doesNotContain("state:cart.token");

        // This time it writes nothing, so nothing is known again.
        debugged.run("clicked", TEA);
        assertThat((Vec) debugged.at(map().around("cart.added"), "affects")).contains("state:cart.token");
    }

    @Test
    void theMapKnowsWhatATemplateReadsBeforeItIsRendered() {
        assertThat((Vec) debugged.at(map().around("view:receipt"), "affectedBy"))
                .contains("state:round", "state:cart.lines", "state:cart.note")
                .doesNotContain("state:cart.changes");
    }

    @Test
    void theMapLearnsWhatCodeWritesOnceItHasRun() {
        assertThat((Vec) debugged.at(map().around("clicked"), "affects"))
                .contains("state:cart.note", "computed:cart.count", "reaction:cart.counted");

        debugged.run("clicked", TEA);

        assertThat((Vec) debugged.at(map().around("clicked"), "affects"))
                .containsExactlyInAnyOrder(
                        "signal:cart.added",
                        "state:cart.lines",
                        "computed:cart.count",
                        "reaction:cart.counted",
                        "state:cart.changes",
                        "view:receipt");
        assertThat((Vec) debugged.at(map().around("state:cart.note"), "affectedBy"))
                .containsExactly("signal:cart.noted", "control:receipt.html:4 click");
        assertThatThrownBy(() -> map().around("cart.aded"))
                .hasMessage("The map has nothing named \"cart.aded\". Did you mean \"cart.added\"?");
    }
}
