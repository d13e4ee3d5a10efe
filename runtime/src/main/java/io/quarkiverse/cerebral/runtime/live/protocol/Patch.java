package io.quarkiverse.cerebral.runtime.live.protocol;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The HTML that one pass over a page found changed. In all of it, an inner region is only its two comments.
 *
 * @param view what stands outside every region, if that was rendered
 * @param swapped whether the view is another template than before
 * @param regions HTML by region id
 */
public record Patch(@Nullable String view, boolean swapped, Map<String, String> regions) {

    public static final Patch NONE = new Patch(null, false, Map.of());

    /** An empty region; group 1 is its id. */
    static final Pattern PLACEHOLDER = Pattern.compile("<!--c:(\\w+)--><!--/c:\\1-->");

    public static String placeholder(String id) {
        return "<!--c:" + id + "--><!--/c:" + id + "-->";
    }

    public boolean isEmpty() {
        return view == null && regions.isEmpty();
    }

    /** The HTML with its regions filled in, and theirs. */
    public static String assemble(String html, Map<String, String> regions) {
        StringBuilder whole = new StringBuilder();
        assemble(html, regions, new HashSet<>(), whole);
        return whole.toString();
    }

    private static void assemble(String html, Map<String, String> regions, Set<String> used, StringBuilder whole) {
        int copied = 0;
        for (Matcher empty = PLACEHOLDER.matcher(html); empty.find(); ) {
            String id = empty.group(1);
            String inner = regions.get(id);
            // Raw HTML may repeat a region's comments, even inside that region.
            if (inner != null && used.add(id)) {
                int middle = empty.end(1) + "-->".length();
                whole.append(html, copied, middle);
                assemble(inner, regions, used, whole);
                copied = middle;
            }
        }
        whole.append(html, copied, html.length());
    }
}
