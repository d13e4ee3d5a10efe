package io.quarkiverse.cerebral.conformance;

import com.fasterxml.jackson.databind.JsonNode;

/** Runs the cases of one kind. It is made for the first of them, and closed after the last. */
interface Interpreter extends AutoCloseable {

    /** What really happens, shaped like the case's {@code expect}: a {@code JsonNode}, or maps, lists and scalars. */
    Object run(JsonNode given) throws Exception;

    @Override
    default void close() {}
}
