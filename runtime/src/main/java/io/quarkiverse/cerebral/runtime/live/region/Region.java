package io.quarkiverse.cerebral.runtime.live.region;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.Subscription;
import io.quarkiverse.cerebral.runtime.forms.FormScope;
import io.quarkiverse.cerebral.runtime.watch.Reads;
import io.quarkus.qute.ResolutionContext;
import io.quarkus.qute.SectionHelper.SectionResolutionContext;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * One {@code {#connect}} of one page, or the view around them all. It keeps what is needed to render it alone, and only a
 * fingerprint of its HTML. A page has many of them, so each is kept small.
 */
final class Region implements Runnable {

    final @Nullable Region parent;
    final int depth;
    /** The form around it. Its own rendering comes after that of the form's tags. */
    volatile FormScope form = FormScope.PAGE;

    private final RegionTree owner;
    private final long name;
    private final @Nullable ConnectSection section;
    private final @Nullable Object key;

    private List<Region> children = List.of();
    private @Nullable SectionResolutionContext context;
    private @Nullable RegionVariables variables;
    private @Nullable Subscription subscription;
    private @Nullable LongList list;
    private long fingerprint;
    private boolean shown;
    private boolean due = true;
    private boolean readsAddress;
    private boolean closed;

    /** Set while this one is rendered. Qute may meet its inner regions on any thread. */
    private @Nullable InnerRegions meeting;

    Region(RegionTree owner) {
        this(owner, null, null, null, 0);
    }

    private Region(
            RegionTree owner,
            @Nullable Region parent,
            @Nullable ConnectSection section,
            @Nullable Object key,
            long name) {
        this.owner = owner;
        this.parent = parent;
        this.section = section;
        this.key = key;
        this.name = name;
        this.depth = parent == null ? 0 : parent.depth + 1;
    }

    String id() {
        return parent == null ? "" : (key == null ? "r" : "k") + Fingerprints.asName(name);
    }

    ConnectSection section() {
        return Objects.requireNonNull(section);
    }

    /** Where it begins in its template. */
    int line() {
        return section().line();
    }

    String templateId() {
        return section().traits().template();
    }

    /**
     * The inner region at this point of the rendering that is under way. Its own turn comes afterwards.
     *
     * @param key compared by its text, which must not change
     */
    synchronized Region enter(ConnectSection inner, @Nullable Object key, SectionResolutionContext innerContext) {
        if (meeting == null) {
            meeting = new InnerRegions(children);
        }
        Region child = meeting.meet(inner, Objects.toString(key, null), occurrence -> {
            String place = id() + "\n" + inner.traits().name() + "\n" + occurrence + "\n" + key;
            return new Region(owner, this, inner, key, Fingerprints.of(place));
        });
        child.moveTo(innerContext, inner.traits().inserts());
        FormScope around = owner.get().form();
        child.due |= !around.equals(child.form);
        child.form = around;
        return child;
    }

    private void moveTo(SectionResolutionContext next, boolean dependsOnIncluder) {
        context = next;
        if (variables == null) {
            variables = new RegionVariables(next.resolutionContext(), owner);
        } else if (!variables.moveTo(next.resolutionContext()) || dependsOnIncluder) {
            due = true;
        }
    }

    boolean isOf(ConnectSection other) {
        return section == other;
    }

    @Nullable
    String key() {
        return Objects.toString(key, null);
    }

    /** The context in which the template last met it. */
    ResolutionContext frame() {
        return Objects.requireNonNull(context).resolutionContext();
    }

    /** Takes its variables from another context, without the template meeting it again. */
    void lookIn(ResolutionContext frame) {
        due |= !Objects.requireNonNull(variables).moveTo(frame);
    }

    /** Null unless it is a long list of which nothing but the state that it read has changed. */
    @Nullable
    LongList list() {
        return due ? null : list;
    }

    boolean needsRendering() {
        return !closed && context != null && (due || (subscription != null && subscription.isStale()));
    }

    CompletionStage<String> render() {
        due = false;
        return Objects.requireNonNull(context)
                .execute(Objects.requireNonNull(variables).begin())
                .thenApply(result -> {
                    StringBuilder html = new StringBuilder();
                    result.process(html::append);
                    return html.toString();
                });
    }

    /** Takes the inner regions that were met in place of the earlier ones, and gives those that are to be rendered. */
    synchronized List<Region> succeeded() {
        if (meeting == null) {
            children.forEach(Region::close);
        }
        children = meeting == null ? List.of() : meeting.keep();
        meeting = null;
        if (section != null) {
            list = LongList.of(section.traits().loop(), children);
            dropFrameIfUnused();
            children.forEach(Region::dropFrameIfUnused);
        }
        return children.stream().filter(child -> child.due).toList();
    }

    /** One that shows only its variables is not rendered again before the template meets it again, with a new frame. */
    private void dropFrameIfUnused() {
        boolean rendersAlone = due
                || subscription != null
                || readsAddress
                || !children.isEmpty()
                || parent == null
                || parent.list != null;
        if (!rendersAlone && variables != null) {
            context = null;
            variables.leave();
        }
    }

    /** The browser goes on showing the earlier HTML, so the earlier inner regions stay. */
    synchronized void failed() {
        if (meeting != null) {
            meeting.discard();
        }
        meeting = null;
        due = true;
    }

    /** Whether the browser has to be sent this HTML. */
    boolean show(String html) {
        long before = fingerprint;
        fingerprint = Fingerprints.of(html);
        boolean changed = !shown || fingerprint != before;
        shown = true;
        return changed;
    }

    void follow(Reads reads, boolean address) {
        readsAddress = address;
        boolean readsState =
                reads.touches(Scope.REQUEST) || reads.touches(Scope.SESSION) || reads.touches(Scope.APPLICATION);
        if (subscription == null && readsState && !closed) {
            subscription = owner.subscribe(this);
        }
        if (subscription != null) {
            subscription.watch(reads);
        }
    }

    /** Called when something that it read was written. */
    @Override
    public void run() {
        owner.touch(List.of(this));
    }

    /** Makes the regions below this one due, all of them or those that show the address, and adds them to the list. */
    synchronized void outdate(boolean all, List<Region> outdated) {
        for (Region child : children) {
            if (all || child.readsAddress) {
                child.due = true;
                outdated.add(child);
            }
            child.outdate(all, outdated);
        }
    }

    synchronized boolean hasChildren() {
        return !children.isEmpty();
    }

    synchronized void close() {
        closed = true;
        if (subscription != null) {
            subscription.close();
        }
        children.forEach(Region::close);
    }
}
