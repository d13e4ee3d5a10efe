package io.quarkiverse.cerebral.runtime.view;

import io.quarkus.qute.ResultNode;
import io.quarkus.qute.SectionHelper;
import io.quarkus.qute.SectionHelperFactory;
import io.quarkus.qute.TemplateNode;
import io.quarkus.qute.TextNode;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Takes the value out of an input that turns out to be a password's. A tag that serves every kind of field knows that only
 * when it is rendered, so {@link FormMarkers} puts this section around such an input.
 */
final class PasswordGuard implements SectionHelperFactory<SectionHelper> {

    static final String NAME = "cerebralPasswordGuard";

    private static final Pattern VALUE = Pattern.compile("(?i)\\svalue\\s*=\\s*(?:\"[^\"]*+\"|'[^']*+'|[^>]*+)");

    @Override
    public List<String> getDefaultAliases() {
        return List.of(NAME);
    }

    @Override
    public SectionHelper initialize(SectionInitContext section) {
        TemplateNode.Origin origin = section.getOrigin();
        return context -> context.execute().thenApply(input -> guarded(input, origin));
    }

    private static ResultNode guarded(ResultNode input, TemplateNode.Origin origin) {
        StringBuilder html = new StringBuilder();
        input.process(html::append);
        String bare = VALUE.matcher(html).replaceAll("");
        return new TextNode(FormMarkers.isPassword(bare) ? bare : html.toString(), origin);
    }
}
