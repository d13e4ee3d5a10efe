package io.quarkiverse.cerebral.runtime.url;

import io.quarkiverse.cerebral.runtime.url.PatternToken.Group;
import io.quarkiverse.cerebral.runtime.url.PatternToken.Literal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pattern in the notation of URI templates, such as {@code /users/{id}}, which has no optional values. */
public record PathTemplate(String path, List<Variable> variables) {

    /** A value in the path, with the regex that the pattern gives for the whole of it, if any. */
    public record Variable(String name, @Nullable String regex, boolean optional) {}

    /** One without the pattern's optional values, and one more for each of them in turn. */
    public static List<PathTemplate> of(UrlPattern pattern) {
        List<PathTemplate> templates = new ArrayList<>();
        int optional = pattern.names().size() - pattern.requiredNames().size();
        for (int given = 0; given <= optional; given++) {
            templates.add(of(pattern, given));
        }
        return templates;
    }

    private static PathTemplate of(UrlPattern pattern, int optionalGiven) {
        StringBuilder path = new StringBuilder();
        List<Variable> variables = new ArrayList<>();
        int optionalSeen = 0;
        for (PatternToken token : pattern.tokens()) {
            if (!(token instanceof Group group)) {
                path.append(((Literal) token).text());
            } else if (!group.optional() || ++optionalSeen <= optionalGiven) {
                path.append(group.prefix()).append('{').append(group.name()).append('}');
                variables.add(new Variable(group.name(), ownRegex(group), group.optional()));
            } else if (group.keepsPrefix()) {
                path.append(group.prefix());
            }
        }
        return new PathTemplate(path.isEmpty() ? "/" : path.toString(), List.copyOf(variables));
    }

    private static @Nullable String ownRegex(Group group) {
        boolean builtIn = List.of(GroupRegex.SEGMENT, GroupRegex.EXTENSION, GroupRegex.ANYTHING)
                .contains(group.regex());
        return builtIn || group.repeated() ? null : group.regex().written();
    }
}
