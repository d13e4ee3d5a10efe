package io.quarkiverse.cerebral.forms;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkiverse.cerebral.testing.TestPage;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.Test;

/** The test kit's page shows what a browser does. */
@QuarkusTest
class FormsKitTest {

    @Test
    void messagesAndTheFlash() {
        // tag::page[]
        try (CerebralTest app = CerebralTest.ofApplication();
                TestPage page = TestPage.open(app, "/signup")) {
            page.fill("[name=name]", "admin").submit("form");
            assertThat(page.texts("small")).containsExactly("That name is taken.", "");

            page.fill("[name=name]", "reader1").submit("form");
            assertThat(page.text("[role=status]")).isEqualTo("Welcome!");
        }
        // end::page[]
    }

    @Test
    void aNavigationEndsThem() {
        try (CerebralTest app = CerebralTest.ofApplication();
                TestPage page = TestPage.open(app, "/editor")) {
            assertThat(page.submit("#idea").text("#idea small")).isEqualTo("must not be blank");
            assertThat(page.click("#new").text("#idea small")).isEmpty();
            assertThat(page.fill("#idea input", "Cats").submit("#idea").text("[role=status]"))
                    .isEqualTo("Thank you.");
            assertThat(page.click("#list").text("[role=status]")).isEmpty();
        }
    }

    @Test
    void everyKindOfFieldComesBackAndIsThenSaved() {
        try (CerebralTest app = CerebralTest.ofApplication();
                TestPage page = TestPage.open(app, "/profile")) {
            assertThat(page.attribute("[name=plan][checked]", "value")).isEqualTo("FREE");
            assertThat(page.texts("option[selected]")).containsExactly("en");

            page.click("[name=newsletter]").click("[value=PAID]").click("[value=no]");
            page.select("[name=languages]", "de", "en").fill("[name=pin]", "hunter2");
            page.fill("[name=born]", "soon").fill("[name=address.floor]", "0").submit("#profile");

            assertThat(page.errors()).containsOnlyKeys("", "born", "address.floor");
            assertThat(page.text("#profile [data-error]")).startsWith("must be a date");
            assertThat(page.text("#other [data-error]")).isEmpty();
            assertThat(page.texts("option[selected]")).containsExactly("en", "de");
            assertThat(page.html()).doesNotContain("hunter2");

            page.fill("[name=born]", "1999-12-31").fill("[name=address.floor]", "2");
            assertThat(page.submit("#profile").text("#saved")).isEqualTo("false PAID 2 false");
        }
    }

    @Test
    void aMapperAnswersAnEvent() {
        try (CerebralTest app = CerebralTest.ofApplication();
                TestPage page = TestPage.open(app, "/habits")) {
            assertThat(page.click("#pay").text("#failure")).isEqualTo("Pay first.");
        }
    }
}
