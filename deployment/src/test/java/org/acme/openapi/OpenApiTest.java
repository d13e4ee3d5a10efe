package org.acme.openapi;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.builder.Version;
import io.quarkus.maven.dependency.Dependency;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.test.common.http.TestHTTPResource;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The document of a running application, and a TypeScript client that is generated from it. */
class OpenApiTest {

    private static final String CONFIG = """
            quarkus.http.root-path=/shop
            quarkus.http.auth.basic=true
            quarkus.swagger-ui.enabled=false
            quarkus.smallrye-openapi.store-schema-directory=target/openapi/stored
            mp.openapi.filter=org.acme.openapi.Bookshop$Stamp
            stock.role=clerk,buyer
            """;

    private static final String OWN_DOCUMENT = """
            openapi: 3.1.0
            info: {title: Bookshop, version: "1"}
            paths:
              /shop/cerebral/signals/orders.placed:
                post: {description: Ships within a week.}
            """;

    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest()
            .setForcedDependencies(
                    List.of(Dependency.of("io.quarkus", "quarkus-smallrye-openapi", Version.getVersion())))
            .withApplicationRoot(jar -> jar.addClass(Bookshop.class)
                    .addAsResource(new StringAsset(CONFIG), "application.properties")
                    .addAsResource(new StringAsset(OWN_DOCUMENT), "META-INF/openapi.yaml")
                    .addAsResource(new StringAsset("A page"), "templates/book.html"));

    private static final Path WORK = Path.of("target/openapi").toAbsolutePath();

    @TestHTTPResource
    URI server;

    private JsonNode document;

    @BeforeEach
    void fetch() throws IOException {
        document = new ObjectMapper()
                .readTree(given().get(server.resolve("/shop/q/openapi.json")).asString());
    }

    private JsonNode get(String path) {
        return document.required("paths").required("/shop" + path).required("get");
    }

    private JsonNode post(String signal) {
        return document.required("paths")
                .required("/shop/cerebral/signals/" + signal)
                .required("post");
    }

    private JsonNode schema(String name) {
        return document.at("/components/schemas").required(name);
    }

    private static JsonNode json(String text) throws IOException {
        return new ObjectMapper().readTree(text.replace('\'', '"'));
    }

    @Test
    void aGeneratedClientCompilesAndEachExchangeFitsTheDocument() throws Exception {
        Files.createDirectories(WORK);
        Path packages = WORK.resolve("node_modules");
        if (!Files.exists(packages, LinkOption.NOFOLLOW_LINKS)) {
            Files.createSymbolicLink(packages, Path.of(System.getProperty("project.root"), ".node/node_modules"));
        }
        Files.writeString(WORK.resolve("openapi.json"), document.toPrettyString());
        for (String file : List.of("client.mts", "contract.mts", "tsconfig.json")) {
            Files.copy(
                    Path.of("src/test/resources/openapi", file),
                    WORK.resolve(file),
                    StandardCopyOption.REPLACE_EXISTING);
        }

        node("node_modules/openapi-typescript/bin/cli.js", "openapi.json", "--output", "api.mts");
        node("node_modules/typescript/bin/tsc");

        assertThat(node("client.mjs", server.resolve("/").toString())).contains("Every operation was called.");
    }

    private static String node(String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of("node"));
        command.addAll(List.of(arguments));
        Path log = WORK.resolve("node.log");
        Process process = new ProcessBuilder(command)
                .directory(WORK.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES))
                    .as("%s ends", command)
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        String output = Files.readString(log);
        assertThat(process.exitValue()).as("%s%n%s", command, output).isZero();
        return output;
    }

    @Test
    void onlyJsonRoutesAndExposedSignalsStandBesideTheResources() {
        assertThat(document.get("paths").fieldNames())
                .toIterable()
                .map(path -> path.replaceFirst("^/shop(/cerebral/signals/)?", ""))
                .containsExactlyInAnyOrder(
                        "/lines",
                        "/reviews/{book}",
                        "/books",
                        "/books/{page}",
                        "/book/{id}",
                        "/old/{code}",
                        "/stores/{city}",
                        "cart.added",
                        "notes.noted",
                        "orders.attached",
                        "orders.dropped",
                        "orders.placed",
                        "stock.counted",
                        "stock.filled",
                        "stock.viewed");
        assertThat(document.findValuesAsText("operationId"))
                .doesNotHaveDuplicates()
                .contains("cartAdded", "getBooksListed", "getBooksListedByPage")
                .doesNotContain("getBooksShadowed");
    }

    @Test
    void serverOnlyValuesAreNotNamedUnlessARequestNeedsThem() {
        assertThat(document.toString())
                .doesNotContain("margin", "supplier", "turnover", "tracking", "draftKey", "printer", "ignoredNote");
        assertThat(schema("AttachedInput").get("required"))
                .map(JsonNode::asText)
                .containsExactly("scan", "pin");
    }

    @Test
    void anAnswerHasComputedValuesAndSaysWhatMayBeNull() throws IOException {
        assertThat(schema("CartState")).isEqualTo(json("""
                {'type': 'object', 'required': ['lines', 'count'], 'properties': {
                  'lines': {'type': 'array', 'items': {'$ref': '#/components/schemas/BookshopCartModuleLine'}},
                  'coupon': {'type': ['string', 'null']},
                  'count': {'type': 'integer', 'format': 'int32'}}}
                """));
    }

    @Test
    void propsHaveTheConstraintsThatAreChecked() throws IOException {
        assertThat(schema("AddedInput").at("/properties/quantity"))
                .isEqualTo(json("{'type': 'integer', 'format': 'int32', 'minimum': 1, 'maximum': 99}"));
        assertThat(schema("AddedInput").at("/properties/sku/description").asText())
                .isEqualTo("The book's number.");
        JsonNode placed = schema("PlacedInput");
        assertThat(placed.get("required")).map(JsonNode::asText).containsExactly("address", "lines", "terms");
        assertThat(placed.at("/properties/deliverOn"))
                .isEqualTo(json(
                        "{'type': ['string', 'null'], 'format': 'date', 'description': 'Also checked: @Future.'}"));
        assertThat(post("orders.placed")
                        .at("/requestBody/content/multipart~1form-data/encoding")
                        .fieldNames())
                .toIterable()
                .containsExactly("address", "billing", "lines", "format", "offer");
        assertThat(get("/books/{page}").at("/parameters/0/schema"))
                .isEqualTo(json("{'type': 'integer', 'format': 'int32', 'minimum': 0, 'maximum': 50}"));
        assertThat(get("/old/{code}").at("/parameters/0/schema/pattern").asText())
                .isEqualTo("^(?:[a-z]{2})$");
    }

    @Test
    void namesThatCollideAreQualifiedAndAResourceKeepsItsOwn() {
        assertThat(schema("Line").get("properties").fieldNames()).toIterable().containsExactly("text");
        assertThat(document.at("/components/schemas").fieldNames())
                .toIterable()
                .contains("BookshopCartModuleLine", "BookshopOrdersModuleLine", "PageBook", "PageCategory");
    }

    @Test
    void rolesAreSecurityRequirements() throws IOException {
        assertThat(post("stock.filled").get("security"))
                .isEqualTo(
                        json(
                                "[{'SecurityScheme': ['admin']}, {'SecurityScheme': ['clerk']}, {'SecurityScheme': ['buyer']}]"));
        assertThat(post("stock.counted").get("security")).isEqualTo(json("[{'SecurityScheme': []}]"));
        assertThat(post("stock.viewed").has("security")).isFalse();
        assertThat(post("stock.viewed").get("responses").has("401")).isFalse();
    }

    @Test
    void theApplicationsOwnWordsAndFiltersApply() throws IOException {
        assertThat(post("cart.added").get("summary").asText()).isEqualTo("Add a book to the cart");
        assertThat(post("orders.placed").get("description").asText()).isEqualTo("Ships within a week.");
        assertThat(post("orders.placed").has("requestBody")).isTrue();
        assertThat(get("/books").has("x-stamped")).isTrue();
        assertThat(Files.readString(WORK.resolve("stored/openapi.json"))).contains("x-stamped");
    }
}
