package io.quarkiverse.cerebral.runtime.dev;

import static io.quarkiverse.cerebral.Operators.action;
import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.run;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.values.SecretMasker;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.tree.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SecretMaskerTest {

    private static final String TOKEN = "tok-83f1c0de";
    private static final String KEY = "key-55aa77bb";
    private static final String OLD = "old-0badc0de";

    public record Account(
            String name,
            @ServerOnly String token,
            @ServerOnly int pin) {}

    public interface Gateway {
        Account signIn(Map<String, Object> options);
    }

    private final DebuggedEngine rig = new DebuggedEngine(ModuleDefinition.create()
            .provider("gateway", Gateway.class, context -> options -> new Account("Ada", TOKEN, 7))
            .module(
                    "account",
                    ModuleDefinition.create()
                            .scope(Scope.APPLICATION)
                            .state(new Account("", OLD, 918273))
                            .computed("hint", read -> read.get(moduleState("token")))
                            .serverOnly("hint")
                            .signal(
                                    "signedIn",
                                    sequence(
                                            set(props("previous"), moduleState("token")),
                                            action(context -> Outcome.output(
                                                    "account",
                                                    context.provider(Gateway.class)
                                                            .signIn(Map.of(
                                                                    "headers",
                                                                    Map.of(
                                                                            "X-Tenant-Token",
                                                                            KEY,
                                                                            "Accept",
                                                                            "text/plain"))))),
                                            set(moduleState("token"), props("account.token")),
                                            set(moduleState("pin"), 564738),
                                            run("account.checked")))
                            .signal("checked", sequence(effect(context -> {
                                throw new IllegalStateException(
                                        "Refused " + context.props().get("account"));
                            })))));

    private static void assertMasked(String text) {
        assertThat(text).contains(SecretMasker.MASK).doesNotContain(TOKEN, KEY, OLD, "918273", "564738");
    }

    @Test
    void noSecretReachesAPageAnExportOrATestWhereverItPassed() {
        ExecutionRecord execution = rig.run("account.signedIn");

        for (ExecutionRecord member : rig.executions.family(execution.id)) {
            assertMasked(rig.text(rig.executions.describe(member.id)));
        }
        assertMasked(rig.exportAll());
        assertThat(rig.exportAll()).contains("text/plain", "Ada", "Refused");
        assertMasked(rig.testOf(execution));
        assertMasked(rig.text(rig.states.timeline(execution.scope.id, null)));
        assertMasked(rig.text(rig.states.read(null, Path.ROOT)));
        assertMasked(rig.text(rig.states.read(null, Path.parse("account.hint"))));
    }

    @Test
    void onlyTheRevealedValueIsShownAndSearchFindsNoOther() {
        long scope = rig.run("account.signedIn").scope.id;

        assertThat(rig.text(rig.states.rows(
                        scope, null, "{\"open\": [[\"account\"]], \"revealed\": [[\"account\", \"pin\"]]}")))
                .contains("564738")
                .doesNotContain(TOKEN);
        assertThat(rig.at(rig.states.rows(scope, null, "{\"search\": \"83f1\"}"), "rows"))
                .isEqualTo(List.of());
    }

    @Test
    void everydayNamesAreSecretOnlyAsHeaders() {
        assertThat(SecretPlaces.NONE.at(Path.parse("bakery.cookie")).isSecret()).isFalse();
        assertThat(SecretPlaces.NONE.at(Path.parse("response.headers.Cookie")).isSecret())
                .isTrue();
        assertThat(SecretPlaces.NONE
                        .at(Path.parse("response.headers.www-authenticate"))
                        .isSecret())
                .isFalse();
        assertThat(SecretMasker.BY_PLACE.scrub("https://ada:hunter2@shop.example/"))
                .isEqualTo("https://••••••@shop.example/");
    }
}
