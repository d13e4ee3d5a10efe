package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.engine.App;
import io.quarkiverse.cerebral.runtime.engine.Engine;
import io.quarkiverse.cerebral.runtime.live.Link.Closing;
import io.quarkiverse.cerebral.runtime.props.PropsBinder;
import io.quarkiverse.cerebral.runtime.routing.AddressBar;
import io.quarkiverse.cerebral.runtime.routing.Navigator;
import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.scope.Apps;
import io.quarkiverse.cerebral.runtime.session.Visitor;
import io.quarkiverse.cerebral.runtime.view.Views;
import io.quarkiverse.cerebral.runtime.web.Access;
import io.quarkiverse.cerebral.runtime.web.CrossSite;
import io.quarkiverse.cerebral.runtime.web.Mount;
import io.quarkiverse.cerebral.runtime.web.RequestContexts;
import io.quarkiverse.cerebral.runtime.web.ViewHost;
import io.quarkus.qute.Template;
import io.quarkus.runtime.LaunchMode;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.vertx.http.runtime.VertxHttpConfig;
import io.smallrye.common.vertx.VertxContext;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Reception;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes live pages out of the requests that render them, and finds each socket its page. */
@Singleton
public class LivePages implements ViewHost {

    private static final Pattern RUNS_SIGNALS = Pattern.compile("\\sdata-on-[\\w-]+=");

    private final Stage stage;
    private final WebClient.Services services;
    private final Views views;
    private final Mount mounts;
    private final ClientScript script = new ClientScript();

    LivePages(
            LiveConfig config,
            VertxHttpConfig http,
            Engine engine,
            Routing routing,
            PropsBinder binder,
            Views views,
            Mount mounts,
            Apps apps,
            Access access,
            RequestContexts contexts) {
        this.views = views;
        this.mounts = mounts;
        this.services = new WebClient.Services(apps, access, contexts);
        UploadSpace uploads = new UploadSpace(
                Path.of(http.body().uploadsDirectory()),
                config.maxUploadSize()
                        .or(http.limits()::maxBodySize)
                        .orElse(config.maxUploadSpace())
                        .asLongValue(),
                config.maxUploadSpace().asLongValue(),
                Infrastructure.getDefaultWorkerPool());
        Roll<Page> roll = new Roll<>(
                config.maxPages(),
                config.maxPagesPerVisitor(),
                config.maxWaitingPages(),
                page -> page.close(Closing.DISPLACED));
        this.stage = new Stage(
                PageLimits.of(config), engine.scheduler(), routing, binder, uploads, roll, views::html, Problems::of);
    }

    /** The pages of this node, connected or not. */
    public int count() {
        return stage.roll().size();
    }

    @Override
    public Uni<String> render(RoutingContext http, App app, RouteMatch match) {
        Template template = views.template(Objects.requireNonNull(match.route().view()));
        Context context = Vertx.currentContext();
        Executor here = task -> context.runOnContext(now -> task.run());
        Regions regions = new Regions(app, Navigator.of(app));
        return regions.render(template, here).chain(rendered -> {
            if (rendered.failure() != null) {
                return Uni.createFrom().failure(rendered.failure());
            }
            String html = Patch.assemble(
                    Objects.requireNonNull(rendered.patch().view()),
                    rendered.patch().regions());
            return regions.isEmpty() && !RUNS_SIGNALS.matcher(html).find()
                    ? Uni.createFrom().item(html)
                    : clientOf(http, app).map(client -> keep(app, regions, client, context, html));
        });
    }

    Uni<WebClient> clientOf(RoutingContext http, App app) {
        return Visitor.of(app).user().map(user -> new WebClient(http, user, services));
    }

    private String keep(App app, Regions regions, WebClient client, Context context, String html) {
        RoutingContext http = client.http();
        AddressBar bar = Objects.requireNonNull(Navigator.of(app).bar());
        String secret = Roll.newSecret(client.user());
        var address = new PageBar.Address(bar.origin(), bar.mount(), bar.url());
        if (http.request().method().equals(HttpMethod.GET) && !app.request().isClosed()) {
            Page page = new Page(stage, app, regions, address, client, loopOf(context));
            if (open(page, secret)) {
                services.apps().keep();
            }
        }
        String settings = "data-cerebral-page=\"" + secret + "\""
                + (stage.routing().options().onlyHash() ? " data-only-hash" : "")
                + (LaunchMode.current() == LaunchMode.DEVELOPMENT ? " data-dev" : "");
        return script.addTo(
                html, bar.mount(), settings, http.response().headers().get("Content-Security-Policy"));
    }

    /** Not the request's own context, which would keep all that the request left there. */
    private static Executor loopOf(Context context) {
        Context root = VertxContext.getRootContext(context);
        return task -> root.runOnContext(now -> task.run());
    }

    private boolean open(Page page, String secret) {
        Visitor visitor = Visitor.of(page.app);
        if (!stage.roll().add(page, visitor.id(), secret)) {
            return false;
        }
        visitor.hold(page::sessionEnded);
        page.open();
        return true;
    }

    /**
     * Gives a socket its page: the one that it names, or a new one that routes its URL again.
     *
     * @param spare the handshake's app, which this takes over
     * @return null if the link was closed instead
     */
    @Nullable
    Page join(Link link, WebClient client, App spare, Incoming.Join join) {
        if (join.version() != Wire.VERSION || !Roll.isFor(join.page(), client.user())) {
            // What the browser shows, and has yet to send, is another user's or another release's.
            spare.close("its socket was refused");
            link.close(Closing.RELOAD);
            return null;
        }
        Page known = stage.roll().find(join.page(), Visitor.of(spare).id());
        if (known != null) {
            spare.close("its socket found its page");
            known.resume(link, client, join);
            return known;
        }
        var request = client.http().request();
        var address = new PageBar.Address(CrossSite.originOf(request), mounts.of(request), join.url());
        Regions regions = new Regions(spare, Navigator.of(spare));
        Page page = new Page(stage, spare, regions, address, client, loopOf(Vertx.currentContext()));
        if (!open(page, Roll.newSecret(client.user()))) {
            spare.close("there was no room for its page");
            link.close(Closing.RETRY);
            return null;
        }
        page.startAfresh(link, join);
        return page;
    }

    void serveClient(RoutingContext http) {
        if (LaunchMode.current() == LaunchMode.DEVELOPMENT) {
            // Quarkus has just looked for changes, and may have replaced templates without a restart.
            stage.roll().all().forEach(Page::followTemplate);
        }
        script.serve(http);
    }

    void stop(@Observes(notifyObserver = Reception.IF_EXISTS) ShutdownEvent event) {
        stage.roll().all().forEach(page -> page.close(Closing.RETRY));
    }
}
