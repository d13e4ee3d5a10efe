package io.quarkiverse.cerebral.deployment.modules;

import static io.quarkiverse.cerebral.Tags.state;
import static io.restassured.RestAssured.get;
import static io.restassured.RestAssured.given;
import static io.restassured.RestAssured.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.Tracer;
import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.Operators;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.deployment.library.GreetingModule;
import io.quarkiverse.cerebral.deployment.modules.Probe.Seen;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkus.test.QuarkusUnitTest;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.control.ActivateRequestContext;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.jboss.logging.MDC;
import org.jboss.shrinkwrap.api.asset.EmptyAsset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Modules and the injected beans in a running application. */
class ModulesTest {

    private static final Duration PATIENCE = Duration.ofSeconds(60);

    @RegisterExtension
    static final QuarkusUnitTest app = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addPackage(ModulesTest.class.getPackage()))
            .withAdditionalDependency(
                    jar -> jar.addClass(GreetingModule.class).addAsManifestResource(EmptyAsset.INSTANCE, "beans.xml"))
            .overrideConfigKey("quarkus.http.auth.basic", "true")
            .overrideConfigKey("page.size", "25");

    @Inject
    Cerebral cerebral;

    @Inject
    State state;

    @Inject
    ActionContext action;

    @Inject
    Engine engine;

    @Inject
    Probe probe;

    @Inject
    Extras.Calls calls;

    @Inject
    Tracer tracer;

    @BeforeEach
    void reset() {
        probe.reset();
        calls.made.clear();
    }

    @Test
    void aResourceRunsASignalAndReadsItsState() {
        long before = number("statistics.count");

        assertThat(post("/api/cart/tea").asString()).isEqualTo("1");

        eventually(() -> number("statistics.count") == before + 1);
        assertThat(calls.made).containsExactly("prices.of[tea] = 3.50");
    }

    @Test
    @ActivateRequestContext
    void aHandlerTakesWhatAProviderThrows() {
        assertThat(run("cart.added", Map.of("sku", "coal")).error()).hasMessage("We sell no coal.");
        assertThat(state.get(state("cart.problem"))).isEqualTo("We sell no coal.");
    }

    @Test
    @ActivateRequestContext
    void modulesComeFromProducersLibrariesAndSuperclasses() {
        run("pager.counted", Map.of());
        run("library.greeting.greeted", Map.of("name", "Ada"));
        run("trip.wasReset", Map.of());

        assertThat(cerebral.getChanges())
                .isEqualTo(Map.of("pager.count", 25L, "library.greeting.text", "Hello, Ada", "trip.reset", true));
    }

    @Test
    void aProviderIsFoundByNameAndSeesItsActionAfterAWait() {
        assertThat(run("trip.planned", Map.of()).props())
                .isEqualTo(Map.of("weather", "Rain in Ghent, says ask", "signed", "sign"));
        assertThat(calls.made).containsExactly("weather.tomorrow[Ghent] = Rain in Ghent, says ask");
    }

    @Test
    void migrationsAreRegistered() {
        var migrations = engine.modules().children().get("profile").spec().migrations;

        assertThat(migrations.get(1).apply(Map.of("nick", "Ada"))).isEqualTo(Map.of("name", "Ada"));
    }

    @Test
    void requestsThatWaitOnOneUniKeepTheirOwnSurroundings() throws Exception {
        Future<String> ada = inBackground(() -> as("ada", "run/visit.waited"));
        Future<String> bob = inBackground(() -> as("bob", "await/visit.waited"));
        Future<String> eve = inBackground(() -> as("eve", "run/everybody.waited"));
        eventually(() -> probe.waiting.get() == 3);

        probe.gate.complete(null);

        assertThat(result(ada)).isEqualTo(assertKept("ada", "ada", "ada") + " ada");
        assertThat(result(bob)).isEqualTo(assertKept("bob", "bob", "bob") + " bob");
        assertThat(result(eve)).isEqualTo(assertKept("eve", "eve", "eve") + " null");
    }

    @Test
    void anActionThatWakesOtherRequestsDoesNotLendThemItsApp() throws Exception {
        Future<String> bystander = inBackground(() -> as("bob", "bystander"));
        Future<String> ada = inBackground(() -> as("ada", "run/visit.waited"));
        eventually(() -> probe.waiting.get() == 2);

        assertThat(as("eve", "run/visit.gateOpened")).endsWith(" opener");

        assertThat(result(bystander)).isEqualTo("bystander");
        assertThat(result(ada)).isEqualTo(assertKept("ada", "ada", "ada") + " ada");
    }

    @Test
    void aSentSignalOutlivesTheRequestWithItsIdentityAndBeansOfItsOwn() {
        String trace = as("ada", "send/everybody.waited");
        eventually(() -> probe.waiting.get() == 1 && Probe.Tenant.ALIVE.get() == 1);

        probe.gate.complete(null);

        assertThat(assertKept("ada", "new", "new")).isEqualTo(trace);
        eventually(() -> Probe.Tenant.ALIVE.get() == 0);
    }

    @Test
    void aWiderSignalGetsNewBeansWhenItsCallerHasGone() {
        String trace = as("ada", "abandon/everybody.waited");
        eventually(() -> probe.waiting.get() == 1 && Probe.Tenant.ALIVE.get() == 0);

        probe.gate.complete(null);

        assertThat(assertKept("ada", "ada", "new")).isEqualTo(trace);
        eventually(() -> Probe.Tenant.ALIVE.get() == 0);
    }

    @Test
    void aSentRequestSignalEndsWithItsRequest() {
        as("ada", "send/visit.waited");

        eventually(() -> engine.running() == 0 && Probe.Tenant.ALIVE.get() == 0);
        probe.gate.complete(null);
        assertThat(probe.seen.get("ada")).hasSize(1);
    }

    @Test
    void turnsPlayedByAnotherThreadSeeTheirOwnUser() throws Exception {
        long before = number("everybody.count");
        Run holder = engine.newApp().prepare("hold", Scope.APPLICATION, c -> probe.gate.join());
        Future<?> held = inBackground(() -> holder.toUni().await().atMost(PATIENCE));
        eventually(() -> engine.application().queued() == 1);
        List<Future<String>> answers = IntStream.range(0, 4)
                .mapToObj(user -> inBackground(() -> as("u" + user, "count")))
                .toList();
        eventually(() -> engine.application().queued() == 5);

        probe.gate.complete(null);

        result(held);
        for (int user = 0; user < 4; user++) {
            assertThat(result(answers.get(user))).isEqualTo("u%1$d u%1$d u%1$d".formatted(user));
        }
        assertThat(number("everybody.count")).isEqualTo(before + 4);
    }

    @Test
    void aPlainThreadPassesOnItsTraceAndLogContext() throws Exception {
        Span span = tracer.spanBuilder("job").startSpan();
        Object seen = result(inBackground(() -> {
            MDC.put("who", "job");
            try (var ignored = span.makeCurrent()) {
                var late = Operators.blocking(context -> Outcome.output(
                        "seen",
                        MDC.get("who") + " " + Span.current().getSpanContext().getTraceId()));
                return cerebral.run(Operators.sequence(Operators.delay(1), late), Map.of())
                        .await()
                        .atMost(PATIENCE)
                        .props()
                        .get("seen");
            }
        }));

        assertThat(seen).isEqualTo("job " + span.getSpanContext().getTraceId());
    }

    @Test
    void withNoRequestEachSignalHasAnAppThatEndsWithIt() throws Exception {
        result(inBackground(() -> {
            Uni<Execution> counted = cerebral.run("pager.counted");
            for (int i = 0; i < 2; i++) {
                Run run = (Run) counted.await().atMost(PATIENCE);
                assertThat(run.app().state().get(state("pager.count"))).isEqualTo(25L);
                eventually(run.app().request()::isClosed);
            }
            Run sent = (Run) cerebral.send("trip.planned");
            eventually(sent.app().request()::isClosed);
            assertThat(sent.status()).isEqualTo(Run.Status.SUCCEEDED);
            return null;
        }));
    }

    @Test
    void withNoRequestOnlyApplicationStateCanBeWritten() throws Exception {
        result(inBackground(() -> {
            state.set(state("everybody.who"), "job");
            assertThat(state.get(state("everybody.who"))).isEqualTo("job");
            assertThatThrownBy(() -> state.set(state("visit.who"), "job")).hasMessageContaining("no request here");
            assertThatThrownBy(() -> state.set(state("cart.problem"), "job")).hasMessageContaining("cancelled");
            assertThatThrownBy(cerebral::getChanges).hasMessageContaining("@ActivateRequestContext");
            return null;
        }));
    }

    @Test
    void misuseIsExplained() {
        assertThat(get("/probe/write-on-loop").asString()).contains("an event loop", "cerebral.run");
        assertThatThrownBy(action::props).hasMessageContaining("no action is running");
    }

    /** Checks all four looks of {@code waited}, and returns their trace. */
    private String assertKept(String who, String firstBean, String laterBean) {
        eventually(() -> probe.seen.get(who).size() == 4);
        String trace = probe.seen.get(who).get(0).trace();
        Seen later = new Seen(who, laterBean, who, who, trace);
        assertThat(probe.seen.get(who)).containsExactly(new Seen(who, firstBean, who, who, trace), later, later, later);
        assertThat(trace).doesNotMatch("0+");
        return trace;
    }

    private Execution run(String signal, Object props) {
        return cerebral.run(signal, props).await().atMost(PATIENCE);
    }

    private long number(String path) {
        return state.get(state(path).as(Long.class));
    }

    private static String as(String user, String path) {
        return given().auth()
                .preemptive()
                .basic(user, "any")
                .get("/probe/" + path)
                .asString();
    }

    /** On a thread that has no request context. */
    private static <T> Future<T> inBackground(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        new Thread(task).start();
        return task;
    }

    private static <T> T result(Future<T> future) throws Exception {
        return future.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    }

    private static void eventually(Callable<Boolean> condition) {
        Awaitility.await()
                .atMost(PATIENCE)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(10))
                .until(condition);
    }
}
