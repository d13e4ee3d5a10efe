package io.quarkiverse.cerebral.runtime.web;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jboss.resteasy.reactive.server.mapping.RequestMapper;
import org.jboss.resteasy.reactive.server.mapping.RequestMapper.RequestMatch;
import org.jboss.resteasy.reactive.server.mapping.RequestMapper.RequestPath;
import org.jboss.resteasy.reactive.server.mapping.URITemplate;
import org.jspecify.annotations.Nullable;

/**
 * The paths at which REST resources answer a GET. Quarkus REST answers every request that reaches it, so routes must come
 * before it, and ask here whether to stand back.
 */
final class RestPaths {

    private final @Nullable RequestMapper<Boolean> mapper;

    /**
     * @param methods the templates of resource methods, from the root path on
     * @param locators those of sub-resource locators, which own everything below them
     */
    RestPaths(Collection<String> methods, Collection<String> locators) {
        List<RequestPath<Boolean>> paths = new ArrayList<>();
        methods.forEach(template -> paths.add(new RequestPath<>(false, new URITemplate(template, false), true)));
        locators.forEach(template -> paths.add(new RequestPath<>(true, new URITemplate(template, true), true)));
        this.mapper = paths.isEmpty() ? null : new RequestMapper<>(new ArrayList<>(paths));
    }

    /** How many literal characters the resource that matches has, or -1 if none does. */
    int literalsAt(String path) {
        RequestMatch<Boolean> match = mapper == null ? null : mapper.map(path);
        return match == null ? -1 : match.template.literalCharacterCount;
    }
}
