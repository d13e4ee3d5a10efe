package io.quarkiverse.cerebral.deployment.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import io.quarkiverse.cerebral.deployment.records.LedgerModule.Account;
import io.quarkiverse.cerebral.deployment.records.LedgerModule.Everything;
import io.quarkiverse.cerebral.deployment.records.LedgerModule.Traced;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Generated code converts as reflection does, which the test kit uses, and as Jackson does. */
abstract class GeneratedRecordsContract {

    @Inject
    Converter generated;

    @Inject
    Instance<ObjectMapper> applicationMapper;

    @Test
    void generatedValuesGiveTheSameTreesAndComeBackAlike() throws Exception {
        Converter reflecting = EngineBuilder.converterFor(applicationMapper::get);
        ObjectMapper jackson = generated.mapper();
        for (int seed = 0; seed < 200; seed++) {
            Object value = generate(Everything.class, new Random(seed), 0);
            Object tree = throughJackson(jackson, value);
            Object read = jackson.readValue(tokens(jackson, tree), Everything.class);

            for (Converter converter : List.of(generated, reflecting)) {
                assertThat(Json.write(converter.freeze(value, "value"))).isEqualTo(Json.write(tree));
                assertThat(converter.thaw(throughJackson(jackson, value), Everything.class, "value"))
                        .isEqualTo(read);
                assertThat(converter.thawShared(throughJackson(jackson, value), Everything.class, "value"))
                        .isEqualTo(read);
            }
        }
    }

    @Test
    void theSchemasAreThoseThatReflectionFinds() {
        Converter reflecting = EngineBuilder.converterFor(applicationMapper::get);

        assertThat(schemas(generated)).isEqualTo(schemas(reflecting));
        assertThat(Json.write(generated
                        .types()
                        .of(Account.class)
                        .redact(generated.freeze(new Account("ann", "t", "p", List.of()), "value"))))
                .isEqualTo("{\"ownerName\":\"ann\",\"children\":[]}");
    }

    @Test
    void aPlainRecordIsMadeByGeneratedCodeWhichReportsItsRefusal() {
        assertThatThrownBy(() -> generated.thaw(Dict.of("text", "caller"), Traced.class, "value"))
                .hasMessageContaining("the constructor of Traced threw java.lang.IllegalArgumentException")
                .hasMessageContaining("_CerebralRecords");
    }

    private static List<String> schemas(Converter converter) {
        return converter.types().of(Everything.class).reachable().stream()
                .map(GeneratedRecordsContract::describe)
                .distinct()
                .toList();
    }

    private static String describe(DeclaredType type) {
        List<String> hidden =
                type.properties().keySet().stream().filter(type::hides).toList();
        return type + " " + type.kind() + type.properties() + type.fields() + type.inputs() + hidden
                + type.acceptsAnyComponents();
    }

    private static Object throughJackson(ObjectMapper jackson, Object value) throws IOException {
        JsonParser tokens = tokens(jackson, value);
        tokens.nextToken();
        return Json.read(tokens);
    }

    private static JsonParser tokens(ObjectMapper jackson, Object value) throws IOException {
        TokenBuffer buffer = new TokenBuffer(jackson, false);
        jackson.writeValue(buffer, value);
        return buffer.asParser();
    }

    private static Object generate(Type type, Random random, int depth) throws ReflectiveOperationException {
        if (type instanceof TypeVariable) {
            return generate(LedgerModule.Money.class, random, depth);
        }
        Class<?> raw = (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
        if (raw.isRecord()) {
            List<Object> components = new ArrayList<>();
            for (RecordComponent component : raw.getRecordComponents()) {
                boolean absent = component.getGenericType() instanceof Class<?> plain
                        && !plain.isPrimitive()
                        && random.nextInt(8) == 0;
                components.add(absent ? null : generate(component.getGenericType(), random, depth + 1));
            }
            Constructor<?> constructor = raw.getDeclaredConstructors()[0];
            constructor.setAccessible(true);
            return constructor.newInstance(components.toArray());
        }
        if (!(type instanceof ParameterizedType generic)) {
            return scalar(raw, random);
        }
        Type[] arguments = generic.getActualTypeArguments();
        List<Object> elements = new ArrayList<>();
        for (int left = depth > 5 ? 0 : random.nextInt(3); left > 0; left--) {
            elements.add(generate(arguments[arguments.length - 1], random, depth + 1));
        }
        if (raw == Map.class) {
            return elements.isEmpty() ? Map.of() : Map.of("someKey", elements.get(0));
        }
        return raw == Optional.class
                ? elements.stream().findFirst()
                : raw == Set.class ? new LinkedHashSet<>(elements) : elements;
    }

    private static Object scalar(Class<?> type, Random random) {
        return switch (type.getSimpleName()) {
            case "String" -> List.of("", "a.b", "Zoë", "null").get(random.nextInt(4));
            case "int" -> random.nextInt();
            case "Long" -> random.nextLong();
            case "short" -> (short) random.nextInt();
            case "byte" -> (byte) random.nextInt();
            case "double" -> random.nextGaussian();
            case "float" -> random.nextFloat();
            case "char" -> (char) ('!' + random.nextInt(400));
            case "boolean" -> random.nextBoolean();
            case "BigDecimal" -> BigDecimal.valueOf(random.nextInt(1000) * 10L, random.nextInt(4));
            case "OffsetDateTime" ->
                Instant.ofEpochSecond(random.nextInt(1 << 30)).atOffset(ZoneOffset.ofHours(random.nextInt(9)));
            default -> type.getEnumConstants()[random.nextInt(type.getEnumConstants().length)];
        };
    }
}
