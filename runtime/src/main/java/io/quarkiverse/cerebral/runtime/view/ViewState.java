package io.quarkiverse.cerebral.runtime.view;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.router.Router;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.forms.FormScope;
import io.quarkiverse.cerebral.runtime.routing.Navigator;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.watch.ComputedCache;
import io.quarkiverse.cerebral.runtime.watch.ComputedValue;
import io.quarkiverse.cerebral.runtime.watch.JoinedInstances;
import io.quarkiverse.cerebral.runtime.watch.Layout;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import io.quarkiverse.cerebral.runtime.watch.Reads;
import io.quarkiverse.cerebral.runtime.watch.Source;
import io.quarkiverse.cerebral.runtime.watch.StateLookup;
import io.quarkus.qute.EvalContext;
import io.quarkus.qute.TemplateException;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one rendering of a template, or of a part of one, sees: an app, its router, and one moment of its state without the
 * server-only values. Thread-safe.
 *
 * <p>Qute asks for {@code a.b.c} one name at a time. So that this counts as a read of {@code a.b.c} and not of all of
 * {@code a}, an object is only glanced at and handed out as a {@link StateNode}.
 */
public final class ViewState {

    /** The attribute of a rendering that holds its view state, or a {@link Supplier} of it. It is asked at each read. */
    public static final String ATTRIBUTE = "cerebral.view";

    private final App app;
    private final Navigator navigator;
    private final Moment moment;
    private final DeclaredType schema;
    private final Reader glance;
    private Reader reader;
    private @Nullable TypedState typed;
    private volatile boolean readsAddress;
    private volatile FormScope form = FormScope.PAGE;

    /** The objects that were handed out and not looked into, while reads are recorded. */
    private @Nullable Set<Path> unopened;

    public ViewState(App app, Navigator navigator) {
        this(app, navigator, app.snapshot());
    }

    /** @param snapshot from {@link App#snapshot()}; several views may share it */
    public ViewState(App app, Navigator navigator, Source snapshot) {
        this.app = app;
        this.navigator = navigator;
        this.moment = new Moment(snapshot);
        this.schema = app.modules().schema();
        this.glance = new Reader(moment, Scope.REQUEST, Path.ROOT, Dict.EMPTY);
        this.reader = glance;
    }

    static ViewState of(EvalContext context) {
        Object attribute = context.getAttribute(ATTRIBUTE);
        if ((attribute instanceof Supplier<?> lazy ? lazy.get() : attribute) instanceof ViewState state) {
            return state;
        }
        throw new TemplateException("This template reads Cerebral's state, but is rendered without an app.");
    }

    /** Starts to record what is read, until {@link #finish()}. */
    public synchronized ViewState track() {
        reader = new Reader(moment, Scope.REQUEST, Path.ROOT, Dict.EMPTY);
        reader.track();
        unopened = new LinkedHashSet<>();
        return this;
    }

    /** Ends the record. An object that was used without being looked into, as in a test for null, counts as read whole. */
    public synchronized Reads finish() {
        if (unopened != null) {
            unopened.forEach(reader::read);
            unopened = null;
        }
        Reads reads = reader.reads();
        reader = glance;
        return reads;
    }

    /** The moment that it reads. */
    public Source snapshot() {
        return moment.pinned;
    }

    /** Whether the app's own URL was read. */
    public boolean readsAddress() {
        return readsAddress;
    }

    /** A template's variable from another rendering. If it is an object in the state, it is read here from now on. */
    public @Nullable Object adopt(String name, @Nullable Object value) {
        return value instanceof StateNode node ? new StateNode(this, node.path) : typed().adopt(name, value);
    }

    /** Whether both variables stand for the object at one path in the state. */
    public static boolean isSameObject(@Nullable Object one, @Nullable Object other) {
        return one instanceof StateNode first && other instanceof StateNode second && first.path.equals(second.path);
    }

    /** The form that the rendering has reached. */
    public FormScope form() {
        return form;
    }

    public void enterForm(FormScope scope) {
        form = scope;
    }

    synchronized TypedState typed() {
        if (typed == null) {
            typed = new TypedState(this);
        }
        return typed;
    }

    /** All that a module stores itself, of which only {@code part} counts as read. */
    synchronized Dict ownState(ModuleNode module, Path part) {
        if (part.isRoot()) {
            return StateLookup.ownState(reader, module);
        }
        var unused = reader.read(reader.place(module.path()).concat(part));
        return StateLookup.ownState(glance, module);
    }

    Router address() {
        readsAddress = true;
        return navigator.router();
    }

    App app() {
        return app;
    }

    Navigator navigator() {
        return navigator;
    }

    /** The URL of a routed signal. State that its route maps counts as read. */
    synchronized String link(String signal, Object props) {
        return navigator.signalUrl(signal, moment.converter().freezeObject(props, "props", null), reader);
    }

    /** Moves on to the latest state, after the template itself has changed it. */
    synchronized void catchUp() {
        moment.pinned = app.snapshot();
    }

    /** What stands under a key of an object: a {@link StateNode}, another visible value, or {@link Values#ABSENT}. */
    synchronized @Nullable Object child(Path parent, String key) {
        Path path = parent.child(key);
        if (unopened != null) {
            unopened.remove(parent);
        }
        if (schema.isServerOnly(path)) {
            return Values.ABSENT;
        }
        Object special = moment.layout().special(path);
        if (special instanceof Layout module) {
            if (module.isKeyed()
                    && path.size() == 2
                    && StateResolver.MAP_PROPERTIES.contains(key)
                    && moment.instances().find(path.get(0), key) == null) {
                return Values.ABSENT;
            }
            return new StateNode(this, path);
        }
        if (special != null || !(glance.read(path) instanceof Dict)) {
            Object value = read(path);
            return value instanceof Dict ? new StateNode(this, path) : value;
        }
        if (unopened != null) {
            unopened.add(path);
        }
        return new StateNode(this, path);
    }

    /** The whole visible value at a path. */
    synchronized @Nullable Object read(Path path) {
        return schema.redact(path, reader.read(path));
    }

    boolean isComputed(Path path) {
        return moment.layout().special(path) instanceof ComputedValue computed
                && computed.path().equals(path);
    }

    synchronized @Nullable Object compute(Path path, Object props) {
        if (schema.isServerOnly(path)) {
            return null;
        }
        Dict frozen = moment.converter().freezeObject(props, "props", null);
        return Values.orNull(schema.redact(path, reader.withProps(frozen).read(path)));
    }

    /** A snapshot that can be exchanged under its readers. */
    private static final class Moment implements Source {
        volatile Source pinned;

        Moment(Source pinned) {
            this.pinned = pinned;
        }

        @Override
        public Layout layout() {
            return pinned.layout();
        }

        @Override
        public Dict root(Scope scope) {
            return pinned.root(scope);
        }

        @Override
        public ComputedCache cache(Scope scope) {
            return pinned.cache(scope);
        }

        @Override
        public JoinedInstances instances() {
            return pinned.instances();
        }

        @Override
        public Converter converter() {
            return pinned.converter();
        }

        @Override
        public void computed(ComputedValue value, Reads reads) {
            pinned.computed(value, reads);
        }

        @Override
        public Source pinned() {
            return pinned;
        }
    }
}
