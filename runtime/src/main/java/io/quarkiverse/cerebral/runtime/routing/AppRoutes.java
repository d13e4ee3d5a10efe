package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.runtime.engine.model.DefinitionException;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.props.PropsBinder;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.url.Url;
import io.quarkiverse.cerebral.runtime.url.UrlFormat;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The routes of one app, under its prefix. Its URLs are as the browser sees them. */
record AppRoutes(RouteTable table, BaseUrl base, UrlFormat format, PropsBinder binder) {

    AppRoutes under(BaseUrl other) {
        return other.equals(base) ? this : new AppRoutes(table, other, format, binder);
    }

    /** @throws DefinitionException listing each mistake */
    AppRoutes adding(ModuleNode root, List<DeclaredRoute> routes) {
        RouteCompiler compiler = new RouteCompiler(root, table);
        List<RouteEntry> entries = compiler.compile(routes);
        if (!compiler.mistakes.isEmpty()) {
            throw new DefinitionException(compiler.mistakes);
        }
        return new AppRoutes(table.adding(entries), base, format, binder);
    }

    /** The module that stood at the path takes its routes with it, and a new one brings its own. */
    AppRoutes mounting(ModuleNode root, Path path) {
        RouteTable rest = table.without(route -> route.mapping().module.startsWith(path)
                || (route.signal() != null && root.signal(route.signal()) == null));
        ModuleNode module = root.find(path);
        return new AppRoutes(rest, base, format, binder)
                .adding(root, module == null ? List.of() : RouteCompiler.declaredIn(module));
    }

    @Nullable
    RouteMatch match(String url) {
        return table.match(url, base, format);
    }

    /** See {@link UrlWriter#link}. */
    String link(RouteEntry route, Dict props, Reader state) {
        return base.add(new UrlWriter(route, binder, format).link(props, state));
    }

    /** See {@link UrlWriter#address}. The match is this route's, even if an earlier one would take the URL. */
    RouteMatch address(RouteEntry route, Dict props, Reader state) {
        String written = new UrlWriter(route, binder, format).address(props, state);
        Url own = Url.of(written);
        return new RouteMatch(route, base.add(written), own, route.pattern().match(own.path()), base, format);
    }
}
