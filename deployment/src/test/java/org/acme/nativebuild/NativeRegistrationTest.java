package org.acme.nativebuild;

import static io.restassured.RestAssured.given;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;

import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.test.common.http.TestHTTPResource;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Compares what a build registers for a native image with what the running application reflects on. */
class NativeRegistrationTest {

    private static final String LIBRARY = Library.class.getName() + "$";

    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addClasses(Library.class, NativeBuildSteps.class, ReflectionRecorder.class)
                    .addAsResource(
                            new StringAsset(
                                    "{@" + LIBRARY + "Shelf shelf}{shelf.book.get.author.name} {shelf.review.stars}"),
                            "templates/shelf.html"))
            .addBuildChainCustomizer(new NativeBuildSteps())
            .setAfterUndeployListener(ReflectionRecorder::forget);

    @TestHTTPResource
    URI server;

    private static Set<String> registrations() throws IOException {
        try (InputStream list =
                Thread.currentThread().getContextClassLoader().getResourceAsStream(NativeBuildSteps.LIST)) {
            return new String(list.readAllBytes(), UTF_8).lines().collect(Collectors.toSet());
        }
    }

    private static List<String> all(String kind) throws IOException {
        return registrations().stream()
                .filter(line -> line.startsWith(kind + " "))
                .map(line -> line.substring(kind.length() + 1))
                .toList();
    }

    @Test
    void allThatIsReflectedOnIsRegistered() throws IOException {
        given().accept("text/html")
                .queryParam("server", server.resolve("/").toString())
                .get("/shelf/emma")
                .then()
                .statusCode(200)
                .body(containsString("Austen 4"));
        given().accept("application/json")
                .queryParam("server", server.resolve("/").toString())
                .get("/shelf/emma")
                .then()
                .statusCode(200);
        for (String signal : List.of("shelf.stamped", "notes.noted")) {
            given().contentType("application/json")
                    .body("{\"stamp\": \"due\", \"text\": \"new\"}")
                    .post("/cerebral/signals/" + signal)
                    .then()
                    .statusCode(200);
        }
        given().get("/notes").then().statusCode(200);

        List<String> needed = ReflectionRecorder.notes().stream()
                .map(note -> note.replaceFirst("^methods (.*)\\$\\$Lambda.*", "lambdas $1"))
                // The JDK and Jackson are left to Quarkus, and a generated subclass has no annotations to find.
                .filter(note -> !note.matches("\\w+ (java\\..*|com\\.fasterxml\\..*|.*_(ClientProxy|Subclass))"))
                .toList();

        Set<String> registered = registrations();
        assertThat(needed.stream().filter(note -> !registered.contains(note))).isEmpty();
        assertThat(needed)
                .contains(
                        "lambdas " + LIBRARY + "ShelfModule",
                        "proxy " + LIBRARY + "Clock",
                        "fields " + LIBRARY + "Barcode");
        // Generated code spares most records their reflection, but Jackson takes over when an application customises
        // it.
        assertThat(registered)
                .containsAll(Arrays.stream(Library.class.getDeclaredClasses())
                        .filter(Class::isRecord)
                        .map(record -> "methods " + record.getName())
                        .toList());
    }

    @Test
    void justTheClassesWithSerializableLambdasAreRegisteredForThem() throws IOException {
        List<String> capturing = Arrays.stream(Library.class.getDeclaredClasses())
                .filter(type -> Arrays.stream(type.getDeclaredMethods())
                        .anyMatch(method -> method.getName().equals("$deserializeLambda$")))
                .map(Class::getName)
                .toList();

        assertThat(capturing).hasSizeGreaterThan(1);
        assertThat(all("lambdas"))
                .filteredOn(type -> type.startsWith(LIBRARY))
                .containsExactlyInAnyOrderElementsOf(capturing);
    }

    @Test
    void anArrayIsRegisteredAndAClassThatHoldsNoValueIsNot() throws IOException {
        assertThat(all("class")).contains(Library.InArray[].class.getName()).doesNotContain(LIBRARY + "Fixtures");
    }

    @Test
    void everyFileOfTheExtensionIsIncluded() throws IOException {
        List<String> patterns = all("resources");

        assertThat(all("file"))
                .anyMatch(file -> file.endsWith(".js"))
                .anyMatch(file -> file.endsWith(".lua"))
                .allMatch(file -> patterns.stream().anyMatch(file::matches), "is a resource of the image");
    }
}
