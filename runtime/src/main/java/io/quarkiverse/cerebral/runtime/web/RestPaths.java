package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import jakarta.inject.Singleton;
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
@Singleton
public class RestPaths {

    private final int baseUrlLength;
    private volatile @Nullable RequestMapper<Boolean> mapper;

    RestPaths(Routing routing) {
        this.baseUrlLength = routing.options().baseUrl().length();
    }

    /**
     * @param methods the templates of resource methods, from the root path on
     * @param locators those of sub-resource locators, which own everything below them
     */
    void register(Collection<String> methods, Collection<String> locators) {
        List<RequestPath<Boolean>> paths = new ArrayList<>();
        methods.forEach(template -> paths.add(new RequestPath<>(false, new URITemplate(template, false), true)));
        locators.forEach(template -> paths.add(new RequestPath<>(true, new URITemplate(template, true), true)));
        this.mapper = paths.isEmpty() ? null : new RequestMapper<>(new ArrayList<>(paths));
    }

    /**
     * Whether a resource answers in place of the route, which it does unless the route has more fixed text.
     *
     * @param path below the mount
     */
    public boolean comeBefore(RouteMatch route, String path) {
        RequestMapper<Boolean> known = mapper;
        RequestMatch<Boolean> match = known == null ? null : known.map(path.isEmpty() ? "/" : path);
        return match != null
                && match.template.literalCharacterCount
                        >= baseUrlLength + route.route().pattern().fixedLength();
    }
}
