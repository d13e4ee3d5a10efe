package io.quarkiverse.cerebral.runtime.routing;

import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static io.quarkiverse.cerebral.router.RouteDefinition.route;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonValue;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.router.RouteDefinition;
import io.quarkiverse.cerebral.testing.CerebralTest;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Currency;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Every link that the router writes for declared props reads back equal. */
@SuppressWarnings("ArrayRecordComponent") // Arrays are props too, and are compared by their elements here.
class LinkRoundTripTest {

    record Code(@JsonValue String text) {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        Code {}
    }

    sealed interface Shape {}

    record Circle(double radius) implements Shape {}

    record Label(String text, Integer size) implements Shape {}

    record Nothing() implements Shape {}

    record Row(String name, Optional<Integer> count, List<Boolean> flags, Map<String, String> notes) {}

    record Box<T>(T content) {}

    record Plain(
            String text,
            char letter,
            boolean flag,
            byte tiny,
            Short small,
            int number,
            Long large,
            BigInteger huge,
            float rough,
            Double real,
            BigDecimal exact,
            DayOfWeek day,
            UUID id,
            URI address,
            Locale locale,
            Currency currency,
            Code code,
            Object any,
            byte[] bytes) {}

    record Times(
            Duration duration,
            Period period,
            Instant instant,
            Date old,
            LocalDate date,
            LocalTime time,
            LocalDateTime local,
            OffsetTime offsetTime,
            OffsetDateTime offset,
            ZonedDateTime zoned,
            ZoneId zone,
            Year year,
            YearMonth month,
            MonthDay birthday,
            @JsonFormat(pattern = "dd.MM.uuuu") LocalDate own) {}

    record Containers(
            List<String> texts,
            Set<DayOfWeek> days,
            List<Duration> durations,
            List<List<Integer>> grid,
            List<Row> rows,
            Row row,
            Optional<List<String>> maybe,
            Map<String, Integer> stock,
            Map<Integer, List<String>> byNumber,
            Map<DayOfWeek, Row> byDay,
            Map<String, Object> loose,
            Shape shape,
            List<Shape> shapes,
            Box<Instant> box,
            int[] numbers) {}

    record Search(List<String> tags, Row row, Map<String, Integer> stock, Duration within) {}

    private static final String[] PIECES = {
        "",
        " ",
        "a",
        "0",
        "1",
        "true",
        "null",
        ".",
        "[",
        "]",
        "[]",
        "&",
        "=",
        "%",
        "+",
        "|",
        ":json",
        "/",
        ";",
        "ø",
        "\uD83D\uDE00"
    };

    private final Random random = new Random(1);
    private final List<Object> received = new ArrayList<>();

    private Sequence receiving(Class<?> props) {
        return sequence(effect(context -> received.add(context.props(props))));
    }

    private CerebralTest routing(Class<?> props, RouteDefinition route) {
        return CerebralTest.of(ModuleDefinition.create()
                .signal("opened", props, receiving(props))
                .with(route.signal("opened")));
    }

    private void assertLinksReadBack(Class<?> type, RouteDefinition route) throws Exception {
        try (CerebralTest test = routing(type, route)) {
            for (int i = 0; i < 200; i++) {
                Object props = make(type);
                String link = test.router().getSignalUrl("opened", props);
                test.visit(URI.create(link).toString());

                assertThat(received.get(received.size() - 1))
                        .as(link)
                        .usingRecursiveComparison()
                        .ignoringCollectionOrderInFields("days")
                        .isEqualTo(props);
            }
        }
    }

    @Test
    void plainValues() throws Exception {
        assertLinksReadBack(Plain.class, route("/p"));
    }

    @Test
    void datesAndTimes() throws Exception {
        assertLinksReadBack(Times.class, route("/p"));
    }

    @Test
    void containers() throws Exception {
        assertLinksReadBack(Containers.class, route("/p"));
    }

    @Test
    void propsThatAreMappedToOtherNames() throws Exception {
        assertLinksReadBack(
                Search.class,
                route("/p")
                        .map("t", props("tags"))
                        .map("r", props("row"))
                        .map("s", props("stock"))
                        .map("w", props("within")));
    }

    @Test
    void jsonIsUsedOnlyWhereFieldsCannotSpellAValue() {
        try (CerebralTest test = routing(Search.class, route("/p/:within"))) {
            Row row = new Row("a", Optional.empty(), null, null);

            assertThat(test.router()
                            .getSignalUrl(
                                    "opened", new Search(List.of("x"), row, Map.of("0", 1), Duration.ofSeconds(90))))
                    .isEqualTo("/p/90.000000000?tags=x&row%5Bname%5D=a&stock%5B0%5D=1");
            assertThat(test.router()
                            .getSignalUrl("opened", new Search(List.of(), null, Map.of(), Duration.ofSeconds(1))))
                    .isEqualTo("/p/1.000000000?stock%3Ajson=%7B%7D");
            test.visit("/p/90.000000000");
            assertThat(received).containsExactly(new Search(List.of(), null, null, Duration.ofSeconds(90)));
        }
    }

    @Test
    void mappedStateTakesDottedNamesToo() {
        record Page(Row row) {}
        ModuleDefinition root =
                ModuleDefinition.create().state(new Page(null)).with(route("/p").map("row", state("row")));
        try (CerebralTest test = CerebralTest.of(root)) {
            assertThat(test.visit("/p?row.name=a&row.notes[0]=b")
                            .get(state("row").as(Row.class)))
                    .isEqualTo(new Row("a", Optional.empty(), List.of(), Map.of("0", "b")));
        }
    }

    @Test
    void aNavigationToAUrlThatQuarkusWouldRefuseIsEscaped() {
        record Found(String id, String q) {}
        try (CerebralTest test = routing(Found.class, route("/p/:id"))) {
            test.visit("/p/1").router().goTo("/p/[1]?q=a|b{100%}");

            assertThat(test.router().getUrl()).isEqualTo("/p/%5B1%5D?q=a%7Cb%7B100%25%7D");
            assertThat(received).endsWith(new Found("[1]", "a|b{100%}"));
        }
    }

    /** Null at times, but not for a record's list, which a URL always gives. */
    private Object makeOrNull(Type type) throws Exception {
        Class<?> raw = (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
        boolean never = raw.isPrimitive()
                || raw == Optional.class
                || raw == List.class
                || raw == Set.class
                || raw == int[].class;
        return !never && random.nextInt(5) == 0 ? null : make(type);
    }

    private Object make(Type type) throws Exception {
        if (type instanceof ParameterizedType generic) {
            return container((Class<?>) generic.getRawType(), generic.getActualTypeArguments());
        }
        Class<?> raw = (Class<?>) type;
        if (raw == Shape.class) {
            return make(pick(raw.getPermittedSubclasses()));
        }
        if (!raw.isRecord() || raw == Code.class) {
            return plain(raw);
        }
        RecordComponent[] components = raw.getRecordComponents();
        Object[] values = new Object[components.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = makeOrNull(components[i].getGenericType());
        }
        return raw.getDeclaredConstructors()[0].newInstance(values);
    }

    private Object container(Class<?> raw, Type[] arguments) throws Exception {
        if (raw == Optional.class) {
            return random.nextBoolean() ? Optional.empty() : Optional.of(make(arguments[0]));
        }
        if (raw == Box.class) {
            return new Box<>(makeOrNull(arguments[0]));
        }
        List<Object> list = new ArrayList<>();
        Map<Object, Object> map = new HashMap<>();
        for (int count = random.nextInt(4); count > 0; count--) {
            list.add(makeOrNull(arguments[0]));
            map.put(make(arguments[0]), makeOrNull(arguments[arguments.length - 1]));
        }
        return raw == Map.class ? map : raw == Set.class ? new HashSet<>(list) : list;
    }

    private Object plain(Class<?> raw) {
        long any = random.nextLong() >> random.nextInt(64);
        ZonedDateTime moment = Instant.ofEpochSecond(any % 20_000_000_000L + 2_000_000_000L, pick(0, 120_000_000, 1))
                .atZone(ZoneId.of(pick("Europe/Oslo", "Asia/Kolkata", "-08:00")));
        OffsetDateTime offset = moment.toOffsetDateTime().withOffsetSameInstant(ZoneOffset.ofHours(pick(0, 2, -5)));
        return switch (raw.getSimpleName()) {
            case "String" -> text();
            case "Code" -> new Code(text());
            case "Object" -> pick(text(), any, true, new BigDecimal("1.50"), List.of(), Map.of("a", List.of("1")));
            case "char" -> pick('a', ' ', '1', '%', '\0');
            case "boolean", "Boolean" -> random.nextBoolean();
            case "byte" -> (byte) any;
            case "Short" -> (short) any;
            case "int", "Integer" -> (int) any;
            case "Long" -> any;
            case "BigInteger" -> BigInteger.valueOf(any).pow(3);
            case "float" -> any / 7f;
            case "double", "Double" -> pick(any / 7d, 1e-300, 1e300, 2.0);
            case "BigDecimal" -> BigDecimal.valueOf(any, random.nextInt(30) - 5);
            case "DayOfWeek" -> moment.getDayOfWeek();
            case "UUID" -> new UUID(any, any);
            case "URI" -> URI.create(pick("https://a.test/b?c=%20#d", "true", "1"));
            case "Locale" -> pick(Locale.GERMANY, Locale.ENGLISH);
            case "Currency" -> Currency.getInstance("NOK");
            case "byte[]" -> Arrays.copyOf(BigInteger.valueOf(any).toByteArray(), random.nextInt(5));
            case "int[]" -> random.ints(random.nextInt(3)).toArray();
            case "Duration" -> pick(Duration.ZERO, Duration.ofNanos(any), Duration.ofMinutes(any % 1000));
            case "Period" -> Period.of(1, (int) (any % 12), 0);
            case "Instant" -> moment.toInstant();
            case "Date" -> Date.from(moment.toInstant());
            case "LocalDate" -> moment.toLocalDate();
            case "LocalTime" -> moment.toLocalTime();
            case "LocalDateTime" -> moment.toLocalDateTime();
            case "OffsetTime" -> offset.toOffsetTime();
            case "OffsetDateTime" -> offset;
            case "ZonedDateTime" -> moment;
            case "ZoneId" -> moment.getZone();
            case "Year" -> Year.from(moment);
            case "YearMonth" -> YearMonth.from(moment);
            case "MonthDay" -> MonthDay.from(moment);
            default -> throw new AssertionError(raw);
        };
    }

    private String text() {
        return pick(PIECES) + (random.nextBoolean() ? "" : pick(PIECES) + pick(PIECES));
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
