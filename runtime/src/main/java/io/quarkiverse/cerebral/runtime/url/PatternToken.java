package io.quarkiverse.cerebral.runtime.url;

/** One piece of a parsed URL pattern: fixed text, or a group that takes a value. */
sealed interface PatternToken {

    /** Fixed text, percent-encoded as it is written. */
    record Literal(String text) implements PatternToken {}

    /**
     * A place for a value.
     *
     * @param prefix the slash or dot before it, or nothing
     * @param keepsPrefix whether the prefix is required even where the group is absent
     * @param splits whether a slash in the value is written as a slash
     */
    record Group(
            String name,
            String prefix,
            GroupRegex regex,
            boolean optional,
            boolean repeated,
            boolean keepsPrefix,
            boolean splits)
            implements PatternToken {

        /** The regex for the group's whole text, without the first prefix. */
        String capture() {
            String once = "(?:" + regex.source() + ")";
            return repeated ? once + "(?:" + (prefix.equals(".") ? "\\." : prefix) + once + ")*" : once;
        }

        boolean spansSegments() {
            return regex.takesSlash() || (repeated && prefix.equals("/"));
        }
    }
}
