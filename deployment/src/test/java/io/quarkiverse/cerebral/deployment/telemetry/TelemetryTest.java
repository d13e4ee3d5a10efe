package io.quarkiverse.cerebral.deployment.telemetry;

import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.http.HttpOperators.httpGet;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.test.common.http.TestHTTPResource;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.net.URI;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Micrometer and OpenTelemetry, as an application with both sees them. */
class TelemetryTest {

    private static final String SECRET = "hunter2";

    @RegisterExtension
    static final QuarkusUnitTest APPLICATION = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addClasses(CartModule.class, Prices.class, Collector.class))
            .overrideConfigKey("quarkus.otel.bsp.schedule.delay", "20ms");

    @CerebralModule(value = "cart", scope = Scope.SESSION)
    static class CartModule {

        @Signal(exposed = true)
        Sequence priced() {
            return sequence(httpGet(props("url")), set(moduleState("note"), props("note")));
        }

        @Signal(exposed = true)
        Sequence broke() {
            return sequence(effect(context -> {
                throw new IllegalStateException("The note is " + context.get(props("note")));
            }));
        }
    }

    @Path("/prices")
    public static class Prices {
        @GET
        public Map<String, Integer> price() {
            return Map.of("tea", 12);
        }
    }

    @Singleton
    static class Collector implements SpanExporter {
        final List<SpanData> spans = new CopyOnWriteArrayList<>();

        @Produces
        @Singleton
        static SimpleMeterRegistry registry() {
            return new SimpleMeterRegistry();
        }

        @Override
        public CompletableResultCode export(Collection<SpanData> batch) {
            spans.addAll(batch);
            return flush();
        }

        @Override
        public CompletableResultCode flush() {
            return CompletableResultCode.ofSuccess();
        }

        @Override
        public CompletableResultCode shutdown() {
            return flush();
        }
    }

    @Inject
    Collector collector;

    @Inject
    MeterRegistry meters;

    @TestHTTPResource("/prices")
    URI prices;

    @Test
    void anExecutionIsASpanAboveItsStepsAndTheirCalls() {
        post("cart.priced", 200);

        SpanData call = span(span -> span.getKind() == SpanKind.CLIENT);
        SpanData step = parentOf(call);
        SpanData execution = parentOf(step);
        assertThat(step.getName()).isEqualTo("httpGet");
        assertThat(execution.getName()).isEqualTo("cart.priced");
        assertThat(execution.getAttributes().toString())
                .contains("cerebral.scope=session", "cerebral.trigger=client", "cerebral.outcome=succeeded");
        assertThat(parentOf(execution).getKind()).isEqualTo(SpanKind.SERVER);
        assertThat(parentOf(span(span -> span.getName().equals("GET /prices")))).isEqualTo(call);
        assertThat(collector.spans.toString()).doesNotContain(SECRET);

        assertThat(executions("cart.priced", "succeeded")).isOne();
        assertThat(meters.get("cerebral.sessions").gauge().value()).isEqualTo(1);
        assertThat(meters.get("cerebral.pages").gauge().value()).isZero();
        assertThat(meters.get("cerebral.turns.queued").gauges()).hasSize(2);
    }

    @Test
    void aFailureShowsItsTypeAndNotItsMessage() {
        post("cart.broke", 500);

        SpanData execution = span(span -> span.getName().equals("cart.broke"));
        assertThat(execution.getStatus().getStatusCode()).isEqualTo(StatusCode.ERROR);
        assertThat(execution.toString()).contains("IllegalStateException").doesNotContain(SECRET);
        assertThat(executions("cart.broke", "failed")).isOne();
    }

    private void post(String signal, int status) {
        given().contentType("application/json")
                .body(Map.of("url", prices.toString(), "note", SECRET))
                .post("/cerebral/signals/" + signal)
                .then()
                .statusCode(status);
    }

    private long executions(String signal, String outcome) {
        return meters.get("cerebral.signals")
                .tags("signal", signal, "outcome", outcome)
                .timer()
                .count();
    }

    private SpanData parentOf(SpanData child) {
        return span(span -> span.getSpanId().equals(child.getParentSpanId()));
    }

    private SpanData span(Predicate<SpanData> wanted) {
        return await().atMost(Duration.ofSeconds(30))
                .until(() -> collector.spans.stream().filter(wanted).findFirst(), Optional::isPresent)
                .orElseThrow();
    }
}
