package io.quarkiverse.cerebral.benchmarks.engine;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The state of the form workload as mutable objects, and its props. */
final class Form {

    private static final String[] IDS = Workload.names("u", 64);
    private static final String[] NAMES =
            IntStream.rangeClosed(1, 7).mapToObj("n"::repeat).toArray(String[]::new);

    record Props(String id, String name, long age) {

        static Props of(long i) {
            return new Props(IDS[(int) (i % 64)], NAMES[(int) (i % 7)], 10 + i % 23);
        }
    }

    static final class User {
        public String name = "";
        public long age;
        public boolean active;
        public Profile profile = new Profile();
    }

    static final class Profile {
        public String nick = "";
        public long seen;
        public String theme = "dark";
    }

    public String status = "idle";
    public long adults;
    public long minors;
    public Map<String, User> users = new LinkedHashMap<>();
    public Deque<String> recent = new ArrayDeque<>(Collections.nCopies(20, "u0"));

    Form() {
        for (String id : IDS) {
            users.put(id, new User());
        }
    }

    User user(Props props) {
        return Objects.requireNonNull(users.get(props.id()));
    }

    LongStream digest() {
        LongStream.Builder all =
                LongStream.builder().add(status.length()).add(adults).add(minors);
        for (User user : users.values()) {
            all.add(user.name.length()).add(user.age).add(user.active ? 1 : 0);
            all.add(user.profile.nick.length()).add(user.profile.seen);
        }
        recent.forEach(id -> all.add(Long.parseLong(id.substring(1))));
        return all.build();
    }
}
