package io.quarkiverse.cerebral.runtime.props;

import org.jspecify.annotations.Nullable;

/** Where a value stands in the props. It becomes text only when something is wrong with that value. */
record FieldPath(@Nullable FieldPath parent, @Nullable String name, int position) {

    static final FieldPath ROOT = new FieldPath(null, null, -1);

    private static final int SHOWN = 60;

    FieldPath key(String key) {
        return new FieldPath(this, key, -1);
    }

    FieldPath index(int index) {
        return new FieldPath(this, null, index);
    }

    /** A client's text, cut to a length and to characters that are safe in a message or a log. */
    static String shown(String text) {
        StringBuilder shown = new StringBuilder();
        text.codePoints().limit(SHOWN).forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? '?' : c));
        return shown.length() < text.length() ? shown + "..." : shown.toString();
    }

    @Override
    public String toString() {
        if (parent == null) {
            return "";
        }
        String before = parent.toString();
        if (name == null) {
            return before + "[" + position + "]";
        }
        return before.isEmpty() ? shown(name) : before + "." + shown(name);
    }
}
