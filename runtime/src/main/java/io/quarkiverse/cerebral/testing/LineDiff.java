package io.quarkiverse.cerebral.testing;

import java.util.ArrayList;
import java.util.List;

/** The lines that differ between two texts, with a few around them. */
final class LineDiff {

    private static final int CONTEXT = 3;
    /** How far to look for the place at which both texts agree again. */
    private static final int REACH = 400;

    private LineDiff() {}

    static String of(List<String> before, List<String> after) {
        List<String> lines = marked(before, after);
        StringBuilder text = new StringBuilder();
        boolean skipped = false;
        for (int i = 0; i < lines.size(); i++) {
            boolean near = lines.subList(Math.max(0, i - CONTEXT), Math.min(lines.size(), i + CONTEXT + 1)).stream()
                    .anyMatch(line -> !line.startsWith(" "));
            if (near || !skipped) {
                text.append(near ? lines.get(i) : "  ...").append('\n');
            }
            skipped = !near;
        }
        return text.toString();
    }

    /** Every line of both, after a minus, a plus or a space. */
    static List<String> marked(List<String> before, List<String> after) {
        List<String> lines = new ArrayList<>();
        int i = 0;
        int j = 0;
        while (i < before.size() || j < after.size()) {
            int[] skip = nextMatch(before.subList(i, before.size()), after.subList(j, after.size()));
            before.subList(i, i + skip[0]).forEach(line -> lines.add("- " + line));
            after.subList(j, j + skip[1]).forEach(line -> lines.add("+ " + line));
            i += skip[0];
            j += skip[1];
            if (i < before.size()) {
                lines.add("  " + before.get(i++));
                j++;
            }
        }
        return lines;
    }

    /** The fewest lines to skip on each side to reach an equal pair; all of them if none is near. */
    private static int[] nextMatch(List<String> before, List<String> after) {
        for (int total = 0; total < REACH; total++) {
            for (int i = Math.max(0, total - after.size() + 1); i <= total && i < before.size(); i++) {
                if (before.get(i).equals(after.get(total - i))) {
                    return new int[] {i, total - i};
                }
            }
        }
        return new int[] {before.size(), after.size()};
    }
}
