package tickets;

import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.http.HttpResponse;
import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkiverse.cerebral.testing.Snapshot;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tickets.CartModule.Added;
import tickets.SearchModule.Typed;
import tickets.catalogue.Show;

/** The shop's signals in plain JUnit: no Quarkus, a mocked catalogue, and virtual time. */
class SignalsTest {

    private static final Show SHOW =
            new Show("gig", "Glass Harbour", "Oslo", "The Boathouse", "Sat 21:00", new BigDecimal("29.50"), 6);

    private final CerebralTest shop = CerebralTest.of(
            new ShopModule(),
            new HomeModule(),
            new ArtistModule(),
            new SearchModule(),
            new CartModule(),
            new SeatsModule(),
            new ShowsModule(),
            new LookingModule(),
            new PostersModule());

    @Test
    void theCartOutlivesTheRequestAndBelongsToOneVisitor() {
        shop.mockResolved("http.get", HttpResponse.of(200, SHOW));

        shop.run("cart.added", new Added("gig", 2));
        shop.newRequest().run("cart.added", new Added("gig", 1));

        assertThat(shop.get(state("cart.total"))).isEqualTo(new BigDecimal("88.50"));
        assertThat(shop.newVisitor().get(state("cart.count"))).isEqualTo(0L);
    }

    @Test
    void whoeverComesTooLateKeepsTheirCart() {
        shop.mockResolved("http.get", HttpResponse.of(200, SHOW));
        CerebralTest late = shop.newVisitor();
        shop.run("cart.added", new Added("gig", 4));
        late.run("cart.added", new Added("gig", 3));

        shop.run("cart.checkedOut");
        late.run("cart.checkedOut");

        assertThat(shop.get(state("seats.sold.gig"))).isEqualTo(4L);
        assertThat(late.get(state("cart.soldOut").as(Show.class))).isEqualTo(SHOW);
        assertThat(late.get(state("cart.count"))).isEqualTo(3L);
    }

    @Test
    void checkingOutIsRecordedStepByStep() {
        Snapshot.of(new CartModule(), new SeatsModule())
                .mockResolved("http.get", HttpResponse.of(200, SHOW))
                .run("cart.added", new Added("gig", 2))
                .run("cart.checkedOut")
                .verify("checkout");
    }

    @Test
    void onlyAPauseInTypingAsksTheCatalogue() {
        List<Object> queries = new ArrayList<>();
        shop.mockWith("http.get", arguments -> {
            queries.add(arguments.get(1));
            return HttpResponse.of(200, List.of());
        });

        shop.send("search.typed", new Typed("n"));
        shop.advance(Duration.ofMillis(100));
        Execution last = shop.send("search.typed", new Typed("ne"));
        shop.await(last);

        assertThat(queries).containsExactly(Map.of("name", "ne"));
        assertThat(shop.get(state("search.answered"))).isEqualTo(true);
    }

    @Test
    void filtersAndTheUrlFollowEachOther() {
        shop.mockResolved("http.get", HttpResponse.of(200, List.of()));

        shop.visit("/?genre=jazz");
        shop.run("home.filtered", new HomeModule.Filters(null, "jazz", "Oslo"));

        assertThat(shop.history()).endsWith("/?genre=jazz", "/?genre=jazz&city=Oslo");
        assertThat(shop.back().get(state("home.filters.city"))).isNull();
    }

    @Test
    void aFailingCatalogueLeadsToAnErrorPage() {
        shop.mockResolved("http.get", HttpResponse.of(503, "down"));

        shop.visit("/glass-harbour-tickets");

        assertThat(shop.status()).isEqualTo(502);
        assertThat(shop.get(state("problem.title"))).isEqualTo("The catalogue is not answering");
    }
}
