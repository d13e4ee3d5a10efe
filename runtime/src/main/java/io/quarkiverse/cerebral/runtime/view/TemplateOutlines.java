package io.quarkiverse.cerebral.runtime.view;

import io.quarkiverse.cerebral.runtime.web.FormPages;
import io.quarkus.qute.Engine;
import io.quarkus.qute.Expression;
import io.quarkus.qute.SectionNode;
import io.quarkus.qute.Template;
import io.quarkus.qute.TemplateNode;
import io.quarkus.qute.UserTagSectionHelper;
import io.quarkus.qute.runtime.QuteRecorder.QuteContext;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds out, without rendering, what a template holds together with its includes and tags. Thread-safe. */
@Singleton
public class TemplateOutlines implements FormPages {

    private static final Pattern SHOWS_REFUSAL = Pattern.compile("\\bcerebral:(error|value|chosen)\\b");
    private static final Pattern ACTION = Pattern.compile("\\baction:([\\w.-]+)|cerebral:form\\('([^']+)'\\)");

    /** @param inner the ids of the templates that it includes */
    private record Outline(
            boolean showsRefusal, boolean hasRegions, Set<String> signals, Set<String> passwords, Set<String> inner) {}

    private final Engine qute;
    private final QuteContext files;

    /** Weak, since dev mode replaces templates. */
    private final Map<Template, Outline> known = Collections.synchronizedMap(new WeakHashMap<>());

    TemplateOutlines(Engine qute, QuteContext files) {
        this.qute = qute;
        this.files = files;
    }

    public boolean hasRegions(Template template) {
        return withInner(template).stream().anyMatch(Outline::hasRegions);
    }

    @Override
    public @Nullable Set<String> passwordsOfPage(@Nullable String view, String signal) {
        List<Outline> page = withInner(view == null ? null : qute.getTemplate(view));
        if (!postsTo(page, signal) && page.stream().noneMatch(Outline::showsRefusal)) {
            // A REST resource has rendered the page, with any of the templates that have such a form.
            page = files.getTemplates().keySet().stream()
                    .map(name -> withInner(qute.getTemplate(name)))
                    .filter(candidate -> postsTo(candidate, signal))
                    .flatMap(List::stream)
                    .toList();
        }
        return page.stream().noneMatch(Outline::showsRefusal)
                ? null
                : page.stream().flatMap(each -> each.passwords().stream()).collect(Collectors.toSet());
    }

    private static boolean postsTo(List<Outline> page, String signal) {
        return page.stream().anyMatch(each -> each.signals().contains(signal));
    }

    private List<Outline> withInner(@Nullable Template top) {
        List<Outline> all = new ArrayList<>();
        if (top != null) {
            all.add(known.computeIfAbsent(top, this::outline));
        }
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < all.size(); i++) {
            for (String id : all.get(i).inner()) {
                Template inner = seen.add(id) ? qute.getTemplate(id) : null;
                if (inner != null) {
                    all.add(known.computeIfAbsent(inner, this::outline));
                }
            }
        }
        return all;
    }

    private Outline outline(Template template) {
        String expressions = template.getExpressions().stream()
                .map(Expression::toOriginalString)
                .collect(Collectors.joining("\n"));
        String text = template.findNodes(TemplateNode::isText).stream()
                .map(node -> node.asText().getValue())
                .collect(Collectors.joining());
        Set<String> signals = new HashSet<>();
        for (Matcher named = ACTION.matcher(expressions); named.find(); ) {
            signals.addAll(FormMarkers.scopeOf(Objects.requireNonNullElse(named.group(1), named.group(2)))
                    .submits());
        }
        boolean regions = false;
        Set<String> inner = new HashSet<>();
        for (TemplateNode node : template.findNodes(TemplateNode::isSection)) {
            regions |= node.asSection().getName().equals("connect");
            inner.addAll(includedBy(node.asSection()));
        }
        return new Outline(
                SHOWS_REFUSAL.matcher(expressions).find(),
                regions,
                signals,
                FormMarkers.passwordsIn(text).collect(Collectors.toSet()),
                inner);
    }

    private Set<String> includedBy(SectionNode section) {
        if (section.getHelper() instanceof UserTagSectionHelper) {
            return Set.of("tags/" + section.getName());
        }
        if (!section.getName().equals("include")) {
            return Set.of();
        }
        Map<String, String> parameters = section.getBlocks().get(0).parameters;
        if (parameters.containsKey("_id")) {
            // It is chosen while rendering, and may be any.
            return files.getTemplates().keySet();
        }
        String id = parameters.getOrDefault("template", "").replaceAll("^['\"]|(\\$\\w+)?['\"]?$", "");
        return id.isEmpty() ? Set.of() : Set.of(id);
    }
}
