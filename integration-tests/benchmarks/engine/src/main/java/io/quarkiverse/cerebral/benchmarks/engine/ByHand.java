package io.quarkiverse.cerebral.benchmarks.engine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/** The workloads in plain Java on mutable objects: no turns, no history, and no safety between threads. */
final class ByHand {

    private static final class Cell {
        long value;
        LongConsumer watcher = value -> {};
    }

    private static final class Part {
        long count;
        long last;
        final String title;

        Part(String title) {
            this.title = title;
        }
    }

    private ByHand() {}

    static Workload of(String name) {
        return switch (name) {
            case "counter" -> counter();
            case "form" -> form();
            case "wide" -> wide();
            case "list" -> list();
            case "watchers" -> watchers();
            case "computed" -> computed();
            case "request" -> request();
            default -> throw new IllegalArgumentException("There is no workload \"" + name + "\".");
        };
    }

    private static Workload counter() {
        Cell count = new Cell();
        return new Workload(
                i -> {
                    count.value++;
                    return count;
                },
                results -> LongStream.of(count.value));
    }

    private static Workload form() {
        Form form = new Form();
        return new Workload(
                i -> {
                    Form.Props props = Form.Props.of(i);
                    form.status = "saving";
                    Form.User user = form.user(props);
                    user.name = props.name();
                    user.age = props.age();
                    if (props.age() >= 18) {
                        form.adults++;
                    } else {
                        form.minors++;
                    }
                    user.profile.nick = props.name();
                    user.profile.seen = props.age();
                    user.active = !user.active;
                    form.recent.addLast(props.id());
                    form.recent.removeFirst();
                    form.status = "saved " + props.id();
                    return form;
                },
                results -> form.digest());
    }

    private static Map<String, Cell> cells(String[] keys) {
        Map<String, Cell> cells = new LinkedHashMap<>();
        Arrays.stream(keys).forEach(key -> cells.put(key, new Cell()));
        return cells;
    }

    private static Workload wide() {
        String[] keys = Workload.names("e", 100_000);
        Map<String, Cell> entries = cells(keys);
        return new Workload(
                i -> {
                    Objects.requireNonNull(entries.get(keys[Workload.scattered(i, keys.length)])).value = i + 1;
                    return entries;
                },
                results -> entries.values().stream().mapToLong(entry -> entry.value));
    }

    private static Workload list() {
        Deque<Long> items = new ArrayDeque<>(LongStream.range(0, 10_000).boxed().toList());
        return new Workload(
                i -> {
                    items.addLast(10_000 + i);
                    return items.removeFirst();
                },
                results -> items.stream().mapToLong(item -> item));
    }

    private static Workload watchers() {
        String[] keys = Workload.names("c", 10_000);
        Map<String, Cell> cells = cells(keys);
        long[] firedAndTotal = new long[2];
        int k = 0;
        for (Cell cell : cells.values()) {
            int number = k++;
            cell.watcher = value -> {
                firedAndTotal[0]++;
                firedAndTotal[1] += number + value;
            };
        }
        return new Workload(
                i -> {
                    Cell cell = Objects.requireNonNull(cells.get(keys[Workload.scattered(i, keys.length)]));
                    cell.watcher.accept(++cell.value);
                    return cell;
                },
                results -> Arrays.stream(firedAndTotal));
    }

    private static Workload computed() {
        Cell input = new Cell();
        return new Workload(
                i -> {
                    input.value = i + 1;
                    long value = input.value;
                    for (int k = 1; k <= 5; k++) {
                        value = 2 * value + k;
                    }
                    return value;
                },
                results -> results.stream().mapToLong(value -> (Long) value));
    }

    private static Workload request() {
        String[] names = Workload.names("m", Scripts.MODULES);
        return new Workload(
                i -> {
                    Part[] modules = new Part[names.length];
                    Arrays.setAll(modules, k -> new Part(names[k]));
                    Part module = modules[(int) (i % names.length)];
                    module.count += i / Scripts.MODULES % Scripts.SIGNALS + 1;
                    module.last = i + 1;
                    return Scripts.OPEN + "{\"" + module.title + ".count\":" + module.count + ",\"" + module.title
                            + ".last\":" + module.last + "}" + Scripts.CLOSE;
                },
                Scripts::digest);
    }
}
