package io.quarkiverse.cerebral.runtime.watch;

import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec.Part;
import io.quarkiverse.cerebral.runtime.url.PercentEncoding;
import java.util.ArrayList;
import java.util.List;

/** Fills nested tags into a template, which gives a path, a text or a URL. */
final class TagTemplates {

    private TagTemplates() {}

    static Path path(Path start, TagSpec tag, Reader reader) {
        if (!tag.isPath()) {
            throw new MisuseException(tag + " is no path. Use a state or props tag.");
        }
        if (tag.hasRawParts) {
            return start.concat(rawPath(tag, reader));
        }
        String[] keys = new String[start.size() + tag.segments.length];
        for (int i = 0; i < start.size(); i++) {
            keys[i] = start.get(i);
        }
        for (int i = 0; i < tag.segments.length; i++) {
            Part[] parts = tag.segments[i];
            keys[start.size() + i] =
                    parts.length == 1 && parts[0].tag() == null ? parts[0].text() : text(parts, reader);
        }
        return Path.of(keys);
    }

    private static Path rawPath(TagSpec tag, Reader reader) {
        List<String> keys = new ArrayList<>();
        for (Part[] parts : tag.segments) {
            StringBuilder key = new StringBuilder();
            for (Part part : parts) {
                String text = text(part, reader);
                int from = 0;
                for (int dot = part.raw() ? text.indexOf('.') : -1; dot >= 0; dot = text.indexOf('.', from)) {
                    keys.add(key.append(text, from, dot).toString());
                    key.setLength(0);
                    from = dot + 1;
                }
                key.append(text, from, text.length());
            }
            keys.add(key.toString());
        }
        return Path.of(keys);
    }

    static String text(Part[] parts, Reader reader) {
        if (parts.length == 1) {
            return text(parts[0], reader);
        }
        if (parts.length == 2) {
            return text(parts[0], reader).concat(text(parts[1], reader));
        }
        StringBuilder text = new StringBuilder();
        for (Part part : parts) {
            text.append(text(part, reader));
        }
        return text.toString();
    }

    static String url(Part[] parts, Reader reader) {
        StringBuilder url = new StringBuilder();
        for (Part part : parts) {
            String text = text(part, reader);
            if (part.tag() == null || part.raw()) {
                url.append(text);
                continue;
            }
            // Servers resolve dot segments even when they are encoded.
            if ((text.equals(".") || text.equals("..")) && url.indexOf("?") < 0 && url.indexOf("#") < 0) {
                throw new MisuseException(
                        "{" + part.tag() + "} is \"" + text + "\", which cannot stand in a URL's path.");
            }
            url.append(PercentEncoding.STRICT.encode(text));
        }
        return url.toString();
    }

    private static String text(Part part, Reader reader) {
        TagSpec tag = part.tag();
        if (tag == null) {
            return part.text();
        }
        Object value = reader.value(tag);
        String text = Values.text(value);
        if (text == null) {
            throw new MisuseException(
                    "{" + tag + "} is " + Values.describe(value) + ", but a template needs a text, number or boolean.");
        }
        return text;
    }
}
