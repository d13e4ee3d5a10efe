package io.quarkiverse.cerebral.runtime.redis;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class StoredDeltaTest {

    private static final String[] TEXTS = {"", "a", "b", "c", "0", "a.b", "$", "$$", "$decimal", "\"\\", "é\ud800"};

    private final Random random = new Random(8);

    @Test
    void anyValueReadsBackAsItWasWritten() {
        for (int i = 0; i < 2000; i++) {
            Object value = value(4);
            assertThat(Values.same(StoredJson.read(StoredJson.write(value), 0), value))
                    .as("%s", value)
                    .isTrue();
        }
    }

    @Test
    void aStoredDifferenceLeadsToTheSameValueInTheSameOrder() {
        for (int i = 0; i < 5000; i++) {
            Object before = value(4);
            Object after = changed(before);
            Dict result = StoredDelta.apply(Dict.of("x", before), replacing(before, after), 0, change -> {});
            assertThat(Values.same(result, Dict.of("x", after)))
                    .as("%s to %s", before, after)
                    .isTrue();
        }
    }

    @Test
    void replacingAValueByASimilarOneStoresTheDifference() {
        Vec list = Vec.from(LongStream.range(0, 10_000).boxed().toList());
        Dict before = Dict.of("list", list).with("name", "a");
        assertThat(replacing(before, before.with("list", list.with(5000, -1L))))
                .asString()
                .isEqualTo("[[\"splice\",[\"x\",\"list\"],5000,1,[-1]]]");
    }

    private static byte[] replacing(Object before, Object after) {
        return StoredDelta.write(List.of(new Change("set", Path.of("x"), before, after, null)));
    }

    private Object changed(Object value) {
        if (value instanceof Dict dict && random.nextInt(8) > 0) {
            String key = text();
            Dict less = random.nextInt(3) == 0 ? dict.without(key) : dict;
            return random.nextInt(4) == 0 ? less : less.with(key, changed(dict.get(key)));
        }
        if (value instanceof Vec list && !list.isEmpty() && random.nextInt(8) > 0) {
            int index = random.nextInt(list.size());
            return random.nextBoolean()
                    ? list.with(index, changed(list.get(index)))
                    : list.splice(index, random.nextInt(2), list.slice(0, random.nextInt(2)));
        }
        return value(2);
    }

    private Object value(int depth) {
        if (depth > 0 && random.nextInt(4) > 0) {
            Dict dict = Dict.EMPTY;
            for (int i = random.nextInt(6); i > 0; i--) {
                dict = dict.with(text(), value(depth - 1));
            }
            return random.nextBoolean() ? dict : Vec.wrap(dict.values().toArray());
        }
        return switch (random.nextInt(7)) {
            case 0 -> null;
            case 1 -> random.nextBoolean();
            case 2 -> random.nextLong() >> random.nextInt(64);
            case 3 -> Math.scalb((double) random.nextInt(9), random.nextInt(200) - 100);
            case 4 -> BigDecimal.valueOf(random.nextInt(200) - 100, random.nextInt(20) - 10);
            case 5 -> BigInteger.ONE.shiftLeft(64 + random.nextInt(64));
            default -> text();
        };
    }

    private String text() {
        return TEXTS[random.nextInt(TEXTS.length)];
    }
}
