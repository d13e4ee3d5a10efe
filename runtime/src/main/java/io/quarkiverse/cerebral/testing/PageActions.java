package io.quarkiverse.cerebral.testing;

import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.runtime.live.HeadlessPage;
import io.quarkiverse.cerebral.runtime.url.PercentEncoding;
import io.quarkiverse.cerebral.runtime.web.PathPrefix;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Does for a {@link TestPage} what a browser and the client do with a click or a key. */
final class PageActions {

    private static final String PROP = "data-prop-";
    private static final Pattern DASHED = Pattern.compile("-([a-z])");
    private static final String SUBMITS = "button:not([type]),[type=submit]";

    private final HeadlessPage page;
    private final PageDocument document;
    private final BiConsumer<String, Runnable> perform;

    /** @param perform does something to the page, and waits for its end */
    PageActions(HeadlessPage page, PageDocument document, BiConsumer<String, Runnable> perform) {
        this.page = page;
        this.document = document;
        this.perform = perform;
    }

    void click(String selector) {
        Element target = enabled(selector);
        if (target.is("[type=checkbox],[type=radio]")) {
            document.enter(
                    target,
                    target.is("[type=radio]") || document.valueOf(target).equals(false));
            bubble(target, "click");
            changed(target);
            return;
        }
        if (bubble(target, "click")) {
            return;
        }
        Element link = target.closest("a[href]");
        Element button = target.closest(SUBMITS);
        Element form = target.closest("form");
        if (link != null) {
            follow(link, link.attr("href"));
        } else if (button != null && form != null) {
            submit(form, button);
        } else {
            throw unanswered(target, "click");
        }
    }

    void fire(String selector, String kind) {
        Element target = enabled(selector);
        if ((kind.equals("blur") && !target.hasAttr("data-on-blur")) || !bubble(target, kind)) {
            throw unanswered(target, kind);
        }
    }

    void fill(String selector, String value) {
        Element field = enabled(selector);
        if (!field.is(PageDocument.FIELDS) || field.is("[type=checkbox],[type=radio],[type=file]")) {
            throw new AssertionError("This takes no text: " + field.shallowClone());
        }
        if (field.is("select")) {
            select(selector, List.of(value));
            return;
        }
        document.enter(field, value);
        changed(field);
    }

    void select(String selector, List<String> values) {
        Element field = enabled(selector);
        if (!field.is(values.size() == 1 ? "select" : "select[multiple]")) {
            throw new AssertionError("This does not take " + values.size() + " options: " + field.shallowClone());
        }
        List<String> options =
                field.select("option").stream().map(PageDocument::valueOfOption).toList();
        for (String value : values) {
            if (!options.contains(value)) {
                throw new AssertionError("\"" + selector + "\" has no option \"" + value + "\", only " + options + ".");
            }
        }
        document.enter(
                field, options.stream().distinct().filter(values::contains).toList());
        changed(field);
    }

    void choose(String selector, FileValue file) {
        Element field = enabled(selector);
        if (!field.is("input[type=file]")) {
            throw new AssertionError("This takes no file: " + field.shallowClone());
        }
        document.enter(field, file);
        changed(field);
    }

    void press(String selector, String key) {
        Element target = enabled(selector);
        Element form = target.closest("form");
        if (bubble(target, "key-" + key)) {
            return;
        }
        if (!key.equals("enter") || form == null || !target.is("input")) {
            throw unanswered(target, "key-" + key);
        }
        submit(form, form.selectFirst(SUBMITS));
    }

    void submit(String selector) {
        Element form = document.one(selector);
        if (!form.is("form")) {
            throw new AssertionError("This is no form: " + form.shallowClone());
        }
        submit(form, null);
    }

    private void submit(Element form, @Nullable Element button) {
        List<Map.Entry<String, Object>> fields = document.entries(form);
        if (button != null && !button.attr("name").isEmpty()) {
            fields.add(Map.entry(button.attr("name"), button.attr("value")));
        }
        boolean redirected = button != null && button.hasAttr("formaction");
        String action = button != null && redirected ? button.attr("formaction") : form.attr("action");
        boolean posts = form.attr("method").equalsIgnoreCase("post");
        int signal = action.indexOf(PathPrefix.SIGNALS);
        if (form.hasAttr("data-on-submit") && !redirected) {
            run(form.attr("data-on-submit"), form, fields, true);
        } else if (posts && signal >= 0) {
            run(PercentEncoding.decodeForm(action.substring(signal + PathPrefix.SIGNALS.length())), form, fields, true);
        } else if (posts) {
            throw unanswered(form, "submit");
        } else {
            String query = fields.stream()
                    .map(field -> encoded(field.getKey()) + "=" + encoded(field.getValue()))
                    .collect(Collectors.joining("&"));
            follow(form, action.replaceFirst("[?#].*", "") + "?" + query);
        }
    }

    private static String encoded(Object text) {
        return PercentEncoding.STRICT.encode(text.toString()).replace("%20", "+");
    }

    private void follow(Element source, String link) {
        URI here = URI.create(PercentEncoding.URL.encode(page.url()));
        String encoded = PercentEncoding.URL.encode(link);
        // URI resolves a bare query against the folder, which no browser does.
        URI target = here.resolve(link.isEmpty() || link.startsWith("?") ? here.getRawPath() + encoded : encoded);
        if (target.getRawAuthority() != null || target.isAbsolute()) {
            throw new AssertionError(link + " leads off the site.");
        }
        page.replaceHistory(source.closest("[data-replace]") != null);
        document.sendsFrom(source);
        perform.accept("The link to " + link, () -> page.follow(target.toString()));
    }

    private void changed(Element field) {
        // The first answer may replace the value that the second event carries.
        Element onChange = field.closest("[data-on-change]");
        List<Map.Entry<String, Object>> carried =
                onChange == null ? List.of() : document.entries(onChange.is("form") ? onChange : field);
        bubble(field, "input");
        if (onChange != null) {
            run(onChange.attr("data-on-change"), onChange, carried, onChange.hasAttr("data-reset"));
        }
    }

    private boolean bubble(Element target, String kind) {
        String attribute = "data-on-" + kind;
        Element source = target;
        while (source != null && !source.hasAttr(attribute)) {
            source = source.parent();
        }
        if (source != null) {
            boolean input = kind.equals("input");
            Element holder = input && !source.is("form") ? target : source;
            run(source.attr(attribute), source, document.entries(holder), !input && source.hasAttr("data-reset"));
        }
        return source != null;
    }

    private void run(String signal, Element source, List<Map.Entry<String, Object>> carried, boolean resets) {
        List<Map.Entry<String, Object>> fields = new ArrayList<>();
        for (Attribute attribute : source.attributes()) {
            if (attribute.getKey().startsWith(PROP)) {
                String name = DASHED.matcher(attribute.getKey().substring(PROP.length()))
                        .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT));
                fields.add(Map.entry(name, attribute.getValue()));
            }
        }
        fields.addAll(carried);
        page.replaceHistory(source.closest("[data-replace]") != null);
        document.sendsFrom(source);
        perform.accept(signal, () -> page.run(signal, fields));
        if (resets && page.failure() == null) {
            document.reset(source);
        }
    }

    private Element enabled(String selector) {
        Element target = document.one(selector);
        if (target.closest("[disabled]") != null) {
            throw new AssertionError("This is disabled: " + target.shallowClone());
        }
        return target;
    }

    private static AssertionError unanswered(Element target, String kind) {
        return new AssertionError(
                "Nothing answers: there is no data-on-" + kind + " on or around " + target.shallowClone());
    }
}
