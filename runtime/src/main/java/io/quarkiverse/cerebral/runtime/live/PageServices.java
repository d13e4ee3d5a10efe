package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.engine.spi.Scheduler;
import io.quarkiverse.cerebral.runtime.live.upload.UploadSpace;
import io.quarkiverse.cerebral.runtime.props.PropsBinder;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.web.Problem;
import io.quarkus.qute.Template;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The services and limits that all live pages of a node share.
 *
 * @param htmlViews the template of a view, or null if it renders something other than HTML
 */
record PageServices(
        PageLimits limits,
        Scheduler scheduler,
        Routing routing,
        PropsBinder binder,
        UploadSpace uploads,
        PageRegistry<LivePage> registry,
        Function<String, @Nullable Template> htmlViews,
        Function<Throwable, Problem> problems) {}
