package io.quarkiverse.cerebral.runtime.types;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.testing.CerebralTest;
import jakarta.enterprise.util.TypeLiteral;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** What goes into the tree comes out equal, and what is hidden stays hidden. */
class DeclaredTypesTest {

    private final Converter converter = Engine.builder().build().converter();

    record Account(String name, @ServerOnly String token) {}

    record Box<T>(T content) {}

    sealed interface Holder {}

    record Plain(String id, Box<String> value) implements Holder {}

    record Guarded(Box<Account> value) implements Holder {}

    record Wrapper(@JsonValue List<Account> accounts) {}

    record Flat(@JsonUnwrapped(prefix = "own_") Account account) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT)
    sealed interface Tagged {}

    record Login(@ServerOnly String token) implements Tagged {}

    private <T> String shown(TypeLiteral<T> type, T value) {
        return Json.write(converter.types().of(type.getType()).redact(converter.freeze(value, "value")));
    }

    record Shelf(List<Account> accounts, Optional<BigDecimal> price, Map<String, Integer> counts) {}

    @Test
    void withAStockMapperAnEngineOfPlainRecordsIsBuiltWithoutIt() {
        Converter stock = EngineBuilder.converterFor(() -> {
                    throw new AssertionError("The mapper was asked for");
                })
                .with(new PrebuiltTypes(List.of(), () -> true));
        Shelf shelf = new Shelf(List.of(new Account("ann", "t")), Optional.of(new BigDecimal("1.50")), Map.of("a", 1));

        Engine engine = Engine.builder()
                .converter(stock)
                .root(ModuleDefinition.create().state(shelf))
                .build();

        assertThat(engine.newApp().state().get(state("").as(Shelf.class))).isEqualTo(shelf);
    }

    @Test
    void aServerOnlyValueIsHiddenInEveryKindOfContainer() {
        Account ann = new Account("ann", "hunter2");

        assertThat(List.of(
                        shown(new TypeLiteral<Map<String, Account>>() {}, Map.of("a", ann)),
                        shown(new TypeLiteral<Box<List<Optional<Account>>>>() {}, new Box<>(List.of(Optional.of(ann)))),
                        shown(new TypeLiteral<Iterable<? extends Account>>() {}, List.of(ann)),
                        shown(new TypeLiteral<Account[]>() {}, new Account[] {ann}),
                        shown(new TypeLiteral<Map.Entry<String, Account>>() {}, Map.entry("a", ann)),
                        shown(new TypeLiteral<Holder>() {}, new Guarded(new Box<>(ann))),
                        shown(new TypeLiteral<Wrapper>() {}, new Wrapper(List.of(ann))),
                        shown(new TypeLiteral<Flat>() {}, new Flat(ann))))
                .allSatisfy(json -> assertThat(json).contains("ann").doesNotContain("hunter2"));
        assertThat(shown(new TypeLiteral<Tagged>() {}, new Login("hunter2"))).isEqualTo("{\"Login\":{}}");
    }

    @CerebralModule("accounts")
    static class AccountsModule {
        @InitialState
        Map<String, Account> initial() {
            return Map.of();
        }

        @Signal
        Sequence added() {
            return sequence(set(moduleState("ann"), new Account("ann", "hunter2")));
        }
    }

    @Test
    void theDeclaredTypeOfAnInitialStateCountsNotItsValue() {
        CerebralTest test = CerebralTest.of(new AccountsModule());
        test.run("accounts.added");

        assertThat(test.cerebral().getScript()).contains("ann").doesNotContain("hunter2");
    }

    record Hiding(
            String name,
            @JsonIgnore String hash,

            @JsonProperty(access = JsonProperty.Access.WRITE_ONLY)
            String password) {}

    record Numbered(
            @JsonProperty(access = JsonProperty.Access.READ_ONLY)
            int id,

            String name) {}

    @JsonIgnoreProperties(value = "id", allowGetters = true)
    record Shown(int id) {}

    @Test
    void whatJacksonHidesStaysOutOfTheTree() {
        assertThat(Json.write(converter.freeze(new Hiding("ann", "x", "y"), "value")))
                .isEqualTo("{\"name\":\"ann\"}");
    }

    @Test
    void aReadOnlyComponentComesBackButNotFromAClient() {
        Object tree = converter.freeze(new Numbered(7, "ann"), "value");

        assertThat(converter.thaw(tree, Numbered.class, "value")).isEqualTo(new Numbered(7, "ann"));
        assertThat(converter.thaw(converter.freeze(new Shown(7), "value"), Shown.class, "value"))
                .isEqualTo(new Shown(7));
        assertThat(converter.forClients().thaw(tree, Numbered.class, "value")).isEqualTo(new Numbered(0, "ann"));
    }

    record Meeting(ZonedDateTime at) {}

    @Test
    void clientsSeeAnOffsetWhereTheTreeNamesAZone() {
        Meeting meeting = new Meeting(ZonedDateTime.parse("2026-12-24T00:30+01:00[Europe/Oslo]"));

        assertThat(shown(new TypeLiteral<Meeting>() {}, meeting)).isEqualTo("{\"at\":\"2026-12-24T00:30:00+01:00\"}");
    }

    public static class Author {
        public List<Book> books = new ArrayList<>();
    }

    public static class Book {
        public Author author;
    }

    record Chain(List<Object> next) {}

    @Test
    void aCircleIsNamed() {
        Author author = new Author();
        Book book = new Book();
        book.author = author;
        author.books.add(book);
        Chain chain = new Chain(new ArrayList<>());
        chain.next().add(chain);

        assertThatThrownBy(() -> converter.freeze(Map.of("found", author), "the output"))
                .hasMessageStartingWith(
                        "Cannot keep the output.found: it holds itself, in the circle Author.books -> Book.author -> Author.");
        assertThatThrownBy(() -> converter.freeze(chain, "chain"))
                .hasMessageContaining("the circle Chain.next -> Chain.");
    }

    public static class Link {
        public Link next;
    }

    @Test
    void depthIsLimitedWithoutACircleToo() {
        Link first = null;
        for (int i = 0; i < 100_000; i++) {
            Link link = new Link();
            link.next = first;
            first = link;
        }
        Link deep = first;

        assertThatThrownBy(() -> converter.freeze(deep, "value")).hasMessageContaining("nests deeper than 200 levels");
    }

    record Line(String name, int count) {}

    record Order(List<Line> lines, int version) {}

    private final Type lines = new TypeLiteral<List<Line>>() {}.getType();

    @Test
    @SuppressWarnings("unchecked")
    void anUnchangedRecordIsDecodedOnceAndAReleasedReadStaysTheCallers() {
        Object tree = converter.freeze(List.of(new Order(List.of(new Line("tea", 1)), 1)), "value");
        Type orders = new TypeLiteral<List<Order>>() {}.getType();
        Line tea = ((List<Order>) converter.thawShared(tree, orders, "value"))
                .get(0)
                .lines()
                .get(0);

        for (int read = 0; read < 3; read++) {
            List<Order> own = (List<Order>) converter.thaw(tree, orders, "value");
            assertThat(own)
                    .singleElement()
                    .satisfies(
                            order -> assertThat(order.lines()).singleElement().isSameAs(tea));
            own.get(0).lines().add(new Line("jam", 2));
            own.add(new Order(List.of(), 2));
            assertThat(own)
                    .hasSize(2)
                    .first()
                    .satisfies(order -> assertThat(order.lines()).hasSize(2));
        }
    }

    @Test
    void aSharedReadTouchesOnlyWhatIsAskedAndCannotBeChanged() {
        Vec tree =
                Vec.EMPTY.append(converter.freeze(new Line("tea", 1), "value")).append("no line");
        List<?> shared = (List<?>) converter.thawShared(tree, lines, "value");

        assertThat(shared.get(0)).isEqualTo(new Line("tea", 1));
        assertThatThrownBy(() -> shared.get(1)).hasMessageStartingWith("Cannot read List<Line>.1 as Line");
        assertThatThrownBy(() -> shared.remove(0)).hasMessageContaining("part of the state");
        assertThatThrownBy(() -> converter.thaw(tree, lines, "value"))
                .hasMessageStartingWith("Cannot read value.1 as List<Line>");
    }

    record Copying(List<Line> lines, int version) {
        Copying {
            lines = List.copyOf(lines);
        }
    }

    record Leaking(List<Line> lines) {
        Leaking {
            lines = new ArrayList<>(lines);
        }
    }

    @Test
    void anUntouchedComponentComesBackAsTheSameNode() {
        Dict before = converter.freezeObject(new Copying(List.of(new Line("tea", 1)), 1), "value", null);
        Copying read = (Copying) converter.thawShared(before, Copying.class, "value");

        Dict after = (Dict) converter.freezeLike(
                new Copying(read.lines(), 2), converter.types().of(Copying.class), before, "value");

        assertThat(after.find("lines")).isSameAs(before.find("lines"));
        assertThat(after.find("version")).isEqualTo(2L);
    }

    @Test
    void aRecordThatMakesItselfChangeableIsNotShared() {
        Dict before = converter.freezeObject(new Leaking(List.of()), "value", null);
        Leaking read = (Leaking) converter.thawShared(before, Leaking.class, "value");
        read.lines().add(new Line("tea", 1));

        assertThat(converter.thawShared(before, Leaking.class, "value")).isEqualTo(new Leaking(List.of()));
        assertThat(Path.parse("lines.0.name")
                        .find(converter.freezeLike(read, converter.types().of(Leaking.class), before, "value")))
                .isEqualTo("tea");
    }

    sealed interface Payment {}

    record Paid() implements Payment {}

    record Declined() implements Payment {}

    interface Shape {}

    record Lossy(Payment payment, Shape shape, Map<Line, String> notes, Hiding hiding) {}

    @Test
    void aTypeThatCannotComeBackIsNamedAtStartUp() {
        ModuleDefinition root = ModuleDefinition.create()
                .module("shop", ModuleDefinition.create().state(new Lossy(null, null, Map.of(), null)));
        Strictness lenient = new Strictness(false);
        Engine.builder().root(root).strictness(lenient).build();

        assertThat(lenient.warnings())
                .map(Strictness.Warning::place)
                .containsExactly("shop, Payment", "shop, Shape", "shop, Map<Line, String>", "shop, Hiding");
        assertThatThrownBy(() -> Engine.builder()
                        .root(root)
                        .strictness(new Strictness(true))
                        .build())
                .hasMessageContainingAll(
                        "3 mistakes",
                        "Paid and Declined have the same components",
                        "Make it sealed",
                        "no Line can be made from one");
    }

    @Test
    void typesThatCanNeverFitAreToldApart() {
        DeclaredTypes types = converter.types();

        assertThat(types.of(LocalDate.class).mayFit(types.of(int.class))).isFalse();
        assertThat(types.of(String.class).mayFit(types.of(lines))).isFalse();
        assertThat(types.of(Line.class).mayFit(types.of(Meeting.class))).isFalse();
        assertThat(types.of(int.class).mayFit(types.of(BigDecimal.class))).isTrue();
        assertThat(types.of(Order.class).mayFit(types.of(Copying.class))).isTrue();
        assertThat(types.of(Guarded.class).mayFit(types.of(Holder.class))).isTrue();
    }
}
