package tickets;

import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.State;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(FreePort.class)
class RushTest {

    @TestHTTPResource
    URI shop;

    @Inject
    State state;

    @Test
    void twentyVisitorsRushForSixSeats() {
        List<HttpClient> visitors = Stream.generate(() -> HttpClient.newBuilder()
                        .version(HttpClient.Version.HTTP_1_1)
                        .cookieHandler(new CookieManager())
                        .build())
                .limit(20)
                .toList();
        all(visitors, "cart.added", "{\"show\": \"the-paper-moon-club-3\", \"quantity\": 2}");

        List<String> carts = all(visitors, "cart.checkedOut", "{}");

        assertThat(carts).filteredOn(cart -> cart.contains("\"soldOut\":null")).hasSize(3);
        assertThat(state.get(state("seats.sold.the-paper-moon-club-3"))).isEqualTo(6L);
    }

    private List<String> all(List<HttpClient> visitors, String signal, String props) {
        HttpRequest request = HttpRequest.newBuilder(shop.resolve("/cerebral/signals/" + signal))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(props))
                .build();
        List<CompletableFuture<HttpResponse<String>>> sent = visitors.stream()
                .map(visitor -> visitor.sendAsync(request, HttpResponse.BodyHandlers.ofString()))
                .toList();
        List<HttpResponse<String>> answers =
                sent.stream().map(CompletableFuture::join).toList();
        assertThat(answers).extracting(HttpResponse::statusCode).containsOnly(200);
        return answers.stream().map(HttpResponse::body).toList();
    }
}
