package io.quarkiverse.cerebral.runtime.redis;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Generated values of many types go into the tree, through Redis's encoding and back, and are equal. */
class RoundTripPropertiesTest {

    enum Colour {
        RED,
        GREEN {
            @Override
            public String toString() {
                return "green";
            }
        },
        @JsonProperty("azure")
        BLUE
    }

    record Numbers(int a, Long b, short c, byte d, double e, Float f, BigDecimal g, BigInteger h, char i, boolean j) {}

    record Times(
            Instant a,
            OffsetDateTime b,
            ZonedDateTime c,
            LocalDate d,
            LocalDateTime e,
            LocalTime f,
            Duration g,
            OffsetTime h,
            YearMonth i) {}

    record Pair<A, B>(A first, B second) {}

    sealed interface Tree<T> {}

    record Leaf<T>(T value) implements Tree<T> {}

    record Fork<T>(Tree<T> left, Tree<T> right) implements Tree<T> {}

    record Empty<T>() implements Tree<T> {}

    sealed interface Cell {}

    sealed interface Filled extends Cell {}

    record Text(String value, boolean bold) implements Filled {}

    record Amount(long value, boolean bold) implements Filled {}

    enum Blank implements Cell {
        NONE,
        HIDDEN
    }

    record Annotated(
            @JsonProperty(value = "the_id", access = JsonProperty.Access.READ_ONLY)
            UUID id,

            Cell cell,
            Set<Colour> colours,
            ZonedDateTime at) {
        public int getSize() {
            return colours.size();
        }
    }

    record Containers(
            List<Optional<String>> a,
            Set<Long> b,
            Map<String, List<Integer>> c,
            Map<Colour, UUID> d,
            Map<Integer, Times> e,
            Map<LocalDate, Set<String>> f,
            Optional<Numbers> g,
            SortedSet<Integer> h,
            Map<UUID, Optional<Colour>> i,
            OptionalInt j) {}

    record Everything(
            Numbers numbers,
            Times times,
            Containers containers,
            Pair<OffsetDateTime, List<Pair<Colour, BigDecimal>>> pair,
            Tree<Numbers> tree,
            List<Cell> cells,
            Annotated annotated) {}

    private static final Converter CONVERTER = Engine.builder().build().converter();
    private static final List<String> TEXTS =
            List.of("", " ", "a.b", "$decimal", "$$", "0", "null", "Zoë 日本", "\"\\\n", "__proto__");
    private static final List<String> ZONES =
            List.of("Z", "UTC", "+02:00", "-09:30", "Europe/Oslo", "America/St_Johns");

    @Property(tries = 300, seed = "12")
    void whatGoesInComesOutEqual(@ForAll long seed) {
        Everything value = (Everything) generate(CONVERTER.types().of(Everything.class), new Random(seed), 0);
        Object tree = CONVERTER.freeze(value, "value");
        byte[] stored = StoredJson.write(tree);

        assertThat(CONVERTER.fit().misfit(tree, CONVERTER.types().of(Everything.class), null))
                .isNull();
        assertThat(CONVERTER.thaw(StoredJson.read(stored, 0), Everything.class, "value"))
                .isEqualTo(value);
        Object shared = CONVERTER.thawShared(StoredJson.read(stored, 0), Everything.class, "value");
        assertThat(shared).isEqualTo(value).hasSameHashCodeAs(value);
        assertThat(CONVERTER.freeze(shared, "value")).isEqualTo(tree);
    }

    private static Object generate(DeclaredType type, Random random, int depth) {
        Class<?> raw = type.rawClass();
        return switch (type.kind()) {
            case OPTIONAL ->
                random.nextBoolean() ? Optional.empty() : Optional.of(generate(type.element(), random, depth));
            case LIST -> {
                Collection<Object> all =
                        raw == List.class ? new ArrayList<>() : raw == Set.class ? new HashSet<>() : new TreeSet<>();
                for (int i = random.nextInt(4); i > 0; i--) {
                    all.add(generate(type.element(), random, depth + 1));
                }
                yield all;
            }
            case MAP -> {
                Map<Object, Object> all = new LinkedHashMap<>();
                for (int i = random.nextInt(4); i > 0; i--) {
                    all.put(generate(type.key(), random, depth + 1), generate(type.element(), random, depth + 1));
                }
                yield all;
            }
            case SEALED ->
                generate(
                        type.cases()
                                .get(depth > 6 ? 0 : random.nextInt(type.cases().size())),
                        random,
                        depth + 1);
            case ENUM -> raw.getEnumConstants()[random.nextInt(raw.getEnumConstants().length)];
            case RECORD -> record(type, random, depth);
            default -> scalar(raw, random);
        };
    }

    private static Object record(DeclaredType type, Random random, int depth) {
        RecordComponent[] components = type.rawClass().getRecordComponents();
        Object[] values = Arrays.stream(components)
                .map(component -> {
                    DeclaredType inner =
                            type.properties().get(component.getName()).type();
                    boolean nullable = !inner.rawClass().isPrimitive()
                            && !inner.rawClass().getName().contains("Optional")
                            && inner.kind() != DeclaredType.Kind.LIST;
                    return nullable && random.nextInt(10) == 0 ? null : generate(inner, random, depth + 1);
                })
                .toArray();
        try {
            Constructor<?> constructor = type.rawClass().getDeclaredConstructors()[0];
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Object scalar(Class<?> raw, Random random) {
        ZonedDateTime time = Instant.ofEpochSecond(random.nextInt() * 2L + (1L << 32), random.nextInt(3) * 123_456_789L)
                .atZone(ZoneId.of(ZONES.get(random.nextInt(ZONES.size()))));
        return switch (raw.getSimpleName()) {
            case "String" -> TEXTS.get(random.nextInt(TEXTS.size()));
            case "int", "Integer" -> random.nextInt() >> random.nextInt(32);
            case "long", "Long" -> random.nextLong() >> random.nextInt(64);
            case "short" -> (short) random.nextInt();
            case "byte" -> (byte) random.nextInt();
            case "char" -> (char) ('!' + random.nextInt(400));
            case "boolean" -> random.nextBoolean();
            case "double" ->
                random.nextInt(4) == 0 ? -0.0 : random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20);
            case "Float" -> (float) random.nextGaussian();
            case "BigDecimal" -> BigDecimal.valueOf(random.nextInt(100) * 100L, random.nextInt(12) - 4);
            case "BigInteger" -> new BigInteger(random.nextInt(130), random).negate();
            case "UUID" -> new UUID(random.nextLong(), random.nextLong());
            case "OptionalInt" -> random.nextBoolean() ? OptionalInt.empty() : OptionalInt.of(random.nextInt());
            case "Instant" -> time.toInstant();
            case "OffsetDateTime" -> time.toOffsetDateTime();
            case "OffsetTime" -> time.toOffsetDateTime().toOffsetTime();
            case "ZonedDateTime" -> time;
            case "LocalDate" -> time.toLocalDate();
            case "LocalDateTime" -> time.toLocalDateTime();
            case "LocalTime" -> time.toLocalTime();
            case "YearMonth" -> YearMonth.from(time);
            case "Duration" -> Duration.ofNanos(random.nextLong() >> random.nextInt(64));
            default -> throw new IllegalArgumentException(raw.getName());
        };
    }
}
