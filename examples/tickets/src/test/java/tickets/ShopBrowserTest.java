package tickets;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import io.quarkiverse.cerebral.support.TestBrowser;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Seats and posters are shared by everybody, so each test has an artist of its own. */
@QuarkusTest
@QuarkusTestResource(FreePort.class)
class ShopBrowserTest {

    private static final TestBrowser browser = new TestBrowser();

    private final List<String> scriptErrors = new ArrayList<>();

    @TestHTTPResource
    URI shop;

    @AfterEach
    void closeVisitors() {
        browser.closeVisitors();
        assertEquals(List.of(), scriptErrors);
    }

    @AfterAll
    static void closeBrowser() {
        browser.close();
    }

    @Test
    void aSuggestionLeadsToItsArtistWithoutAPageLoad() {
        Page page = open(browser.newVisitor(), "/");
        page.evaluate("window.stayed = true");

        page.locator(".search input").pressSequentially("neon");
        assertThat(page.locator(".suggestions li")).hasText(new String[] {"Neon Orchard electronic"});
        page.click(".suggestions a");

        assertThat(page).hasURL(url("/neon-orchard-tickets"));
        assertThat(page).hasTitle("Neon Orchard · Encore");
        assertThat(page.locator(".rows li")).hasCount(3);
        assertThat(page.locator(".suggestions")).hasCount(0);
        assertEquals(true, page.evaluate("window.stayed"));
    }

    @Test
    void filtersAreInTheUrlAndBackUndoesThem() {
        Page page = open(browser.newVisitor(), "/");

        page.selectOption("[name=genre]", "jazz");
        assertThat(page).hasURL(url("/?genre=jazz"));
        assertThat(page.locator(".artists strong")).hasText(new String[] {"The Paper Moon Club", "Blue Hour Trio"});
        page.selectOption("[name=city]", "Porto");
        assertThat(page).hasURL(url("/?genre=jazz&city=Porto"));

        page.goBack();
        assertThat(page.locator("[name=city]")).hasValue("");
        assertThat(page.locator("[name=genre]")).hasValue("jazz");
        page.goBack();
        assertThat(page.locator(".artists li")).hasCount(8);
    }

    @Test
    void aVisitorsTabsShareOneCart() {
        BrowserContext visitor = browser.newVisitor();
        Page artist = open(visitor, "/neon-orchard-tickets");
        Page cart = open(visitor, "/cart");
        Page stranger = open(browser.newVisitor(), "/cart");

        add(artist, "neon-orchard-1", 2);
        assertThat(cart.locator(".checkout .price")).hasText("€63.00");
        assertThat(stranger.locator(".count")).hasText("0");

        cart.click("text=Remove");
        assertThat(artist.locator(".count")).hasText("0");
    }

    @Test
    void seatsGoForEverybodyAndAreNotOversold() {
        Page first = open(browser.newVisitor(), "/glass-harbour-tickets");
        Page second = open(browser.newVisitor(), "/glass-harbour-tickets");
        add(first, "glass-harbour-3", 4);
        add(second, "glass-harbour-3", 3);

        checkOut(first);
        assertThat(first.locator(".notice")).containsText("Yours: 4 × Glass Harbour in Ghent");
        assertThat(second.locator("#glass-harbour-3 .seats")).hasText("2 seats left");

        checkOut(second);
        assertThat(second.locator(".notice")).containsText("Too few seats are left");
        assertThat(second.locator(".count")).hasText("3");
    }

    @Test
    void eachShowSaysHowManyOthersAreLooking() {
        Page mine = open(browser.newVisitor(), "/blue-hour-trio-tickets");
        Page buyer = open(browser.newVisitor(), "/blue-hour-trio-tickets");
        Page passing = open(browser.newVisitor(), "/blue-hour-trio-tickets");
        assertThat(mine.locator("#blue-hour-trio-1 .looking")).hasText("2 others are looking");

        add(buyer, "blue-hour-trio-2", 1);
        buyer.click("a[href='/cart']");
        assertThat(buyer.locator("h1")).hasText("Your cart");
        assertThat(buyer.locator(".looking")).hasText("2 others are looking");
        assertThat(mine.locator("#blue-hour-trio-1 .looking")).hasText("1 other is looking");

        passing.close();
        assertThat(mine.locator("#blue-hour-trio-2 .looking")).hasText("1 other is looking");
        assertThat(mine.locator("#blue-hour-trio-1 .looking")).hasCount(0);
    }

    @Test
    void anUploadedPosterShowsForEverybody() throws IOException {
        Page page = open(browser.newVisitor(), "/iron-meadow-tickets");
        Page home = open(browser.newVisitor(), "/");
        page.evaluate("""
                const bar = document.querySelector('progress');
                window.reached = 0;
                new MutationObserver(() => window.reached = Math.max(window.reached, bar.position))
                    .observe(bar, { attributes: true });
                """);

        upload(page, "<script>alert(1)</script>".getBytes(StandardCharsets.UTF_8));
        assertThat(page.locator(".upload .notice")).containsText("A poster is a PNG");

        upload(page, picture());
        assertThat(page.locator(".upload .notice")).hasCount(0);
        assertThat(home.locator("img.poster")).hasJSProperty("naturalWidth", 40);
        assertEquals(1, page.evaluate("window.reached"));
    }

    @Test
    void unknownPagesAndArtistsGetAnErrorPage() {
        Page page = browser.newPage();

        assertEquals(404, page.navigate(url("/no/such/page")).status());
        assertThat(page.locator("h1")).hasText("Nothing is on here");
        assertEquals(404, page.navigate(url("/nobody-tickets")).status());
        assertThat(page.locator("html.cerebral-connected")).hasCount(1);

        page.click("text=See who is on tour");
        assertThat(page.locator("h1")).hasText("On tour this season");
        assertThat(page.locator("main > [data-error]")).isEmpty();
    }

    @Test
    void theShopWorksWithoutJavaScript() {
        Page page = browser.newVisitor(new Browser.NewContextOptions().setJavaScriptEnabled(false))
                .newPage();
        page.navigate(url("/"));

        page.selectOption("[name=genre]", "rock");
        page.click("button:text('Filter')");
        assertThat(page.locator(".artists li")).hasCount(2);
        page.fill(".search input", "copper");
        page.press(".search input", "Enter");
        assertThat(page.locator(".artists li")).hasCount(1);
        page.click(".artists a");

        upload(page, new byte[] {1, 2, 3});
        assertThat(page.locator(".upload .notice")).containsText("A poster is a PNG");
        add(page, "copper-comet-1", 2);
        checkOut(page);
        assertThat(page.locator(".notice")).containsText("Yours: 2 × Copper Comet");
    }

    private Page open(BrowserContext visitor, String path) {
        Page page = visitor.newPage();
        page.onPageError(scriptErrors::add);
        page.navigate(url(path));
        assertThat(page.locator("html.cerebral-connected")).hasCount(1);
        return page;
    }

    private String url(String path) {
        return shop.resolve(path).toString();
    }

    private static void add(Page page, String show, int quantity) {
        page.selectOption("#" + show + " select", String.valueOf(quantity));
        page.click("#" + show + " button");
        assertThat(page.locator(".count")).hasText(String.valueOf(quantity));
    }

    private static void checkOut(Page page) {
        page.click(".cart-link");
        page.click("text=Buy tickets");
    }

    private static void upload(Page page, byte[] content) {
        page.setInputFiles("[name=poster]", new FilePayload("poster.png", "image/png", content));
        page.click("text=Upload a poster");
    }

    private static byte[] picture() throws IOException {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(40, 50, BufferedImage.TYPE_INT_RGB), "png", png);
        return png.toByteArray();
    }
}
