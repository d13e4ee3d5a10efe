package io.quarkiverse.cerebral.runtime.routing;

import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.Optional;

/** The router. */
@ConfigMapping(prefix = "quarkus.cerebral.router")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface RouterConfig {

    enum Format {
        /** What browsers, forms and other sites write: {@code ?page=2&tag=a&tag=b}. */
        PLAIN,
        /** What Cerebral's router writes, which keeps types without declarations: {@code ?page:2&tag@=a&=b}. */
        URLON
    }

    /** How values are spelled in URLs. */
    @WithDefault("plain")
    Format format();

    /** A path that stands before every route, such as {@code /store}. It follows {@code quarkus.http.root-path}. */
    Optional<String> baseUrl();

    /**
     * Whether routes stand in the fragment, as in {@code /#/items}. The server never sees a fragment, so it answers with the
     * route {@code /}, and a live page then routes the real one.
     */
    @WithDefault("false")
    boolean onlyHash();

    /** Whether a live page lets the browser follow a link that no route matches. If not, such a link does nothing. */
    @WithDefault("true")
    boolean allowEscape();

    /** Whether the first URL of a request or page only chooses its view, and maps and runs nothing until a {@code reload}. */
    @WithDefault("false")
    boolean preventAutostart();
}
