package org.acme.openapi;

import static io.quarkiverse.cerebral.Operators.match;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Operators.status;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.router.RouterOperators.redirect;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import io.quarkiverse.cerebral.router.RouteDefinition;
import io.quarkus.security.Authenticated;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.IdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.UsernamePasswordAuthenticationRequest;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Singleton;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.hibernate.validator.constraints.Range;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/** The application of {@link OpenApiTest}. Each user has the role of the same name. */
@SuppressWarnings("SameNameButDifferent") // Names that collide are under test.
final class Bookshop {

    private Bookshop() {}

    // tag::cart[]
    @NullMarked
    @CerebralModule(value = "cart", scope = Scope.SESSION)
    static class CartModule {
        record Line(String sku, int quantity, @ServerOnly BigDecimal margin) {}

        record Cart(List<Line> lines, @Nullable String coupon) {}

        record Added(
                @NotBlank @Schema(description = "The book's number.")
                String sku,

                @Min(1) @Max(99) int quantity) {}

        @InitialState
        Cart initial() {
            return new Cart(List.of(), null);
        }

        @Signal(exposed = true)
        @Operation(summary = "Add a book to the cart")
        Cart added(Cart cart, Added added) {
            List<Line> lines = new ArrayList<>(cart.lines());
            lines.add(new Line(added.sku(), added.quantity(), BigDecimal.ONE));
            return new Cart(lines, cart.coupon());
        }

        @Computed
        int count(Cart cart) {
            return cart.lines().stream().mapToInt(Line::quantity).sum();
        }
    }
    // end::cart[]

    enum Genre {
        CRIME,
        @JsonProperty("sci-fi")
        SCIENCE_FICTION
    }

    record Isbn(@JsonValue String digits) {}

    record Page<T>(List<T> items, int number) {
        public boolean isEmpty() {
            return items.isEmpty();
        }
    }

    record Category(String name, List<Category> children) {}

    sealed interface Format {}

    record Paper(int pages, @ServerOnly String printer) implements Format {}

    record Audio(Duration length, String voice, String printer) implements Format {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Percent.class, name = "percent"),
        @JsonSubTypes.Type(value = Gift.class, name = "gift")
    })
    interface Offer {}

    record Percent(int off) implements Offer {}

    record Gift(String item) implements Offer {}

    public static class Publisher {
        @JsonProperty("publisher_name")
        public String name = "Small Press";

        @JsonIgnore
        public String ignoredNote = "late";

        @JsonFormat(pattern = "dd.MM.yyyy")
        public LocalDate founded = LocalDate.of(1999, 1, 2);
    }

    @SuppressWarnings("ArrayRecordComponent")
    record Book(
            UUID id,
            Isbn isbn,
            BigDecimal price,
            double rating,
            Set<Genre> genres,
            Optional<Genre> favourite,
            OptionalInt edition,
            List<Format> formats,
            List<Offer> offers,
            Map<String, Long> stock,
            Publisher publisher,
            Instant added,
            ZonedDateTime launch,
            LocalDateTime reading,
            YearMonth printed,
            byte[] cover,
            @ServerOnly String supplier) {}

    @CerebralModule("books")
    static class BooksModule {
        record Prices(Integer from, Integer to) {}

        record Sorted(String by, boolean down) {}

        record Listed(@Range(min = 0, max = 50) int page, List<Genre> genres, Prices prices, List<Sorted> order) {}

        record Opened(long id) {}

        record Books(Page<Book> books, Page<Category> categories, Listed asked, String city, Integer near) {}

        @InitialState
        Books initial() {
            Book book = new Book(
                    new UUID(1, 2),
                    new Isbn("978"),
                    new BigDecimal("19.90"),
                    4,
                    Set.of(Genre.SCIENCE_FICTION),
                    Optional.empty(),
                    OptionalInt.of(2),
                    List.of(new Paper(300, "Inky"), new Audio(Duration.ofMillis(1500), "low", "none")),
                    List.of(new Percent(10), new Gift("bookmark")),
                    Map.of("Oslo", 3L),
                    new Publisher(),
                    Instant.EPOCH,
                    ZonedDateTime.parse("2030-01-01T10:00+01:00[Europe/Oslo]"),
                    LocalDateTime.of(2030, 1, 1, 10, 0),
                    YearMonth.of(2029, 5),
                    new byte[] {1, 2},
                    "Wholesale");
            Category fiction = new Category("Fiction", List.of(new Category("Crime", List.of())));
            return new Books(new Page<>(List.of(book), 1), new Page<>(List.of(fiction), 1), null, null, null);
        }

        @Signal
        @Route("/books/:page?")
        Books listed(Books books, Listed listed) {
            return new Books(books.books(), books.categories(), listed, null, null);
        }

        @Signal(props = Opened.class)
        @Route(value = "/book/:id(\\d+)", view = "book", json = true)
        Sequence opened() {
            return sequence(match(props("id")).on(0, status(404)).otherwise());
        }

        @Signal
        @Route("/old/:code([a-z]{2})")
        Sequence moved() {
            return sequence(status(301), redirect("/books"));
        }

        @Route("/stores/:city")
        RouteDefinition stores(RouteDefinition route) {
            return route.map("city", moduleState("city")).map("km", moduleState("near"));
        }

        @Signal
        @Route(value = "/about", view = "book")
        Sequence about() {
            return sequence();
        }

        @Signal
        @Route("/reviews/:title")
        Sequence reviewsOpened() {
            return sequence();
        }

        @Signal
        @Route("/lines")
        Sequence shadowed() {
            return sequence();
        }

        @Signal(exposed = true)
        @Operation(hidden = true)
        Sequence warmed() {
            return sequence();
        }

        @Computed
        @ServerOnly
        int turnover(Books books) {
            return 1;
        }
    }

    @CerebralModule("orders")
    static class OrdersModule {
        interface Later {}

        record Address(
                @NotBlank String city,
                @Pattern(regexp = "\\d{4}") String zip) {}

        record Line(
                @Size(min = 2, max = 5) String sku,
                @DecimalMin(value = "0", inclusive = false) BigDecimal price) {}

        record Placed(
                @NotNull @Valid Address address,
                Address billing,
                @NotEmpty List<@Valid Line> lines,
                List<@Size(max = 3) String> tags,
                @Email String mail,
                @Future LocalDate deliverOn,
                @NotNull(groups = Later.class) String note,
                @AssertTrue boolean terms,
                Format format,
                Offer offer,
                @ServerOnly String tracking) {}

        record Attached(
                @NotNull FileValue scan,
                @NotNull @ServerOnly String pin,
                Address address) {}

        record Orders(Placed last, FileValue scan, Address address) {}

        @InitialState
        Orders initial() {
            return new Orders(null, null, null);
        }

        @Signal(exposed = true)
        Orders placed(Placed placed) {
            return new Orders(placed, null, null);
        }

        @Signal(exposed = true)
        Orders attached(Attached attached) {
            return new Orders(null, attached.scan(), attached.address());
        }

        @Signal(exposed = true)
        Sequence dropped() {
            return sequence(status(204));
        }
    }

    @CerebralModule(value = "stock", scope = Scope.APPLICATION)
    @RolesAllowed({"admin", "${stock.role}"})
    static class StockModule {
        record Stock(int books) {}

        @InitialState
        Stock initial() {
            return new Stock(0);
        }

        @Signal(exposed = true)
        Stock filled(Stock stock) {
            return new Stock(stock.books() + 1);
        }

        @Signal(exposed = true)
        @Authenticated
        void counted() {}

        @Signal(exposed = true)
        @PermitAll
        void viewed() {}
    }

    @Singleton
    static class Definitions {
        @CerebralModule("notes")
        ModuleDefinition notes() {
            return ModuleDefinition.create()
                    .state(Map.of("text", "", "draftKey", "k"))
                    .serverOnly("draftKey")
                    .signal("noted", sequence(set(moduleState("text"), props("text"))))
                    .expose("noted");
        }
    }

    @Path("/")
    public static class Resource {
        public record Line(String text) {}

        @GET
        @Path("lines")
        public Line line() {
            return new Line("of a resource");
        }

        @POST
        @Path("reviews/{book}")
        public Line review(String book) {
            return new Line(book);
        }
    }

    public static class Stamp implements OASFilter {
        @Override
        public org.eclipse.microprofile.openapi.models.Operation filterOperation(
                org.eclipse.microprofile.openapi.models.Operation operation) {
            return operation.addExtension("x-stamped", true);
        }
    }

    @Singleton
    static class Users implements IdentityProvider<UsernamePasswordAuthenticationRequest> {
        @Override
        public Class<UsernamePasswordAuthenticationRequest> getRequestType() {
            return UsernamePasswordAuthenticationRequest.class;
        }

        @Override
        public Uni<SecurityIdentity> authenticate(
                UsernamePasswordAuthenticationRequest request, AuthenticationRequestContext context) {
            return Uni.createFrom()
                    .item(QuarkusSecurityIdentity.builder()
                            .setPrincipal(new QuarkusPrincipal(request.getUsername()))
                            .addRole(request.getUsername())
                            .build());
        }
    }
}
