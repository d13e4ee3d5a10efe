package io.quarkiverse.cerebral.conformance;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkiverse.cerebral.runtime.url.PatternIndex;
import io.quarkiverse.cerebral.runtime.url.Url;
import io.quarkiverse.cerebral.runtime.url.UrlFormat;
import io.quarkiverse.cerebral.runtime.url.UrlPattern;
import java.util.List;
import java.util.Map;

/** Reads or writes one URL with one pattern. */
final class UrlInterpreter implements Interpreter {

    private static final int MAX_DEPTH = 32;

    static UrlFormat format(String name) {
        return name.equals("urlon") ? UrlFormat.urlon(MAX_DEPTH) : UrlFormat.plain(MAX_DEPTH);
    }

    @Override
    public Object run(JsonNode given) {
        UrlFormat format = format(given.path("format").asText());
        UrlPattern pattern = UrlPattern.compile(given.path("pattern").asText());
        if (given.path("op").asText().equals("parse")) {
            Url url = Url.of(given.path("url").asText());
            PatternIndex.Hit hit = new PatternIndex(List.of(pattern)).find(url.path());
            return hit == null
                    ? Map.of("match", false)
                    : Map.of("match", true, "values", hit.match().values(url.query(), format));
        }
        try {
            return Map.of("url", pattern.write(Cases.map(given.path("values")), format));
        } catch (IllegalArgumentException e) {
            return Map.of("fails", true);
        }
    }
}
