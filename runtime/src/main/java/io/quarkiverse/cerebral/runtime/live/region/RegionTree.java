package io.quarkiverse.cerebral.runtime.live.region;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.ExecutionListener;
import io.quarkiverse.cerebral.runtime.engine.execution.RenderedView;
import io.quarkiverse.cerebral.runtime.engine.execution.Subscription;
import io.quarkiverse.cerebral.runtime.forms.PageFeedback;
import io.quarkiverse.cerebral.runtime.live.protocol.Patch;
import io.quarkiverse.cerebral.runtime.routing.Navigator;
import io.quarkiverse.cerebral.runtime.view.ViewState;
import io.quarkiverse.cerebral.runtime.view.Views;
import io.quarkiverse.cerebral.runtime.watch.Reads;
import io.quarkiverse.cerebral.runtime.watch.Source;
import io.quarkus.qute.Template;
import io.quarkus.qute.TemplateInstance;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the regions of one page current. A pass renders those that are out of date, one at a time and outer ones first, so each read
 * belongs to exactly one region, and a region that is gone is never rendered. There is one pass at a time.
 */
public final class RegionTree implements Supplier<ViewState> {

    /** The attribute of a rendering by which {@link ConnectSection} finds its page. */
    static final String ATTRIBUTE = "cerebral.regions";

    /** The result of a pass. The failure is that of the first region that could not be rendered; the others are in the patch. */
    public record Rendered(Patch patch, @Nullable Throwable failure) {}

    private record Rendering(Region region, ViewState state) {}

    private final App app;
    private final Navigator router;
    private final Region root = new Region(this);
    private volatile Runnable onTouched = () -> {};
    private volatile @Nullable Rendering rendering;
    private volatile @Nullable Template template;
    private volatile @Nullable TemplateInstance resourceInstance;
    private long timeoutMillis;
    private @Nullable Set<Region> touched;

    /** Tried again in the next pass. They may have failed before they read anything, so nothing need touch them. */
    private final List<Region> failed = new ArrayList<>(0);

    public RegionTree(App app, Navigator router) {
        this.app = app;
        this.router = router;
    }

    /** Has the task called, on any thread, when a pass becomes worth making. */
    public void onTouched(Runnable task) {
        onTouched = task;
    }

    /** Renders the view from what a REST resource returned, with its data, until a route shows a view of its own. */
    public void useInstance(TemplateInstance instance) {
        resourceInstance = instance;
    }

    public void forgetInstance() {
        resourceInstance = null;
    }

    Region rendering() {
        return current().region;
    }

    @Override
    public ViewState get() {
        return current().state;
    }

    private Rendering current() {
        return Objects.requireNonNull(rendering, "No region is being rendered");
    }

    public @Nullable Template template() {
        return template;
    }

    public boolean isEmpty() {
        return !root.hasChildren();
    }

    Subscription subscribe(Region region) {
        return app.subscribe(region);
    }

    /** The address has changed, which no subscription hears of. */
    public void moved() {
        List<Region> outdated = new ArrayList<>();
        root.outdate(false, outdated);
        if (!outdated.isEmpty()) {
            touch(outdated);
        }
    }

    void touch(List<Region> regions) {
        boolean first;
        synchronized (this) {
            first = touched == null;
            if (touched == null) {
                touched = new HashSet<>(4);
            }
            touched.addAll(regions);
        }
        if (first) {
            onTouched.run();
        }
    }

    public synchronized boolean isTouched() {
        return touched != null;
    }

    public boolean hasFailed() {
        return !failed.isEmpty();
    }

    private synchronized Set<Region> takeTouched() {
        Set<Region> taken = touched == null ? Set.of() : touched;
        touched = null;
        return taken;
    }

    /**
     * Makes a pass.
     *
     * @param view to render, with all its regions; null to look only at those that were touched
     * @param resume where to go on after a template had to wait for a value
     */
    public CompletableFuture<Rendered> render(@Nullable Template view, Executor resume) {
        CompletableFuture<Rendered> result = new CompletableFuture<>();
        try {
            new Pass(result, resume).start(view);
        } catch (RuntimeException | Error e) {
            result.completeExceptionally(e);
        }
        return result;
    }

    private final class Pass {
        private final CompletableFuture<Rendered> outcome;
        private final Executor resume;
        private final Queue<Region> queue = new PriorityQueue<>(Comparator.comparingInt(region -> region.depth));
        private final Set<Region> queued = new HashSet<>();
        private final Map<String, String> changed = new LinkedHashMap<>();
        private Source snapshot = app.snapshot();
        private @Nullable String view;
        private boolean swapped;
        private long stepBegan;
        private @Nullable Throwable failure;

        Pass(CompletableFuture<Rendered> outcome, Executor resume) {
            this.outcome = outcome;
            this.resume = resume;
        }

        void start(@Nullable Template next) {
            for (Region region : takeTouched()) {
                // The write may have made an outer region drop this one, and that one may not have heard of it yet.
                for (Region each = region; each != null && each != root; each = each.parent) {
                    add(each);
                }
            }
            failed.forEach(this::add);
            failed.clear();
            if (next == null || renderView(next)) {
                proceed();
            }
        }

        private void add(Region region) {
            if (queued.add(region)) {
                queue.add(region);
            }
        }

        private boolean renderView(Template next) {
            TemplateInstance given = resourceInstance;
            PageFeedback feedback = PageFeedback.find(app);
            if (feedback != null) {
                feedback.viewRendered();
            }
            var instance = (given != null ? given : Views.instance(next, app))
                    .setAttribute(ATTRIBUTE, RegionTree.this)
                    .setAttribute(ViewState.ATTRIBUTE, RegionTree.this);
            timeoutMillis = instance.getTimeout();
            return step(root, () -> instance.renderAsync().toCompletableFuture(), next);
        }

        private void proceed() {
            for (Region region = queue.poll(); region != null; region = queue.poll()) {
                Region next = region;
                if (next.needsRendering()
                        && !passedToRows(next)
                        && !step(next, () -> next.render().toCompletableFuture(), null)) {
                    return;
                }
            }
            rendering = null;
            outcome.complete(new Rendered(new Patch(view, swapped, changed), failure));
        }

        /** Whether the change to a long list is one that its rows can show by themselves. */
        private boolean passedToRows(Region region) {
            LongList list = region.list();
            if (list == null) {
                return false;
            }
            ViewState state = new ViewState(app, router, snapshot).track();
            rendering = new Rendering(region, state);
            List<Region> rows = list.changedRows();
            if (rows != null) {
                region.follow(state.finish(), false);
                rows.forEach(this::add);
            }
            return rows != null;
        }

        /** Whether it is done already. If not, it proceeds by itself when it is. */
        private boolean step(Region region, Supplier<CompletableFuture<String>> render, @Nullable Template whole) {
            stepBegan = app.engine().listener() == null ? 0 : System.nanoTime();
            ViewState state = new ViewState(app, router, snapshot).track();
            state.enterForm(region.form);
            rendering = new Rendering(region, state);
            CompletableFuture<String> html;
            try {
                html = render.get();
            } catch (RuntimeException e) {
                html = CompletableFuture.failedFuture(e);
            }
            if (html.isDone()) {
                finish(region, state, html, whole);
                return true;
            }
            CompletableFuture<String> awaited = html.copy().orTimeout(timeoutMillis, TimeUnit.MILLISECONDS);
            var unused = awaited.whenCompleteAsync(
                    (text, error) -> {
                        finish(region, state, awaited, whole);
                        proceed();
                    },
                    resume);
            return false;
        }

        private void finish(
                Region region, ViewState state, CompletableFuture<String> result, @Nullable Template whole) {
            try {
                Reads reads = state.finish();
                // The template may have changed state itself.
                snapshot = state.snapshot();
                if (whole == null) {
                    region.follow(reads, state.readsAddress());
                }
                String html = result.join();
                region.succeeded().forEach(this::add);
                if (whole != null) {
                    showView(whole, html);
                } else if (region.show(html)) {
                    changed.put(region.id(), html);
                }
                ExecutionListener listener = app.engine().listener();
                if (listener != null) {
                    listener.rendered(new RenderedView(
                            app,
                            whole == null ? region.templateId() : whole.getId(),
                            region.id(),
                            whole == null ? region.line() : 0,
                            reads,
                            System.nanoTime() - stepBegan,
                            html,
                            whole != null || changed.containsKey(region.id())));
                }
            } catch (RuntimeException e) {
                region.failed();
                failed.add(region);
                if (failure == null) {
                    failure = e instanceof CompletionException && e.getCause() != null ? e.getCause() : e;
                }
            }
        }

        private void showView(Template whole, String html) {
            swapped = template != null && !template.getId().equals(whole.getId());
            template = whole;
            view = html;
            // A region may show more than state, and a load of the URL would show that anew.
            List<Region> all = new ArrayList<>();
            root.outdate(true, all);
            all.forEach(this::add);
        }
    }
}
