package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.runtime.engine.scope.Draft;
import io.quarkiverse.cerebral.runtime.engine.scope.KeyedScope;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Edits;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.types.DerivedProperties;
import io.quarkiverse.cerebral.runtime.types.PlainWrites;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes the writes that a step is allowed to make: holds them to the declared types, stores them, and tells who must know.
 *
 * @param known for a writer of one path, its place if that was worked out before
 */
record StateWriter(StepContext step, @Nullable PlainWrites known) {

    StateWriter(StepContext step) {
        this(step, null);
    }

    private @Nullable PlainWrites placeOf(Path path) {
        return known != null ? known : PlainWrites.at(step.app().modules().schema(), path);
    }

    @Nullable
    Object stored(Path path) {
        return path.find(draft().state());
    }

    void replace(String operator, Path path, @Nullable Object before, @Nullable Object after) {
        if (!Values.same(before, after)) {
            write(operator, path, before, after, null);
        }
    }

    /**
     * Replaces values of the object that stands at a path, and copies the way down to it only once. False, with nothing written,
     * unless all that differ are plain and nobody listens to the states in between.
     */
    @SuppressWarnings("ReferenceEquality")
    boolean replaceTogether(String operator, Path path, Dict object, Dict values) {
        PlainWrites place = placeOf(path);
        if (place == null || step.app().engine.listener != null || step.held.keyed() != null) {
            return false;
        }
        boolean whole = object.sharesKeysWith(values);
        boolean differs = false;
        for (int slot = 0; slot < values.slots(); slot++) {
            Object now = values.valueAt(slot);
            Object old = whole ? object.valueAt(slot) : object.find(values.keyAt(slot));
            if (old != now) {
                PlainWrites key = place.below(values.keyAt(slot));
                boolean scalar = now instanceof Long || now instanceof String || now instanceof Boolean;
                if (!scalar || old == Values.ABSENT || key == null || !key.accepts(now)) {
                    return false;
                }
                differs = differs || !Values.same(now, old);
            }
        }
        if (differs) {
            Dict changed = whole ? values : object.withAll(values);
            Dict state = path.isRoot() ? changed : Edits.set(draft().state(), path, changed);
            for (int slot = 0; slot < values.slots(); slot++) {
                Object old = whole ? object.valueAt(slot) : object.find(values.keyAt(slot));
                if (!Values.same(old, values.valueAt(slot))) {
                    commit(operator, path.child(values.keyAt(slot)), state, old, values.valueAt(slot), null);
                }
            }
        }
        return true;
    }

    void write(
            String operator,
            Path path,
            @Nullable Object before,
            @Nullable Object after,
            Change.@Nullable Splice splice) {
        PlainWrites place = placeOf(path);
        if ((place != null && place.accepts(before, after))
                || path.isRoot()
                || !step.app().modules().schema().constrainsWrites()) {
            store(operator, path, before, after, splice);
        } else {
            checkAndStore(operator, path, before, after, splice);
        }
    }

    private void checkAndStore(
            String operator,
            Path path,
            @Nullable Object before,
            @Nullable Object after,
            Change.@Nullable Splice splice) {
        DeclaredType root = step.app().modules().schema();
        TypedWrites typed = new TypedWrites(step, root, path);
        typed.check(draft().state(), after, splice);
        if (splice != null
                && typed.completed(splice.items()) instanceof Vec items
                && !Values.same(items, splice.items())) {
            splice = new Change.Splice(splice.start(), splice.count(), items);
            after = ((Vec) Objects.requireNonNull(before)).splice(splice.start(), splice.count(), items);
        } else if (splice == null && (after instanceof Dict || after instanceof Vec)) {
            after = typed.completed(after);
        }
        store(operator, path, before, after, splice);
        if (DerivedProperties.occurIn(root)) {
            typed.refreshDerived((place, fresh) -> replaceUnchecked("derive", place, fresh));
        }
    }

    void replaceUnchecked(String operator, Path path, @Nullable Object after) {
        Object before = stored(path);
        if (!Values.same(before, after)) {
            store(operator, path, before, after, null);
        }
    }

    private void store(
            String operator,
            Path path,
            @Nullable Object before,
            @Nullable Object after,
            Change.@Nullable Splice splice) {
        Draft draft = draft();
        KeyedScope instance = step.held.keyed();
        after = instance == null ? after : instance.admit(path, before, after);
        commit(operator, path, Edits.set(draft.state(), path, after), before, after, splice);
    }

    private void commit(
            String operator,
            Path path,
            Dict state,
            @Nullable Object before,
            @Nullable Object after,
            Change.@Nullable Splice splice) {
        Draft draft = draft();
        Change change = draft.write(operator, path, state, before, after, splice);
        App app = step.app();
        if (change != null && app.engine.listener != null) {
            app.engine.listener.changed(step, change);
        }
        if (step.held == app.request) {
            app.written.add(path);
        }
        if (draft.reactions() instanceof Reactions reactions) {
            reactions.written(path, step.run);
        }
    }

    /** Writes a list that has gained an element at an index, or with {@link Values#ABSENT} lost the one there. */
    void changeList(String operator, Path path, Vec before, Vec after, int index, @Nullable Object added) {
        boolean removes = added == Values.ABSENT;
        PlainWrites list = placeOf(path);
        PlainWrites elements = list == null ? null : list.elements();
        boolean plain = elements != null && (removes || elements.accepts(added));
        Change.Splice splice = plain && !draft().isRecording()
                ? null
                : new Change.Splice(index, removes ? 1 : 0, removes ? Vec.EMPTY : Vec.EMPTY.append(added));
        if (plain) {
            store(operator, path, before, after, splice);
        } else {
            write(operator, path, before, after, splice);
        }
    }

    void splice(String operator, Path path, Vec list, int start, int count, Vec items) {
        if (count != items.size() || !Values.same(list.slice(start, start + count), items)) {
            write(operator, path, list, list.splice(start, count, items), new Change.Splice(start, count, items));
        }
    }

    private Draft draft() {
        return step.held.draft();
    }
}
