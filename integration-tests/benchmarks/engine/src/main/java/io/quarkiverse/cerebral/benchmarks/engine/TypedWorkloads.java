package io.quarkiverse.cerebral.benchmarks.engine;

import static io.quarkiverse.cerebral.Operators.call;
import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.merge;
import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Operators.shift;
import static io.quarkiverse.cerebral.Operators.toggle;
import static io.quarkiverse.cerebral.Tags.entry;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static io.quarkiverse.cerebral.Tags.string;

import io.quarkiverse.cerebral.Tag;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The twins of the text-path workloads, with records as state and as declared props, accessor tags and plain methods. */
final class TypedWorkloads {

    record Counter(long count) {}

    record Profile(String nick, long seen, String theme) {}

    record User(String name, long age, boolean active, Profile profile) {}

    record Accounts(String status, long adults, long minors, Map<String, User> users, List<String> recent) {}

    record Cell(long id, long value) {}

    record Table(Map<String, Cell> entries) {}

    record Written(String key, long value) {}

    record Window(List<Long> items) {}

    record Pushed(long value) {}

    record Line(long id, String sku, int quantity) {}

    record Order(List<Line> lines) {}

    private TypedWorkloads() {}

    static Workload counter() {
        OneSignalApp app = OneSignalApp.of(new Counter(0), void.class, call(TypedWorkloads::counted));
        return new Workload(
                i -> app.go(Map.of()), results -> LongStream.of(app.state().get(state(Counter::count))));
    }

    private static Counter counted(Counter counter) {
        return new Counter(counter.count() + 1);
    }

    static Workload form() {
        User blank = new User("", 0, false, new Profile("", 0, "dark"));
        Map<String, User> users = Workload.keyed(Workload.names("u", 64), k -> blank);
        Tag<User> user = entry(moduleState(Accounts::users), props(Form.Props::id));
        OneSignalApp app = OneSignalApp.of(
                new Accounts("idle", 0, 0, users, Collections.nCopies(20, "u0")),
                Form.Props.class,
                set(moduleState(Accounts::status), "saving"),
                set(user.at(User::name), props(Form.Props::name)),
                set(user.at(User::age), props(Form.Props::age)),
                call(TypedWorkloads::isAdult)
                        .on(true, increment(moduleState(Accounts::adults)))
                        .on(false, increment(moduleState(Accounts::minors))),
                merge(user.at(User::profile), Map.of("nick", props(Form.Props::name), "seen", props(Form.Props::age))),
                toggle(user.at(User::active)),
                push(moduleState(Accounts::recent), props(Form.Props::id)),
                shift(moduleState(Accounts::recent)),
                set(moduleState(Accounts::status), string("saved {props.id}")));
        return new Workload(
                i -> app.go(Form.Props.of(i)),
                results -> app.state().get(state("").as(Form.class)).digest());
    }

    private static boolean isAdult(Form.Props saved) {
        return saved.age() >= 18;
    }

    static Workload wide(int size) {
        String[] keys = Workload.names("e", size);
        OneSignalApp app = OneSignalApp.of(
                new Table(Workload.keyed(keys, k -> new Cell(k, 0))),
                Written.class,
                set(entry(moduleState(Table::entries), props(Written::key)).at(Cell::value), props(Written::value)));
        return new Workload(
                i -> app.go(new Written(keys[Workload.scattered(i, size)], i + 1)),
                results ->
                        app.state().get(state(Table::entries)).values().stream().mapToLong(Cell::value));
    }

    static Workload list() {
        OneSignalApp app = OneSignalApp.of(
                new Window(LongStream.range(0, 10_000).boxed().toList()),
                Pushed.class,
                push(moduleState(Window::items), props(Pushed::value)),
                shift(moduleState(Window::items)));
        return new Workload(
                i -> app.go(new Pushed(10_000 + i)),
                results -> app.state().get(state(Window::items)).stream().mapToLong(item -> item));
    }

    /** Reads an unchanged list of 10,000 records as a list of the caller's own, and looks at every one. */
    static Workload read() {
        OneSignalApp app = OneSignalApp.of(
                new Order(IntStream.range(0, 10_000)
                        .mapToObj(k -> new Line(k, "sku" + k, k % 7))
                        .toList()),
                void.class);
        Tag<List<Line>> lines = state("lines").listOf(Line.class);
        return new Workload(
                i -> {
                    long sum = 0;
                    for (Line line : app.state().get(lines)) {
                        sum += line.quantity();
                    }
                    return sum;
                },
                results -> results.stream().mapToLong(sum -> (Long) sum));
    }
}
