package io.quarkiverse.cerebral.testing;

import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.runtime.web.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.select.Elements;
import org.jspecify.annotations.Nullable;

/** The HTML that a {@link TestPage} shows, and what the test has entered into its fields. */
final class PageDocument {

    static final String FIELDS = "input,textarea,select";
    private static final String ERRORS = "[data-error]";

    /** @param over what the server had rendered; once that changes, it wins */
    private record Entered(Object value, Object over) {}

    private final Map<String, Entered> entered = new HashMap<>();
    private Document document = new Document("");
    private String path = "";

    /** The position of the form that sent the last event, or -1. */
    private int sender = -1;

    /** Another path starts with fresh fields. */
    void enterPath(String shown) {
        if (!shown.equals(path)) {
            path = shown;
            entered.clear();
        }
    }

    /** A refusal shows in the form of the element that sent the event, if that has a place for it. */
    void sendsFrom(Element source) {
        sender = source.root().select("form").indexOf(source.closest("form"));
    }

    void show(String html, @Nullable Problem failure) {
        document = Jsoup.parse(html);
        Map<String, String> errors = errorsOf(failure);
        Elements forms = document.select("form");
        Elements own = sender >= 0 && sender < forms.size() ? forms.get(sender).select(ERRORS) : new Elements();
        (own.isEmpty() ? document.select(ERRORS) : own)
                .forEach(slot -> slot.appendText(errors.getOrDefault(slot.attr("data-error"), "")));
        Map<String, Object> rendered = new HashMap<>();
        if (!entered.isEmpty()) {
            document.select(FIELDS).forEach(field -> rendered.put(keyOf(field), rendered(field)));
        }
        entered.entrySet().removeIf(entry -> !entry.getValue().over.equals(rendered.get(entry.getKey())));
    }

    static Map<String, String> errorsOf(@Nullable Problem failure) {
        Map<String, String> errors = new LinkedHashMap<>();
        if (failure != null) {
            errors.put("", failure.detail());
            failure.fields().forEach(error -> errors.putIfAbsent(error.field(), error.message()));
        }
        return Collections.unmodifiableMap(errors);
    }

    Element one(String selector) {
        Elements found = document.select(selector);
        if (found.size() != 1) {
            throw new AssertionError("\"" + selector + "\" finds " + found.size() + " elements, not one, in:\n"
                    + (found.isEmpty() ? document.body().html() : found.outerHtml()));
        }
        return found.get(0);
    }

    String text(String selector) {
        return one(selector).text();
    }

    List<String> texts(String selector) {
        return document.select(selector).stream().map(Element::text).toList();
    }

    @Nullable
    String attribute(String selector, String name) {
        Element element = one(selector);
        return element.hasAttr(name) ? element.attr(name) : null;
    }

    /** @param value a text, a file, a list of options, or for a box whether it is ticked */
    void enter(Element field, Object value) {
        if (field.is("[type=radio]")) {
            Element form = field.closest("form");
            for (Element other : (form == null ? document : form).select("input[type=radio]")) {
                if (other.attr("name").equals(field.attr("name"))) {
                    entered.put(keyOf(other), new Entered(false, rendered(other)));
                }
            }
        }
        entered.put(keyOf(field), new Entered(value, rendered(field)));
    }

    /** The fields in the element go back to their rendered values. */
    void reset(Element element) {
        element.select(FIELDS).forEach(field -> entered.remove(keyOf(field)));
    }

    Object valueOf(Element field) {
        Entered known = entered.get(keyOf(field));
        return known != null ? known.value : rendered(field);
    }

    /** Tells a field from its like, whatever else comes and goes around it. */
    private static String keyOf(Element field) {
        Element root = field.root();
        List<Element> alike = root.select(FIELDS).stream()
                .filter(other -> kindOf(other).equals(kindOf(field)))
                .toList();
        return kindOf(field) + " " + alike.indexOf(field);
    }

    private static String kindOf(Element field) {
        return String.join(" ", field.tagName(), field.id(), field.attr("type"), field.attr("name"));
    }

    private static Object rendered(Element field) {
        if (field.is("[type=checkbox],[type=radio]")) {
            return field.hasAttr("checked");
        }
        if (!field.is("select")) {
            return field.is("textarea") ? field.wholeText() : field.attr("value");
        }
        Elements chosen = field.select("option[selected]");
        return (chosen.isEmpty() && !field.hasAttr("multiple")
                        ? field.select("option").stream().limit(1)
                        : chosen.stream())
                .map(PageDocument::valueOfOption)
                .toList();
    }

    static String valueOfOption(Element option) {
        return option.hasAttr("value") ? option.attr("value") : option.text();
    }

    /** What an event carries of one element: a field, a named button or a form. */
    List<Map.Entry<String, Object>> entries(Element holder) {
        List<Map.Entry<String, Object>> entries = new ArrayList<>();
        String name = holder.attr("name").isEmpty() ? "value" : holder.attr("name");
        if (holder.is("form")) {
            for (Element field : holder.select(FIELDS)) {
                boolean sent = !field.attr("name").isEmpty()
                        && !field.is("[disabled],[type=submit],[type=button],[type=reset],[type=image]");
                if (sent && !valueOf(field).equals(false)) {
                    add(entries, field.attr("name"), field);
                }
            }
        } else if (holder.is("[type=checkbox]")) {
            entries.add(Map.entry(name, valueOf(holder).toString()));
        } else if (holder.is(FIELDS + ",button[name]")) {
            add(entries, name, holder);
        }
        return entries;
    }

    private void add(List<Map.Entry<String, Object>> entries, String name, Element field) {
        Object value = valueOf(field);
        if (value instanceof List<?> values) {
            values.forEach(each -> entries.add(Map.entry(name, each)));
        } else if (value instanceof Boolean) {
            entries.add(Map.entry(name, field.hasAttr("value") ? field.attr("value") : "on"));
        } else if (value instanceof FileValue || !field.is("[type=file]")) {
            entries.add(Map.entry(name, value));
        }
    }
}
