package io.quarkiverse.cerebral.deployment.devui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.APIResponse;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Response;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.RequestOptions;
import io.quarkiverse.cerebral.support.TestBrowser;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A developer's browser: one tab on the Dev UI, and one on the application. */
final class DevUi {

    final Page page;
    final Page shop;
    final List<String> scriptErrors = new ArrayList<>();
    private final String origin;

    DevUi(TestBrowser browser, int port) {
        origin = "http://127.0.0.1:" + port;
        BrowserContext developer = browser.newVisitor();
        developer.grantPermissions(List.of("clipboard-read", "clipboard-write"));
        page = developer.newPage();
        page.onPageError(scriptErrors::add);
        shop = browser.newPage();
        shop.onPageError(scriptErrors::add);
    }

    void load(String path) {
        page.navigate(origin + "/q/dev-ui/" + path);
    }

    /** Goes to one of our pages, which starts it afresh, without loading the Dev UI again. */
    void open(String name) {
        for (String next : List.of(name.equals("Modules") ? "State" : "Modules", name)) {
            page.locator("qwc-header vaadin-tab", new Page.LocatorOptions().setHasText(next))
                    .click();
            assertThat(find("qwc-cerebral-" + next.toLowerCase(Locale.ROOT))).isVisible();
        }
    }

    Response visit(String path) {
        return shop.navigate(origin + path);
    }

    void visitLive(String path) {
        visit(path);
        shop.waitForSelector("html.cerebral-connected");
    }

    String get(String path) {
        return text(shop.request().get(origin + path, RequestOptions.create().setTimeout(180_000)));
    }

    String post(String path, Object json) {
        return text(shop.request()
                .post(
                        origin + path,
                        RequestOptions.create()
                                .setHeader("Accept", "application/json, text/event-stream")
                                .setData(json)));
    }

    void addToCart(String sku, int quantity) {
        post("/cerebral/signals/cart.added", Map.of("sku", sku, "quantity", quantity));
    }

    private static String text(APIResponse response) {
        if (!response.ok()) {
            throw new AssertionError(response.url() + " answered " + response.status() + ": " + response.text());
        }
        return response.text();
    }

    Locator find(String selector) {
        return page.locator(selector);
    }

    Locator button(String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    Locator field(String placeholder) {
        return find("input[placeholder^='" + placeholder + "']");
    }

    Locator executions() {
        return find("qwc-cerebral-executions .item");
    }

    /** Shows the newest execution of a signal. */
    void choose(String signal) {
        find("qwc-cerebral-executions .item[data-signal='" + signal + "']")
                .first()
                .click();
        assertThat(find("cerebral-execution h2")).hasText(signal);
    }

    Locator step(String name) {
        return find("cerebral-step[data-name^='" + name + "']");
    }

    /** Shows the newest scope of a kind. */
    void showScope(String kind) {
        Locator scope = find(".scopes .item[data-kind=" + kind + "]").first();
        scope.click();
        assertThat(scope).hasAttribute("aria-current", "true");
    }

    Locator row(String path) {
        return find("[role=treeitem][data-path='" + path + "']");
    }

    Locator value(String path) {
        return row(path).locator(".value");
    }

    void edit(String path, String json) {
        value(path).dblclick();
        row(path).locator("textarea").fill(json);
        page.keyboard().press("Enter");
    }

    void clearExecutions() {
        open("Executions");
        button("Clear").click();
        assertThat(find(".total")).hasText("0 executions");
    }
}
