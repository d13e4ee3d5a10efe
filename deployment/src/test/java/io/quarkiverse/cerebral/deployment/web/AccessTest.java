package io.quarkiverse.cerebral.deployment.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.deployment.web.Client.Reply;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.test.common.http.TestHTTPResource;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.function.Function;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Who may reach what, under a root path and behind a proxy. */
class AccessTest {

    private static final String CONFIG = """
            quarkus.http.root-path=/office
            quarkus.http.auth.basic=true
            quarkus.http.auth.proactive=false
            quarkus.http.proxy.proxy-address-forwarding=true
            quarkus.http.proxy.enable-forwarded-host=true
            quarkus.http.proxy.enable-forwarded-prefix=true
            quarkus.http.auth.policy.admins.roles-allowed=admin
            quarkus.http.auth.permission.admin.policy=admins
            quarkus.http.auth.permission.admin.paths=admin/panel,files/secret/*,files/a@b,staff/*,cerebral/signals/pages.purged
            quarkus.http.auth.permission.get.policy=admins
            quarkus.http.auth.permission.get.paths=only-get
            quarkus.http.auth.permission.get.methods=GET
            quarkus.http.auth.permission.rest.policy=permit
            quarkus.http.auth.permission.rest.paths=only-get
            books.role=clerk
            """;

    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addClasses(Office.class, Client.class)
                    .addAsResource(new StringAsset(CONFIG), "application.properties")
                    .addAsResource(
                            new StringAsset("{state:pages.origin} {link:reports.opened} {action:pages.purged}"),
                            "templates/links.html"));

    @TestHTTPResource
    URI server;

    private Client anybody() {
        return new Client(server);
    }

    private static Reply post(Client client, String signal, String json) {
        return client.post("/office/cerebral/signals/" + signal, "application/json", json.replace('\'', '"'));
    }

    private void assertOnlyFor(String user, Function<Client, Reply> request) {
        Reply anonymous = request.apply(anybody());
        assertThat(anonymous.status()).isEqualTo(401);
        assertThat(anonymous.header("WWW-Authenticate")).startsWithIgnoringCase("basic");
        assertThat(request.apply(anybody().as("guest")).status()).isEqualTo(403);
        assertThat(request.apply(anybody().as(user)).status()).isEqualTo(200);
    }

    @Test
    void aModulesAnnotationGuardsItsRoutesAndSignalsUnlessTheyHaveTheirOwn() {
        assertOnlyFor("admin", client -> client.get("/office/reports"));
        assertOnlyFor("admin", client -> client.get("/office/REPORTS/"));
        assertOnlyFor("admin", client -> post(client, "reports.opened", "{}"));
        assertThat(anybody().get("/office/reports/summary").status()).isEqualTo(200);
    }

    @Test
    void itAlsoGuardsInheritedSignalsAndRoutesWithoutOne() {
        assertOnlyFor("clerk", client -> post(client, "books.closed", "{}"));
        assertOnlyFor("clerk", client -> client.get("/office/books?year=2030"));
    }

    @Test
    void aProducersAnnotationGuardsWhatItBuilds() {
        assertOnlyFor("admin", client -> client.get("/office/vault"));
        assertOnlyFor("admin", client -> post(client, "vault.opened", "{}"));
    }

    @Test
    void permissionCheckersAreAsked() {
        assertOnlyFor("auditor", client -> client.get("/office/audit"));
    }

    @Test
    void actionsKnowTheUserAfterAWaitAndTheAnswerIsPrivate() {
        Reply reply = anybody().as("kim").get("/office/me");

        assertThat(reply.json()).isEqualTo("{'user':'kim'}");
        assertThat(reply.header("Cache-Control")).contains("private");
        assertThat(anybody().get("/office/me").status()).isEqualTo(401);
    }

    @Test
    void aSecuredBeanThatAnActionCallsRefusesAsUsual() {
        assertOnlyFor("admin", client -> post(client, "pages.shredded", "{}"));
    }

    @Test
    void theServersOwnCodeIsNotAClient() {
        assertThat(post(anybody(), "pages.delegated", "{}").json()).isEqualTo("{'touched':true}");
    }

    @Test
    void aRouteAddedForTheRequestIsGuardedToo() {
        assertOnlyFor("clerk", client -> client.get("/office/sneak"));
    }

    @Test
    void noSpellingGetsPastAPermission() {
        List<String> reachTheRoute = List.of(
                "/office/admin/panel",
                "/office/ADMIN/Panel",
                "/office/Admin/panel/",
                "/office/%41dmin/%70anel",
                "/office//Admin///panel",
                "//office/./x/../Admin/panel",
                "/office/x/%2e%2E/Admin/panel?a=b",
                "/office/files/secret/a",
                "/office/Files/secret%2Fa",
                "/office/files/secret%2fa",
                "/office/files/a%40b",
                "/office/STAFF/list");
        for (String path : reachTheRoute) {
            assertThat(anybody().as("guest").get(path).status()).as(path).isEqualTo(403);
            assertThat(anybody().as("admin").get(path).text()).as(path).contains("guarded");
        }
        List<String> mayNotReachIt = List.of(
                "/office/admin;a=b/panel",
                "/office/Admin/panel;a=b",
                "/office/admin%2Fpanel",
                "/office/%2561dmin/panel",
                "/office/admin%5Cpanel",
                "/OFFICE/admin/panel",
                "/office/files/open%2F..%2Fsecret%2Fa",
                "/office/files/%2Fsecret/a",
                "/office/%C5%BFtaff/list");
        for (String path : mayNotReachIt) {
            assertThat(anybody().as("guest").get(path).status()).as(path).isIn(403, 404);
        }
        assertThat(anybody().get("/office/FILES/open%2Fa").json()).isEqualTo("{'guarded':'open/a'}");
    }

    @Test
    void headIsJudgedAsTheGetThatItRuns() {
        assertOnlyFor("admin", client -> client.send("HEAD", "/office/only-get", BodyPublishers.noBody()));
    }

    @Test
    void postingARoutedSignalNeedsThePermissionsOfItsUrl() {
        assertOnlyFor("admin", client -> post(client, "pages.panelOpened", "{}"));
        assertOnlyFor("admin", client -> post(client, "pages.fileOpened", "{'path':'secret/a'}"));
        assertThat(post(anybody(), "pages.fileOpened", "{'path':'open/a'}").status())
                .isEqualTo(200);
        assertOnlyFor("admin", client -> post(client, "pages.fileOpened", "{'path':'open/../secret/a'}"));
        Reply nowhere = post(anybody(), "pages.fileOpened", "{}");
        assertThat(nowhere.status()).isEqualTo(400);
        assertThat(nowhere.text()).contains("path");
    }

    @Test
    void aPermissionOnASignalsOwnUrlHoldsForEverySpelling() {
        assertOnlyFor("admin", client -> post(client, "pages.purged", "{}"));
        for (String name :
                List.of("pages%2Epurged", "Pages.purged", "pages.purged/", "pages.purged;a", "/pages.purged")) {
            assertThat(post(anybody().as("guest"), name, "{}").status())
                    .as(name)
                    .isIn(403, 404);
        }
    }

    @Test
    void linksAndRedirectsHaveTheRootPath() {
        Client client = anybody();

        assertThat(client.get("/office/").header("Location")).isEqualTo("/office/links");
        assertThat(client.get("/office/links").text())
                .isEqualTo(client.origin + " /office/reports /office/cerebral/signals/pages.purged");
        assertThat(client.post(
                                "/office/cerebral/signals/pages.delegated",
                                "application/x-www-form-urlencoded",
                                "",
                                "Accept",
                                "text/html")
                        .header("Location"))
                .isEqualTo("/office/");
    }

    @Test
    void theyAlsoHaveWhatATrustedProxyAdds() {
        Client client = anybody()
                .with("X-Forwarded-Proto", "https")
                .with("X-Forwarded-Host", "www.example")
                .with("X-Forwarded-Prefix", "/eu");

        assertThat(client.get("/office/").header("Location")).isEqualTo("/eu/office/links");
        assertThat(client.get("/office/links").text())
                .isEqualTo("https://www.example /eu/office/reports /eu/office/cerebral/signals/pages.purged");
        assertThat(client.as("guest").get("/office/ADMIN/panel").status()).isEqualTo(403);
        assertThat(post(client.with("Origin", "https://www.example"), "pages.delegated", "{}")
                        .status())
                .isEqualTo(200);
        assertThat(post(client.with("Origin", "http://www.example"), "pages.delegated", "{}")
                        .status())
                .isEqualTo(403);
    }

    @Test
    void aPrefixCannotLeadOffTheSite() {
        assertThat(anybody()
                        .get("/office/", "X-Forwarded-Prefix", "//other.example\\\"")
                        .header("Location"))
                .isEqualTo("/other.example%5C%22/office/links");
    }
}
