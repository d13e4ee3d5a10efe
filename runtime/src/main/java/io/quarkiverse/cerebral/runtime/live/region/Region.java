package io.quarkiverse.cerebral.runtime.live.region;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.Subscription;
import io.quarkiverse.cerebral.runtime.forms.FormScope;
import io.quarkiverse.cerebral.runtime.watch.Reads;
import io.quarkus.qute.ResolutionContext;
import io.quarkus.qute.SectionHelper.SectionResolutionContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * One {@code {#connect}} of one page, or the view around them all. It keeps what is needed to render it alone, and only a
 * fingerprint of its HTML.
 */
final class Region {

    /** @param occurrence tells apart those that are otherwise the same, such as the rows of a loop without keys */
    private record Place(ConnectSection section, @Nullable String key, int occurrence) {}

    final @Nullable Region parent;
    final int depth;
    /** The form around it. Its own rendering comes after that of the form's tags. */
    volatile FormScope form = FormScope.PAGE;

    private final RegionTree owner;
    private final String id;
    private final @Nullable ConnectSection section;
    private final @Nullable String key;

    private Map<Place, Region> children = Map.of();
    private @Nullable SectionResolutionContext context;
    private @Nullable RegionVariables variables;
    private @Nullable Subscription subscription;
    private @Nullable LongList list;
    private @Nullable Long shown;
    private boolean due = true;
    private boolean readsAddress;
    private boolean closed;

    // The inner regions met so far, while this one is rendered. Qute may meet them on any thread.
    private @Nullable Map<Place, Region> met;
    private @Nullable Map<Place, Integer> occurrences;

    Region(RegionTree owner) {
        this(owner, null, null, null, "");
    }

    private Region(
            RegionTree owner,
            @Nullable Region parent,
            @Nullable ConnectSection section,
            @Nullable String key,
            String id) {
        this.owner = owner;
        this.parent = parent;
        this.section = section;
        this.key = key;
        this.id = id;
        this.depth = parent == null ? 0 : parent.depth + 1;
    }

    String id() {
        return id;
    }

    /** Where it begins in its template. */
    int line() {
        return Objects.requireNonNull(section).line();
    }

    String templateId() {
        return Objects.requireNonNull(section).traits().template();
    }

    /** The inner region at this point of the rendering that is under way. Its own turn comes afterwards. */
    synchronized Region enter(ConnectSection inner, @Nullable String key, SectionResolutionContext innerContext) {
        if (met == null || occurrences == null) {
            met = new LinkedHashMap<>(4);
            occurrences = new HashMap<>(4);
        }
        Place place = new Place(inner, key, occurrences.merge(new Place(inner, key, 0), 1, Integer::sum));
        Region child = children.get(place);
        if (child == null) {
            String name = id + "\n" + inner.traits().name() + "\n" + place.occurrence + "\n" + key;
            child = new Region(owner, this, inner, key, (key == null ? "r" : "k") + Fingerprints.asName(name));
        }
        child.moveTo(innerContext, inner.traits().inserts());
        FormScope around = owner.get().form();
        child.due |= !around.equals(child.form);
        child.form = around;
        met.put(place, child);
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
        return key;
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
        return !closed && parent != null && (due || (subscription != null && subscription.isStale()));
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
        Map<Place, Region> now = met == null ? Map.of() : met;
        closeOthers(children, now);
        children = now.size() <= 2 ? Map.copyOf(now) : now;
        met = null;
        occurrences = null;
        list = section == null ? null : LongList.of(section.traits().loop(), now.values());
        List<Region> outdated = new ArrayList<>();
        now.values().stream().filter(child -> child.due).forEach(outdated::add);
        return outdated;
    }

    /** The browser goes on showing the earlier HTML, so the earlier inner regions stay. */
    synchronized void failed() {
        closeOthers(met == null ? Map.of() : met, children);
        met = null;
        occurrences = null;
        due = true;
    }

    private static void closeOthers(Map<Place, Region> regions, Map<Place, Region> kept) {
        regions.forEach((place, region) -> {
            if (!kept.containsKey(place)) {
                region.close();
            }
        });
    }

    /** Whether the browser has to be sent this HTML. */
    boolean show(String html) {
        Long before = shown;
        shown = Fingerprints.of(html);
        return !shown.equals(before);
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

    /** Makes the regions below this one due, all of them or those that show the address, and adds them to the list. */
    synchronized void outdate(boolean all, List<Region> outdated) {
        for (Region child : children.values()) {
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
        children.values().forEach(Region::close);
    }
}
