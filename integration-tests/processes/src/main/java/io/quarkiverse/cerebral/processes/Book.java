package io.quarkiverse.cerebral.processes;

import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;

import io.quarkiverse.cerebral.Sequence;
import java.util.List;

/** A list that signals only add to. The count is a second write, so half a turn would show. */
public record Book(List<String> entries, int count) {

    public record Entry(String id) {}

    static final Book EMPTY = new Book(List.of(), 0);

    static Sequence add() {
        return sequence(push(moduleState("entries"), props("id")), increment(moduleState("count")));
    }
}
