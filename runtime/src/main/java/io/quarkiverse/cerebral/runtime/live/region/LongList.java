package io.quarkiverse.cerebral.runtime.live.region;

import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.types.TreeView;
import io.quarkus.qute.Expression;
import io.quarkus.qute.Mapper;
import io.quarkus.qute.ResolutionContext;
import io.quarkus.qute.SectionBlock;
import io.quarkus.qute.SectionNode;
import io.quarkus.qute.TemplateNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the changed rows of a region that is one long loop, without running the loop. While the list has the same keys in
 * the same order, that region's own HTML cannot change, and only the rows need their new elements.
 */
final class LongList {

    /** Below this, running the loop costs too little to keep anything for it. */
    static final int FEWEST_ROWS = 50;

    /** A loop whose body is one region with a key, and which is all that a region renders apart from constant text. */
    record Loop(Expression list, String alias, ConnectSection row, Expression key) {

        static @Nullable Loop in(SectionBlock region) {
            SectionNode loop = onlySection(region);
            if (loop == null || !List.of("for", "each").contains(loop.getName())) {
                return null;
            }
            SectionBlock body = loop.getBlocks().get(0);
            SectionNode inner = onlySection(body);
            if (inner == null || !(inner.getHelper() instanceof ConnectSection row)) {
                return null;
            }
            Expression list = body.expressions.get("iterable");
            Expression key = row.key();
            String given = body.parameters.getOrDefault("alias", "$empty$");
            String alias = given.equals("$empty$") ? "it" : given;
            // The list may be evaluated twice, and the key must depend on nothing but the element.
            boolean plain = list != null
                    && isPath(list)
                    && (!list.hasNamespace() || list.getNamespace().equals("state"))
                    && key != null
                    && isPath(key)
                    && !key.hasNamespace()
                    && key.getParts().get(0).getName().equals(alias);
            return plain ? new Loop(Objects.requireNonNull(list), alias, row, Objects.requireNonNull(key)) : null;
        }

        private static @Nullable SectionNode onlySection(SectionBlock block) {
            List<TemplateNode> nodes =
                    block.nodes.stream().filter(node -> !node.isText()).toList();
            return nodes.size() == 1 && nodes.get(0).isSection() ? nodes.get(0).asSection() : null;
        }

        private static boolean isPath(Expression expression) {
            return !expression.isLiteral()
                    && expression.getParts().stream().noneMatch(Expression.Part::isVirtualMethod);
        }
    }

    private final Loop loop;
    private final List<Region> rows;
    private final @Nullable Object[] elements;

    /** The list in the state that the rows show, once it is known. */
    private @Nullable Vec shown;

    private LongList(Loop loop, List<Region> rows) {
        this.loop = loop;
        this.rows = rows;
        this.elements = rows.stream()
                .map(row -> now(((Mapper) row.frame().getData()).getAsync(loop.alias)))
                .toArray();
    }

    /** For a region that has just been rendered; null if it is not such a list. */
    static @Nullable LongList of(@Nullable Loop loop, Collection<Region> rows) {
        boolean suits = loop != null
                && rows.size() >= FEWEST_ROWS
                && rows.stream()
                        .allMatch(row -> row.isOf(loop.row) && row.frame().getData() instanceof Mapper);
        return suits ? new LongList(Objects.requireNonNull(loop), List.copyOf(rows)) : null;
    }

    /** Reads the list again, and gives the rows whose elements have changed. Null if the loop has to run. */
    @SuppressWarnings("ReferenceEquality")
    @Nullable
    List<Region> changedRows() {
        ResolutionContext around = rows.get(0).frame().getParent();
        if (!(evaluate(around, loop.list) instanceof List<?> list) || list.size() != rows.size()) {
            return null;
        }
        Vec stored = (list instanceof TreeView view ? view.node() : list) instanceof Vec node ? node : null;
        List<?> indexed = list instanceof RandomAccess ? list : new ArrayList<>(list);
        List<Region> changed = new ArrayList<>(1);
        for (int index : suspects(stored)) {
            Object element = indexed.get(index);
            if (element != elements[index]) {
                Region row = rows.get(index);
                // The loop's own frame stays, for the row's index and the like.
                ResolutionContext frame =
                        row.frame().createChild(Mapper.wrap(Collections.singletonMap(loop.alias, element)), null);
                Object key = evaluate(frame, loop.key);
                if (key == null || !key.toString().equals(row.key())) {
                    return null;
                }
                elements[index] = element;
                row.lookIn(frame);
                changed.add(row);
            }
        }
        shown = stored;
        return changed;
    }

    /** The rows that may have changed. Asking the tree spares a list of records the decoding of all the others. */
    private int[] suspects(@Nullable Vec stored) {
        Vec before = shown;
        if (stored == null || before == null) {
            return IntStream.range(0, rows.size()).toArray();
        }
        // A row with a server-only value is a new copy at each read.
        return IntStream.iterate(
                        stored.nextDifference(before, 0),
                        index -> index < stored.size(),
                        index -> stored.nextDifference(before, index + 1))
                .filter(index -> !Values.same(stored.get(index), before.get(index)))
                .toArray();
    }

    private static @Nullable Object evaluate(ResolutionContext context, Expression expression) {
        try {
            return now(context.evaluate(expression));
        } catch (RuntimeException leftToTheLoop) {
            return null;
        }
    }

    /** Null also for a value that fails or has to be waited for, which is left to the loop. */
    private static @Nullable Object now(CompletionStage<Object> stage) {
        CompletableFuture<Object> value = stage.toCompletableFuture();
        return value.isCompletedExceptionally() ? null : value.getNow(null);
    }
}
