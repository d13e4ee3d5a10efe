package io.quarkiverse.cerebral.runtime.watch;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds a module by the class of its state, and reads that state: for accessor tags, parameters and views. */
public final class StateLookup {

    private StateLookup() {}

    /** The modules whose state is of this class. */
    public static List<Layout> modulesOf(Layout root, Class<?> type) {
        Map<Class<?>, List<Layout>> known = root.byStateClass;
        if (known == null) {
            known = new ConcurrentHashMap<>();
            root.byStateClass = known;
        }
        List<Layout> found = known.get(type);
        if (found == null) {
            found = new ArrayList<>(1);
            collect(root, type, found);
            known.put(type, found);
        }
        return found;
    }

    private static void collect(Layout module, Class<?> type, List<Layout> found) {
        if (hasState(module, type)) {
            found.add(module);
        }
        if (module.members != null) {
            for (Object member : module.members.values()) {
                if (member instanceof Layout child) {
                    collect(child, type, found);
                }
            }
        }
    }

    private static boolean hasState(Layout module, Class<?> type) {
        Class<?> state = module.spec().stateClass();
        return state == type
                || (state != null
                        && type.isAssignableFrom(state)
                        && !type.getName().startsWith("java."));
    }

    /** The module that a reader works for. */
    public static Layout ownModule(Reader reader) {
        Layout root = reader.source.layout();
        return root.special(reader.module) instanceof Layout own ? own : root;
    }

    /**
     * The module whose state a parameter of this class gets: its own, else the only one. Null if no module has such state.
     *
     * @throws MisuseException if several have
     */
    public static @Nullable Layout moduleFor(Class<?> type, Layout root, Layout own) {
        if (hasState(own, type)) {
            return own;
        }
        List<Layout> found = modulesOf(root, type);
        if (found.size() > 1) {
            throw ambiguous(type, found);
        }
        return found.isEmpty() ? null : found.get(0);
    }

    /**
     * The module in whose state a state tag starts.
     *
     * @throws MisuseException if its accessor belongs to the state of no module, of several, or of another than it should
     */
    public static Layout moduleOf(TagSpec tag, Layout root, Layout own) {
        Class<?> type = tag.owner;
        boolean inModule = tag.kind == TagSpec.Kind.MODULE_STATE;
        if (type == null) {
            return inModule ? own : root;
        }
        if (inModule && hasState(own, type)) {
            return own;
        }
        List<Layout> found = modulesOf(root, type);
        if (inModule && own != root) {
            throw notOwnState(type, own, !found.isEmpty());
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        if (!found.isEmpty()) {
            throw ambiguous(type, found);
        }
        if (inModule && root.spec().state instanceof Map) {
            // A test gave a map in place of the record.
            return root;
        }
        throw new MisuseException("No module has a " + type.getSimpleName() + " as its state. Start from the state"
                + " that holds it, and go down with at, entry or item.");
    }

    /** What {@link #moduleOf} would fail with; null if nothing, or if the tag is not in the state. */
    public static @Nullable String mistake(TagSpec tag, Layout root, Layout own) {
        try {
            if (tag.isState()) {
                moduleOf(tag, root, own);
            }
            return null;
        } catch (MisuseException e) {
            return e.getMessage();
        }
    }

    /** The constant start of a state tag's path, for checks. A stand-in takes the place of an instance's key. */
    public static Path declaredPath(TagSpec tag, Layout root, Layout own) {
        Path module = moduleOf(tag, root, own).path;
        return InstanceReads.place(module, root.isInKeyedModule(module) ? "<key>" : null)
                .concat(tag.constantPrefix());
    }

    /** A module's state as its Java value. The reader then depends on the whole of it. */
    public static Object read(Reader reader, Layout module) {
        return decode(reader, module, ownState(reader, module));
    }

    static Object decode(Reader reader, Layout module, Dict state) {
        return Objects.requireNonNull(
                reader.source.converter().thawShared(state, module.spec().stateType(), module));
    }

    /** What a module stores itself: neither its computed values nor its child modules. */
    public static Dict ownState(Reader reader, Layout module) {
        Path place = reader.place(module.path);
        if (!module.hasChildren) {
            return stored(reader, module, place) instanceof Dict state ? state : Dict.EMPTY;
        }
        // The keys of a record are fixed, so its reader need not hear of what its children write.
        Class<?> type = module.spec().stateClass();
        Reads reads = reader.reads;
        boolean byKey = type != null && type.isRecord();
        Dict state;
        try {
            reader.reads = byKey ? null : reads;
            state = stored(reader, module, place) instanceof Dict all ? all : Dict.EMPTY;
        } finally {
            reader.reads = reads;
        }
        Map<String, @Nullable Object> own = new LinkedHashMap<>();
        state.forEach((key, value) -> {
            if (module.member(key) == null) {
                own.put(key, byKey && reads != null ? stored(reader, module, place.child(key)) : value);
            }
        });
        return Dict.from(own);
    }

    private static @Nullable Object stored(Reader reader, Layout module, Path path) {
        return reader.source.layout().isInKeyedModule(path)
                ? InstanceReads.stored(reader, reader.source, path)
                : reader.stored(reader.source, module.scope, path);
    }

    private static MisuseException notOwnState(Class<?> type, Layout own, boolean elsewhere) {
        Class<?> state = own.spec().stateClass();
        return new MisuseException("The state of " + own.path + " is "
                + (state == null ? "no record or bean" : "a " + state.getSimpleName()) + ", not a "
                + type.getSimpleName() + ". "
                + (elsewhere
                        ? "For another module's state, use state in place of moduleState."
                        : state == null
                                ? "Return one from an @InitialState method."
                                : "Start from an accessor of " + state.getSimpleName() + ", and go down with at."));
    }

    private static MisuseException ambiguous(Class<?> type, List<Layout> modules) {
        return new MisuseException("Several modules have a " + type.getSimpleName() + " as their state: "
                + modules.stream().map(Layout::toString).collect(Collectors.joining(", "))
                + ". Name one, as in state(\""
                + modules.get(0).path + "\").as(" + type.getSimpleName() + ".class).");
    }
}
