package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.live.PageConnection.CloseCode;
import io.quarkiverse.cerebral.runtime.live.protocol.ClientMessage;
import io.quarkiverse.cerebral.runtime.live.protocol.MessageCodec;
import io.quarkiverse.cerebral.runtime.live.protocol.Patch;
import io.quarkiverse.cerebral.runtime.live.region.RegionTree;
import io.quarkiverse.cerebral.runtime.live.upload.UploadSpace;
import io.quarkiverse.cerebral.runtime.props.PropsBinder;
import io.quarkiverse.cerebral.runtime.routing.AddressBar;
import io.quarkiverse.cerebral.runtime.routing.Navigator;
import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.scope.Apps;
import io.quarkiverse.cerebral.runtime.scope.RequestContexts;
import io.quarkiverse.cerebral.runtime.session.SessionAccess;
import io.quarkiverse.cerebral.runtime.view.Views;
import io.quarkiverse.cerebral.runtime.web.AccessControl;
import io.quarkiverse.cerebral.runtime.web.CrossSiteCheck;
import io.quarkiverse.cerebral.runtime.web.HandoverEndpoint;
import io.quarkiverse.cerebral.runtime.web.PathPrefix;
import io.quarkiverse.cerebral.runtime.web.RestPaths;
import io.quarkiverse.cerebral.runtime.web.ViewHost;
import io.quarkus.qute.Template;
import io.quarkus.qute.TemplateInstance;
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

    private final PageServices services;
    private final BrowserClient.Services clientServices;
    private final Views views;
    private final PathPrefix mounts;
    private final ClientScript script = new ClientScript();

    LivePages(
            LiveConfig config,
            VertxHttpConfig http,
            Engine engine,
            Routing routing,
            PropsBinder binder,
            Views views,
            PathPrefix mounts,
            Apps apps,
            AccessControl access,
            RequestContexts contexts,
            HandoverEndpoint handovers,
            RestPaths resources) {
        this.views = views;
        this.mounts = mounts;
        this.clientServices = new BrowserClient.Services(apps, access, contexts, handovers, resources);
        UploadSpace uploads = new UploadSpace(
                Path.of(http.body().uploadsDirectory()),
                config.maxUploadSize()
                        .or(http.limits()::maxBodySize)
                        .orElse(config.maxUploadSpace())
                        .asLongValue(),
                config.maxUploadSpace().asLongValue(),
                Infrastructure.getDefaultWorkerPool());
        PageRegistry<LivePage> registry = new PageRegistry<>(
                config.maxPages(),
                config.maxPagesPerVisitor(),
                config.maxWaitingPages(),
                page -> page.close(CloseCode.DISPLACED));
        this.services = new PageServices(
                PageLimits.of(config),
                engine.scheduler(),
                routing,
                binder,
                uploads,
                registry,
                views::html,
                PageFailures::of);
    }

    /** The pages of this node, connected or not. */
    public int count() {
        return services.registry().size();
    }

    /** The app of the page with this secret, for the debugger's overlay. */
    public @Nullable App appOf(String secret) {
        LivePage page = services.registry().find(secret);
        return page == null ? null : page.app;
    }

    @Override
    public Uni<String> render(RoutingContext http, App app, RouteMatch match) {
        Template template = views.template(Objects.requireNonNull(match.route().view()));
        return render(http, app, template, new RegionTree(app, Navigator.of(app)));
    }

    /** Renders what a REST resource has returned, on that resource's thread. */
    Uni<String> render(RoutingContext http, TemplateInstance instance) {
        App app = clientServices.apps().current();
        views.prepare(app, http);
        RegionTree regions = new RegionTree(app, Navigator.of(app));
        regions.useInstance(instance);
        return SessionAccess.of(app).refresh().chain(() -> render(http, app, instance.getTemplate(), regions));
    }

    private Uni<String> render(RoutingContext http, App app, Template template, RegionTree regions) {
        Context context = Vertx.currentContext();
        Executor here = task -> context.runOnContext(now -> task.run());
        return Uni.createFrom()
                .completionStage(() -> regions.render(template, here))
                .chain(rendered -> {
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

    Uni<BrowserClient> clientOf(RoutingContext http, App app) {
        return SessionAccess.of(app).user().map(user -> new BrowserClient(http, user, clientServices));
    }

    private String keep(App app, RegionTree regions, BrowserClient client, Context context, String html) {
        RoutingContext http = client.http();
        AddressBar bar = Objects.requireNonNull(Navigator.of(app).bar());
        String secret = PageRegistry.newSecret(client.user());
        var address = new PageAddressBar.Address(bar.origin(), bar.mount(), bar.url());
        if (http.request().method().equals(HttpMethod.GET) && !app.request().isClosed()) {
            LivePage page = new LivePage(services, app, regions, address, client, loopOf(context));
            page.connector.loaded(html);
            if (open(page, secret)) {
                clientServices.apps().keep();
            }
        }
        String settings = "data-cerebral-page=\"" + secret + "\""
                + (services.routing().options().onlyHash() ? " data-only-hash" : "")
                + (LaunchMode.current() == LaunchMode.DEVELOPMENT ? " data-dev" : "");
        return script.addTo(
                html, bar.mount(), settings, http.response().headers().get("Content-Security-Policy"));
    }

    /** Not the request's own context, which would keep all that the request left there. */
    private static Executor loopOf(Context context) {
        Context root = VertxContext.getRootContext(context);
        return task -> root.runOnContext(now -> task.run());
    }

    private boolean open(LivePage page, String secret) {
        SessionAccess visitor = SessionAccess.of(page.app);
        if (!services.registry().add(page, visitor.id(), secret)) {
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
     * @return null if the connection was closed instead
     */
    @Nullable
    LivePage join(PageConnection connection, BrowserClient client, App spare, ClientMessage.Join join) {
        if (join.version() != MessageCodec.VERSION || !PageRegistry.isFor(join.page(), client.user())) {
            // What the browser shows, and has yet to send, is another user's or another release's.
            spare.close("its socket was refused");
            connection.close(CloseCode.RELOAD);
            return null;
        }
        LivePage known =
                services.registry().find(join.page(), SessionAccess.of(spare).id());
        if (known != null) {
            spare.close("its socket found its page");
            known.connector.resume(connection, client, join);
            return known;
        }
        var request = client.http().request();
        var address = new PageAddressBar.Address(CrossSiteCheck.originOf(request), mounts.of(request), join.url());
        views.prepare(spare, client.http());
        RegionTree regions = new RegionTree(spare, Navigator.of(spare));
        LivePage page = new LivePage(services, spare, regions, address, client, loopOf(Vertx.currentContext()));
        if (!open(page, PageRegistry.newSecret(client.user()))) {
            spare.close("there was no room for its page");
            connection.close(CloseCode.RETRY);
            return null;
        }
        page.connector.startAfresh(connection, join);
        return page;
    }

    void serveClient(RoutingContext http) {
        if (LaunchMode.current() == LaunchMode.DEVELOPMENT) {
            // Quarkus has just looked for changes, and may have replaced templates without a restart.
            services.registry().all().forEach(page -> page.updates.followTemplate());
        }
        script.serve(http);
    }

    void stop(@Observes(notifyObserver = Reception.IF_EXISTS) ShutdownEvent event) {
        services.registry().all().forEach(page -> page.close(CloseCode.RETRY));
    }
}
