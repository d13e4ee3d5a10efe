package io.quarkiverse.cerebral.benchmarks.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One workload on one implementation.
 *
 * @param operation runs operation number {@code i}
 * @param digest the integers behind the checksum, from the results of the first operations and the state after them
 */
record Workload(LongFunction<Object> operation, Function<List<Object>, LongStream> digest) {

    static final int CHECKED_OPERATIONS = 1000;

    /** Runs the first operations. */
    long checksum() {
        List<Object> results =
                LongStream.range(0, CHECKED_OPERATIONS).mapToObj(operation).toList();
        return digest.apply(results).reduce(0, (hash, value) -> (hash * 31 + value) % 1_000_000_007);
    }

    static String[] names(String prefix, int count) {
        return IntStream.range(0, count).mapToObj(k -> prefix + k).toArray(String[]::new);
    }

    static <T> Map<String, T> keyed(String[] keys, IntFunction<T> value) {
        Map<String, T> map = new LinkedHashMap<>();
        for (int k = 0; k < keys.length; k++) {
            map.put(keys[k], value.apply(k));
        }
        return map;
    }

    /** Walks a table in an order that no cache can foresee. */
    static int scattered(long i, int size) {
        return (int) (i * 7919 % size);
    }
}
