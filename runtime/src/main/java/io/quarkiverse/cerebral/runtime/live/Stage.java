package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.engine.Scheduler;
import io.quarkiverse.cerebral.runtime.live.Outgoing.Problem;
import io.quarkiverse.cerebral.runtime.props.PropsBinder;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkus.qute.Template;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What all pages share.
 *
 * @param htmlViews the template of a view, or null if it renders something other than HTML
 */
record Stage(
        PageLimits limits,
        Scheduler scheduler,
        Routing routing,
        PropsBinder binder,
        UploadSpace uploads,
        Roll<Page> roll,
        Function<String, @Nullable Template> htmlViews,
        Function<Throwable, Problem> problems) {}
