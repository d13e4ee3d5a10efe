package io.quarkiverse.cerebral.runtime.tree;

import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.testing.CerebralTest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The tree beside plain maps and lists. Every version is kept, and checked again at the end. */
class TreePropertiesTest {

    @Property(seed = "11", tries = 40)
    void aVecBehavesAsAList(@ForAll long seed) {
        Random random = new Random(seed);
        int[] sizes = {0, 31, 33, 1_020, 1_060, 33_000};
        List<Object> model = new ArrayList<>(
                LongStream.range(0, sizes[random.nextInt(sizes.length)]).boxed().toList());
        Vec list = Vec.from(model);
        List<Vec> versions = new ArrayList<>();
        List<List<Object>> models = new ArrayList<>();
        for (int burst = 0; burst < 25; burst++) {
            int kind = random.nextInt(6);
            for (int i = random.nextInt(model.size() > 5_000 && kind == 5 ? 2 : 70); i >= 0; i--) {
                list = edit(list, model, model.isEmpty() ? kind % 2 : kind, random);
            }
            versions.add(list);
            models.add(new ArrayList<>(model));
        }
        assertThat(versions.equals(models)).isTrue();
    }

    @Property(seed = "14", tries = 200)
    void aVecFindsWhereAnotherDiffers(@ForAll long seed) {
        Random random = new Random(seed);
        List<Object> model = new ArrayList<>(
                LongStream.range(0, 3 + random.nextInt(1_100)).boxed().toList());
        Vec before = Vec.from(model);
        Vec after = before;
        for (int i = random.nextInt(5); i > 0; i--) {
            // Each pair of edits keeps the size.
            int kind = random.nextInt(3);
            after = edit(after, model, kind == 2 ? 4 : kind, random);
            after = edit(after, model, kind == 2 ? 4 : 2 + random.nextInt(2), random);
        }
        int expected = model.size();
        for (int from = model.size() - 1; from >= 0; from--) {
            expected = model.get(from).equals(before.get(from)) ? expected : from;
            assertThat(after.nextDifference(before, from)).isEqualTo(expected);
        }
    }

    private static Vec edit(Vec list, List<Object> model, int kind, Random random) {
        Long value = random.nextLong();
        int at = model.isEmpty() ? 0 : random.nextInt(model.size());
        switch (kind) {
            case 0 -> {
                model.add(value);
                return list.append(value);
            }
            case 1 -> {
                model.add(0, value);
                return list.prepend(value);
            }
            case 2 -> {
                model.remove(0);
                return list.withoutFirst();
            }
            case 3 -> {
                model.remove(model.size() - 1);
                return list.withoutLast();
            }
            case 4 -> {
                model.set(at, value);
                return list.with(at, value);
            }
            default -> {
                int count = random.nextInt(Math.min(3, model.size() - at) + 1);
                List<Long> items = random.longs(random.nextInt(3)).boxed().toList();
                model.subList(at, at + count).clear();
                model.addAll(at, items);
                return list.splice(at, count, Vec.from(items));
            }
        }
    }

    @Property(seed = "12", tries = 40)
    void aDictBehavesAsAMapInInsertionOrder(@ForAll long seed) {
        Random random = new Random(seed);
        int keys = new int[] {4, 20, 300, 2_000}[random.nextInt(4)];
        Map<String, Object> model = new LinkedHashMap<>();
        Dict dict = Dict.EMPTY;
        List<Dict> versions = new ArrayList<>();
        List<Map<String, Object>> models = new ArrayList<>();
        for (int burst = 0; burst < 20; burst++) {
            int removals = random.nextInt(11);
            for (int i = random.nextInt(keys); i >= 0; i--) {
                String key = key(random.nextInt(keys));
                Long value = random.nextInt(20) == 0 ? null : random.nextLong();
                if (random.nextInt(10) < removals) {
                    model.remove(key);
                    dict = dict.without(key);
                } else {
                    model.put(key, value);
                    dict = dict.with(key, value);
                }
            }
            versions.add(dict);
            models.add(new LinkedHashMap<>(model));
        }
        for (int i = 0; i < versions.size(); i++) {
            assertThat(List.copyOf(versions.get(i).entrySet())
                            .equals(List.copyOf(models.get(i).entrySet())))
                    .isTrue();
            for (int k = 0; k < keys; k++) {
                Object wanted = models.get(i).getOrDefault(key(k), Values.ABSENT);
                assertThat(Objects.equals(versions.get(i).find(key(k)), wanted)).isTrue();
            }
        }
    }

    /** Every other key has the same hash code. */
    private static String key(int number) {
        return number % 2 == 0
                ? "k" + number
                : Integer.toBinaryString(number | 2048).replace("0", "Aa").replace("1", "BB");
    }

    @Property(seed = "13", tries = 100)
    void signalsChangeStateAsPlainMapsWouldAndNothingThatWasHandedOut(@ForAll long seed) {
        Random random = new Random(seed);
        Map<String, Map<String, List<Object>>> model = new LinkedHashMap<>();
        Scope scope = List.of(Scope.values()).get(random.nextInt(3));
        CerebralTest test = CerebralTest.of(ModuleDefinition.create()
                .module("m", ModuleDefinition.create().scope(scope).signal("go", sequence(effect(context -> {
                    for (int i = random.nextInt(8); i >= 0; i--) {
                        write(context.state(), model, random);
                        if (random.nextBoolean()) {
                            keep(context.get(state("m")), model);
                        }
                    }
                })))));
        for (int round = 0; round < 15; round++) {
            keep(test.run("m.go").get(state("m")), model);
        }
        assertThat(handedOut.stream().map(Object::toString)).containsExactlyElementsOf(expected);
        handedOut.clear();
        expected.clear();
    }

    private final List<Object> handedOut = new ArrayList<>();
    private final List<String> expected = new ArrayList<>();

    private void keep(Object value, Object model) {
        handedOut.add(value);
        expected.add(model.toString());
    }

    private static void write(State state, Map<String, Map<String, List<Object>>> model, Random random) {
        String outer = "o" + random.nextInt(2);
        String inner = "i" + random.nextInt(24);
        Tag<Object> tag = state("m." + outer + "." + inner);
        Map<String, List<Object>> lists = model.computeIfAbsent(outer, key -> new LinkedHashMap<>());
        List<Object> list = lists.get(inner);
        long value = random.nextInt(100);
        int kind = list == null || list.isEmpty() ? 0 : random.nextInt(5);
        if (kind == 0) {
            lists.put(inner, new ArrayList<>(List.of(value)));
            state.set(tag, List.of(value));
        } else if (kind == 1) {
            lists.remove(inner);
            state.unset(tag);
        } else if (kind == 2) {
            list.remove(0);
            state.shift(tag);
        } else if (kind == 3) {
            list.set(0, value);
            state.set(state("m." + outer + "." + inner + ".0"), value);
        } else {
            list.add(value);
            state.push(tag, value);
        }
    }

    @Property(seed = "14", tries = 2_000)
    void aTemplateIsParsedOrRefusedWithAReason(@ForAll long seed) {
        String[] pieces = {"a", ".", "{", "}", "{props.", "{+state.", "\\", "é", " "};
        String template = new Random(seed)
                .ints(Math.floorMod(seed, 9), 0, pieces.length)
                .mapToObj(i -> pieces[i])
                .collect(Collectors.joining());
        try {
            assertThat(state(template).toString()).endsWith(template);
        } catch (IllegalArgumentException e) {
            // A mistake in a nested tag quotes that tag.
            assertThat(template).contains(e.getMessage().split("\"", -1)[1]);
        }
    }
}
