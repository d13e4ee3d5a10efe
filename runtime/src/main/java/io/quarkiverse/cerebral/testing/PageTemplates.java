package io.quarkiverse.cerebral.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.cerebral.runtime.live.region.ConnectSection;
import io.quarkiverse.cerebral.runtime.view.DeclaredStateResolver;
import io.quarkiverse.cerebral.runtime.view.TemplateNamespaces;
import io.quarkus.arc.Arc;
import io.quarkus.qute.Engine;
import io.quarkus.qute.EngineBuilder;
import io.quarkus.qute.HtmlEscaper;
import io.quarkus.qute.ReflectionValueResolver;
import io.quarkus.qute.TemplateLocator.TemplateLocation;
import io.quarkus.qute.UserTagSectionHelper;
import io.quarkus.qute.Variant;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The templates of a {@link TestPage}: the running application's, or else those on the class path. */
final class PageTemplates {

    private static final String ROOT = "templates/";
    private static final String TAGS = "tags/";

    private PageTemplates() {}

    static Engine engine() {
        if (Arc.container() != null) {
            return Arc.container().select(Engine.class).get();
        }
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        EngineBuilder qute = Engine.builder()
                .addDefaults()
                .addValueResolver(new ReflectionValueResolver())
                .addValueResolver(new DeclaredStateResolver(type -> true))
                .addResultMapper(new HtmlEscaper(List.of(Variant.TEXT_HTML)))
                .addSectionHelper(new ConnectSection.Factory())
                .addLocator(name -> locate(loader, name));
        try {
            for (URL tags : Collections.list(loader.getResources(ROOT + TAGS))) {
                if (tags.getProtocol().equals("file")) {
                    addTags(qute, Path.of(URI.create(tags.toString())));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return TemplateNamespaces.addTo(qute).build();
    }

    private static void addTags(EngineBuilder qute, Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            files.map(file -> file.getFileName().toString())
                    .filter(file -> file.contains("."))
                    .forEach(file -> qute.addSectionHelper(
                            new UserTagSectionHelper.Factory(file.substring(0, file.indexOf('.')), TAGS + file)));
        }
    }

    private static Optional<TemplateLocation> locate(ClassLoader loader, String name) {
        return Stream.of(".qute.html", ".html", ".qute.txt", ".txt", "")
                .map(suffix -> loader.getResource(ROOT + name + suffix))
                .filter(Objects::nonNull)
                .findFirst()
                .map(Location::new);
    }

    private record Location(URL file) implements TemplateLocation {

        @Override
        public Reader read() {
            try {
                return new InputStreamReader(file.openStream(), UTF_8);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public Optional<Variant> getVariant() {
            return Optional.of(
                    Variant.forContentType(file.getPath().endsWith(".html") ? Variant.TEXT_HTML : Variant.TEXT_PLAIN));
        }
    }
}
