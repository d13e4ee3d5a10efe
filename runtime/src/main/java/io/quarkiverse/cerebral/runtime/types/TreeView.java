package io.quarkiverse.cerebral.runtime.types;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A collection that reads a node of the tree as it is asked, and cannot be changed. Storing it again costs nothing. */
public sealed interface TreeView {

    Object node();

    private static UnsupportedOperationException readOnly() {
        return new UnsupportedOperationException(
                "This collection is part of the state, and cannot be changed. Change a copy and return that, or write through State.");
    }

    final class AsList extends AbstractList<@Nullable Object> implements TreeView, RandomAccess {

        private final Vec node;
        private final DeclaredType type;
        private final Decoder decoder;

        AsList(Vec node, DeclaredType type, Decoder decoder) {
            this.node = node;
            this.type = type;
            this.decoder = decoder;
        }

        @Override
        public Vec node() {
            return node;
        }

        @Override
        public @Nullable Object get(int index) {
            return decoder.late(node.get(index), type, index, true);
        }

        @Override
        public int size() {
            return node.size();
        }

        @Override
        public void add(int index, @Nullable Object element) {
            throw readOnly();
        }

        @Override
        public Object set(int index, @Nullable Object element) {
            throw readOnly();
        }

        @Override
        public Object remove(int index) {
            throw readOnly();
        }
    }

    final class AsSet extends AbstractSet<@Nullable Object> implements TreeView {

        private final AsList elements;
        private volatile @Nullable Set<@Nullable Object> distinct;

        AsSet(AsList elements) {
            this.elements = elements;
        }

        private Set<@Nullable Object> distinct() {
            Set<@Nullable Object> known = distinct;
            if (known == null) {
                known = Collections.unmodifiableSet(new LinkedHashSet<>(elements));
                distinct = known;
            }
            return known;
        }

        @Override
        public Vec node() {
            return elements.node;
        }

        @Override
        public Iterator<@Nullable Object> iterator() {
            return distinct().iterator();
        }

        @Override
        public boolean contains(@Nullable Object element) {
            return distinct().contains(element);
        }

        @Override
        public int size() {
            return distinct().size();
        }

        @Override
        public boolean add(@Nullable Object element) {
            throw readOnly();
        }

        @Override
        public boolean remove(@Nullable Object element) {
            throw readOnly();
        }
    }

    final class AsMap extends AbstractMap<Object, @Nullable Object> implements TreeView {

        private final Dict node;
        private final DeclaredType type;
        private final Decoder decoder;

        AsMap(Dict node, DeclaredType type, Decoder decoder) {
            this.node = node;
            this.type = type;
            this.decoder = decoder;
        }

        @Override
        public Dict node() {
            return node;
        }

        private @Nullable Object find(@Nullable Object key) {
            return key != null && type.key().raw.isInstance(key)
                    ? node.find(decoder.jackson.writeKey(key))
                    : Values.ABSENT;
        }

        @Override
        public @Nullable Object get(@Nullable Object key) {
            Object found = find(key);
            return found == Values.ABSENT ? null : decoder.late(found, type, Objects.requireNonNull(key), true);
        }

        @Override
        public boolean containsKey(@Nullable Object key) {
            return find(key) != Values.ABSENT;
        }

        @Override
        public int size() {
            return node.size();
        }

        @Override
        public Set<Entry<Object, @Nullable Object>> entrySet() {
            return new AbstractSet<>() {
                @Override
                public int size() {
                    return node.size();
                }

                @Override
                public Iterator<Entry<Object, @Nullable Object>> iterator() {
                    Iterator<Entry<String, @Nullable Object>> entries =
                            node.entrySet().iterator();
                    return new Iterator<>() {
                        @Override
                        public boolean hasNext() {
                            return entries.hasNext();
                        }

                        @Override
                        public Entry<Object, @Nullable Object> next() {
                            Entry<String, @Nullable Object> entry = entries.next();
                            return new SimpleImmutableEntry<>(
                                    decoder.lateKey(entry.getKey(), type),
                                    decoder.late(entry.getValue(), type, entry.getKey(), true));
                        }
                    };
                }
            };
        }

        @Override
        public Object put(Object key, @Nullable Object value) {
            throw readOnly();
        }

        @Override
        public Object remove(@Nullable Object key) {
            throw readOnly();
        }
    }
}
