package io.quarkiverse.cerebral.runtime.watch;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Placeholder;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.watch.Reads.Read;
import java.lang.reflect.Type;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives tags their values, for one module and one set of props, and records what it read when asked to. */
public class Reader implements StateReader, Placeholder.Resolver {

    /** What is seen of a props path that leads through a missing or null parent. */
    private static final Object UNREACHABLE = new Object();

    protected final Source source;
    protected final Scope scope;
    protected final Path module;
    protected Dict props;

    @Nullable
    Reads reads;

    /** Whether a props path through a missing parent is absent, and no failure. */
    boolean lenient;

    /** @param scope the narrowest scope that may be read */
    public Reader(Source source, Scope scope, Path module, Dict props) {
        this.source = source;
        this.scope = scope;
        this.module = module;
        this.props = props;
    }

    /** For a subclass that is its own {@link Source}. */
    protected Reader(Scope scope, Path module, Dict props) {
        this.source = (Source) this;
        this.scope = scope;
        this.module = module;
        this.props = props;
    }

    /** Starts a new record of reads. While it records, the reader serves one thread at a time. */
    public final Reads track() {
        reads = new Reads(source.layout());
        return reads;
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway"}) // Null is a legal T.
    public final <T extends @Nullable Object> T get(Tag<T> tag) {
        TagSpec spec = Specs.of(tag);
        Object found = value(spec);
        if (found == Values.ABSENT && spec.constant != null && spec.isState()) {
            source.layout().foundNothing(pathOf(spec), evaluation() != null ? evaluation() : this);
        }
        Object value = Values.orNull(found);
        Type type =
                spec.dependsOnStateType() ? spec.typeIn(moduleOf(spec).spec().stateType()) : spec.type;
        if (type == Object.class) {
            return (T) value;
        }
        Converter converter = source.converter();
        return (T) (spec.typed ? converter.thawShared(value, type, spec) : converter.thaw(value, type, spec));
    }

    @Override
    public final <T extends @Nullable Object> T get(Tag<T> tag, Object otherProps) {
        return withProps(source.converter().freezeObject(otherProps, "props", this))
                .get(tag);
    }

    /** A reader with other props, whose reads count as this one's. */
    public final Reader withProps(Dict otherProps) {
        return new OtherProps(this, module, otherProps);
    }

    /** As {@link #withProps}, for another module, and for props from a URL: whatever they lack is absent. */
    public final Reader within(Path otherModule, Dict otherProps) {
        Reader reader = new OtherProps(this, otherModule, otherProps);
        reader.lenient = true;
        return reader;
    }

    @Override
    public final boolean has(Tag<?> tag) {
        TagSpec spec = Specs.of(tag);
        Object value = spec.kind == TagSpec.Kind.PROPS ? lookUpProp(pathOf(spec)) : value(spec);
        return value != Values.ABSENT && value != UNREACHABLE;
    }

    @Override
    public final @Nullable Object valueOf(Placeholder placeholder) {
        if (placeholder instanceof Tag<?> tag) {
            return value(Specs.of(tag));
        }
        throw new MisuseException("A " + placeholder.getClass().getSimpleName() + " is no value.");
    }

    /** Any Java value as a tree value, with its tags filled in; {@link Values#ABSENT} for an absent tag. */
    public final @Nullable Object resolve(@Nullable Object value, Object place) {
        return value instanceof Tag<?> tag
                ? value(Specs.of(tag))
                : source.converter().freeze(value, place, this);
    }

    /** The tag's tree value, or {@link Values#ABSENT}. */
    public final @Nullable Object value(TagSpec tag) {
        if (tag.kind == TagSpec.Kind.PROPS) {
            return readProp(tag.constant != null ? tag.constant : pathOf(tag));
        }
        if (tag.isState()) {
            return tag.isOwnState() ? StateLookup.ownState(this, moduleOf(tag)) : read(pathOf(tag));
        }
        return valueOfOther(tag);
    }

    @SuppressWarnings("unchecked")
    private @Nullable Object valueOfOther(TagSpec tag) {
        if (tag.kind == TagSpec.Kind.STRING) {
            return TagTemplates.text(tag.segments[0], this);
        }
        if (tag.kind == TagSpec.Kind.COMPUTE) {
            return resolve(((Function<StateReader, ?>) Objects.requireNonNull(tag.payload)).apply(this), "the result");
        }
        return resolve(tag.payload, "the value");
    }

    /** Where a state tag points from the root of the tree, or a props tag from the root of the props. */
    @SuppressWarnings("ReferenceEquality")
    public final Path pathOf(TagSpec tag) {
        if (tag.kind != TagSpec.Kind.MODULE_STATE && (tag.owner == null || tag.kind != TagSpec.Kind.STATE)) {
            return tag.constant != null ? tag.constant : TagTemplates.path(Path.ROOT, tag, this);
        }
        TagSpec.Placed placed = tag.placed;
        if (placed == null || placed.module() != module || (tag.owner != null && placed.layout() != source.layout())) {
            placed = place(tag);
        }
        Path path = placed.path();
        return path != null ? path : TagTemplates.path(placed.start(), tag, this);
    }

    private TagSpec.Placed place(TagSpec tag) {
        Layout root = source.layout();
        Path start = tag.owner == null ? module : place(moduleOf(tag).path);
        TagSpec.Placed placed = new TagSpec.Placed(
                tag.owner == null ? null : root,
                module,
                start,
                tag.constant == null ? null : start.concat(tag.constant));
        // An instance differs from one reader to the next.
        if (!root.isInKeyedModule(start)) {
            tag.placed = placed;
        }
        return placed;
    }

    private Layout moduleOf(TagSpec tag) {
        return StateLookup.moduleOf(tag, source.layout(), StateLookup.ownModule(this));
    }

    /** A text or tag as a URL, with the pieces of a string tag percent-encoded. */
    public final String url(Object url) {
        if (url instanceof Tag<?> tag && Specs.of(tag).kind == TagSpec.Kind.STRING) {
            return TagTemplates.url(Specs.of(tag).segments[0], this);
        }
        Object value = resolve(url, "the URL");
        if (value instanceof String text) {
            return text;
        }
        throw new MisuseException("A URL must be a text, but " + url + " is " + Values.describe(value) + ".");
    }

    /** Where a module's state lies. For a keyed module that is in the reader's own instance, else in the one joined last. */
    public final Path place(Path declared) {
        return source.layout().isInKeyedModule(declared)
                ? InstanceReads.place(declared, InstanceReads.currentKey(this, declared.get(0)))
                : declared;
    }

    /** What stands at a path, computed values included, or {@link Values#ABSENT}. */
    public final @Nullable Object read(Path path) {
        Layout at = source.layout();
        String key = null;
        for (int depth = 0; depth < path.size(); depth++) {
            Object member = at.member(path.get(depth));
            if (member == null) {
                return key == null ? stored(source, at.scope, path) : InstanceReads.stored(this, source, path);
            }
            if (member instanceof ComputedValue value) {
                return path.find(computed(source.pinned(), value, key), depth + 1);
            }
            at = (Layout) member;
            if (at.isKeyed() && ++depth < path.size()) {
                key = path.get(depth);
            }
        }
        return ModuleReads.whole(this, source.pinned(), at, key);
    }

    /** A computed value as part of its module. One that fails for want of props is left out. Only an instance has a key. */
    public final @Nullable Object shown(ComputedValue value, @Nullable String key) {
        return shown(source.pinned(), value, key);
    }

    final @Nullable Object shown(Source from, ComputedValue value, @Nullable String key) {
        OtherProps reader = new OtherProps(this, module, Dict.EMPTY);
        try {
            return ((Reader) reader).computed(from, value, key);
        } catch (RuntimeException e) {
            if (reader.wantedProps) {
                return Values.ABSENT;
            }
            throw e;
        }
    }

    final @Nullable Object stored(Source from, Scope owner, Path path) {
        refuseNarrower(owner, path);
        Object value = path.find(from.root(owner));
        if (reads != null) {
            reads.stored(owner, path, value);
        }
        return value;
    }

    private @Nullable Object computed(Source from, ComputedValue value, @Nullable String key) {
        refuseNarrower(value.scope, value.path);
        return Evaluation.read(this, from, value, key);
    }

    private void refuseNarrower(Scope owner, Path path) {
        if (owner.compareTo(scope) < 0) {
            throw new MisuseException(narrowerRead(scope, owner, path));
        }
    }

    public static String narrowerRead(Scope reader, Scope owner, Path path) {
        return (path.isRoot() ? "The root" : path) + " is " + owner.name().toLowerCase(Locale.ROOT)
                + " state, which the " + reader.name().toLowerCase(Locale.ROOT)
                + " scope cannot read. Pass it as a prop.";
    }

    private @Nullable Object readProp(Path path) {
        Object value = lookUpProp(path);
        return value != UNREACHABLE ? value : unreachableProp(path);
    }

    private Object unreachableProp(Path path) {
        if (lenient) {
            return Values.ABSENT;
        }
        int depth = 1;
        while (Values.orNull(path.prefix(depth).find(props)) != null) {
            depth++;
        }
        throw new MisuseException("Cannot read props." + path + ": props." + path.prefix(depth) + " is "
                + path.prefix(depth).find(props) + ".");
    }

    @Nullable
    Object lookUpProp(Path path) {
        Object value = prop(props, path);
        if (reads != null) {
            reads.prop(path, value);
        }
        return value;
    }

    static @Nullable Object prop(Dict props, Path path) {
        if (path.size() == 1) {
            return props.find(path.get(0));
        }
        Object value = props;
        for (int i = 0; i < path.size(); i++) {
            if (value == null || value == Values.ABSENT) {
                return UNREACHABLE;
            }
            value = Values.child(value, path.get(i));
        }
        return value;
    }

    void saw(ComputedValue value, @Nullable String key, @Nullable Object seen, Reads inner) {
        if (reads != null) {
            reads.computed(value, key, seen, inner, null);
        }
    }

    /** The computed value that this reader works for. */
    @Nullable
    Evaluation evaluation() {
        return null;
    }

    /** Makes the reads again, in a new record, and stops at the first that sees something else. */
    public final boolean seesAgain(Reads before) {
        track();
        for (Read read = before.first; read != null; read = read.next) {
            if (!seesAgain(read, before.layout)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the first of the reads sees something else now, which is the usual end of a check. Nothing is recorded. */
    final boolean firstDiffers(Reads before) {
        return before.first != null && !seesAgain(before.first, before.layout);
    }

    /** Makes all the reads again, whatever they see, and gives the new record. */
    public final Reads repeat(Reads before) {
        Reads fresh = track();
        for (Read read = before.first; read != null; read = read.next) {
            seesAgain(read, before.layout);
        }
        return fresh;
    }

    private boolean seesAgain(Read read, Layout before) {
        if (read.scope == null) {
            return Values.same(read.seen, lookUpProp(read.path));
        }
        Layout now = source.layout();
        if (read.inner == null && read.keyed) {
            return Values.same(
                    read.seen,
                    read.isOfJoins()
                            ? InstanceReads.keys(this, source, read.path.get(0))
                            : InstanceReads.look(this, source, read.path));
        }
        if (read.inner == null) {
            return Values.same(read.seen, stored(source, read.scope, read.path))
                    && (now == before || now.special(read.path) == before.special(read.path));
        }
        try {
            Reader reader = read.props == null ? this : withProps(read.props);
            return now.special(read.path) instanceof ComputedValue value
                    && Values.same(
                            read.seen, reader.computed(source.pinned(), value, read.keyed ? read.path.get(1) : null));
        } catch (RuntimeException e) {
            // Whoever asks will run again, and meet the failure itself.
            return false;
        }
    }

    /** The latest record; see {@link #track}. */
    public final Reads reads() {
        return Objects.requireNonNull(reads, "The reader does not track");
    }

    @Override
    public String toString() {
        return module.isRoot() ? "A reader of the state" : "A reader of " + module.get(0);
    }

    /** Reads with props that the outer reader chose, so they are not among the things that it depends on. */
    private static final class OtherProps extends Reader {
        private final Reader outer;
        boolean wantedProps;

        OtherProps(Reader outer, Path module, Dict props) {
            super(outer.source, outer.scope, module, props);
            this.outer = outer;
            this.reads = outer.reads;
        }

        @Override
        @Nullable
        Object lookUpProp(Path path) {
            return prop(props, path);
        }

        @Override
        void saw(ComputedValue value, @Nullable String key, @Nullable Object seen, Reads inner) {
            wantedProps |= inner.readsProps;
            if (reads != null) {
                reads.computed(value, key, seen, inner, props);
            }
        }

        @Override
        @Nullable
        Evaluation evaluation() {
            return outer.evaluation();
        }
    }
}
