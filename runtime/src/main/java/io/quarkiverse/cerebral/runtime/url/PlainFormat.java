package io.quarkiverse.cerebral.runtime.url;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Queries as browsers and forms write them, with brackets for nesting. */
record PlainFormat(int maxDepth) implements UrlFormat {

    @Override
    public boolean keepsTypes() {
        return false;
    }

    @Override
    public Map<String, @Nullable Object> readQuery(String query) {
        Node root = new Node();
        int start = 0;
        while (start < query.length()) {
            int end = query.indexOf('&', start);
            String item = query.substring(start, end < 0 ? query.length() : end);
            start += item.length() + 1;
            if (!item.isEmpty()) {
                int sign = item.indexOf('=');
                String name = PercentEncoding.decodeForm(sign < 0 ? item : item.substring(0, sign));
                add(root, name, sign < 0 ? "" : PercentEncoding.decodeForm(item.substring(sign + 1)));
            }
        }
        return root.asMap();
    }

    Map<String, @Nullable Object> nest(List<Map.Entry<String, Object>> fields) {
        Node root = new Node();
        fields.forEach(field -> add(root, field.getKey(), field.getValue()));
        return root.asMap();
    }

    private void add(Node root, String name, Object value) {
        Node node = root;
        for (String key : keys(name)) {
            node = key.isEmpty() && node != root ? node.append() : node.child(key);
        }
        node.add(value.equals("true") || value.equals("false") ? Boolean.valueOf(value.toString()) : value);
    }

    /** {@code a[b][]} is {@code a}, {@code b} and an empty key. A name of any other shape is one key. */
    private List<String> keys(String name) {
        int open = name.indexOf('[');
        if (open <= 0) {
            return List.of(name);
        }
        List<String> keys = new ArrayList<>(List.of(name.substring(0, open)));
        while (open < name.length()) {
            int close = name.indexOf(']', open);
            if (name.charAt(open) != '[' || close < 0 || keys.size() >= maxDepth) {
                return List.of(name);
            }
            keys.add(name.substring(open + 1, close));
            open = close + 1;
        }
        return keys;
    }

    /** Indexes are kept as keys until the end, so that a large one allocates nothing. */
    private static final class Node {
        private Map<String, Node> children = Map.of();
        private @Nullable Object scalar;
        private int nextIndex;
        private boolean appended;

        Node child(String key) {
            demoteScalar();
            Node child = children.get(key);
            return child != null ? child : adopt(key, new Node());
        }

        /** Most nodes are leaves, and need no map. */
        private Node adopt(String key, Node child) {
            if (children.isEmpty()) {
                children = new LinkedHashMap<>(4);
            }
            children.put(key, child);
            return child;
        }

        Node append() {
            demoteScalar();
            while (children.containsKey(Integer.toString(nextIndex))) {
                nextIndex++;
            }
            Node last = child(Integer.toString(nextIndex));
            last.appended = true;
            return last;
        }

        void add(Object value) {
            (scalar == null && children.isEmpty() ? this : append()).scalar = value;
        }

        /** A name that comes again makes its first value the first element. */
        private void demoteScalar() {
            if (scalar != null) {
                Node first = new Node();
                first.scalar = scalar;
                first.appended = true;
                scalar = null;
                adopt("0", first);
            }
        }

        Object value() {
            if (scalar != null) {
                return scalar;
            }
            List<Node> elements = new ArrayList<>();
            for (int index = 0; index < children.size(); index++) {
                Node element = children.get(Integer.toString(index));
                if (element == null) {
                    return appended ? new UnnumberedRow(asMap()) : asMap();
                }
                elements.add(element);
            }
            List<Object> list = elements.stream().map(Node::value).toList();
            return elements.stream().anyMatch(element -> element.appended) ? list : new IndexedList(list);
        }

        Map<String, @Nullable Object> asMap() {
            Map<String, @Nullable Object> map = new LinkedHashMap<>();
            children.forEach((key, child) -> map.put(key, child.value()));
            return map;
        }
    }

    @Override
    public String writeQuery(Map<String, ? extends @Nullable Object> values) {
        StringJoiner out = new StringJoiner("&");
        values.forEach((name, value) -> write(name, value, 1, out));
        return out.toString();
    }

    private void write(String name, @Nullable Object value, int depth, StringJoiner out) {
        if (depth > maxDepth) {
            throw new IllegalArgumentException("the values are nested more than " + maxDepth + " levels deep");
        }
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, member) -> write(name + "[" + key + "]", member, depth + 1, out));
        } else if (value instanceof List<?> list) {
            writeList(name, list.stream().filter(Objects::nonNull).toList(), depth, out);
        } else if (value != null) {
            out.add(PercentEncoding.QUERY.encode(name) + "=" + PercentEncoding.QUERY.encode(ScalarText.text(value)));
        }
    }

    private void writeList(String name, List<?> list, int depth, StringJoiner out) {
        boolean flat = list.stream().noneMatch(element -> element instanceof Map || element instanceof List);
        int index = 0;
        for (Object element : list) {
            int before = out.length();
            // The name alone would read back as the element, not as a list of one.
            String suffix = !flat ? "[" + index + "]" : list.size() == 1 ? "[]" : "";
            write(name + suffix, element, depth + 1, out);
            if (out.length() > before) {
                index++;
            }
        }
    }

    @Override
    public Object readPathValue(String decoded) {
        return decoded;
    }

    @Override
    public @Nullable String writePathValue(@Nullable Object value, PercentEncoding encoding) {
        return value == null ? null : encoding.encode(ScalarText.text(value));
    }
}
