package io.quarkiverse.cerebral.runtime.url;

import java.util.AbstractList;
import java.util.List;

/** A list whose elements a query or form numbered, as in {@code stock[0]=5}. Where a map is declared, the numbers are keys. */
public final class IndexedList extends AbstractList<Object> {

    private final List<Object> elements;

    IndexedList(List<Object> elements) {
        this.elements = elements;
    }

    @Override
    public Object get(int index) {
        return elements.get(index);
    }

    @Override
    public int size() {
        return elements.size();
    }
}
