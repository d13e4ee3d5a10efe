package org.acme;

import static org.junit.jupiter.api.Assertions.*;

import io.quarkiverse.cerebral.testing.*;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.Test;

@QuarkusTest
class TalksTest {

    @Test
    void aTakenTitleIsRefusedAndANewOneIsListed() {
        try (CerebralTest app = CerebralTest.ofApplication();
                TestPage page = TestPage.open(app, "/talks")) {
            page.fill("[name=title]", "Records in practice").submit("form");
            assertEquals("is taken", page.texts("small").get(0));

            page.fill("[name=title]", "Sealed types").submit("form");
            assertTrue(page.text("ul").contains("Sealed types, 30 minutes"));
        }
    }

    @Test
    void aClapIsHeardInItsRoomOnly() {
        try (CerebralTest app = CerebralTest.ofApplication();
                TestPage mine = TestPage.open(app, "/talks/1");
                TestPage neighbour = TestPage.open(app.newVisitor(), "/talks/1");
                TestPage nextDoor = TestPage.open(app.newVisitor(), "/talks/2")) {
            mine.click("button");

            assertEquals("Listening: 2. Claps: 1.", neighbour.text("#room"));
            assertEquals("Listening: 1. Claps: 0.", nextDoor.text("#room"));
        }
    }
}
