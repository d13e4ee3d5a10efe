package conduit;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Page;
import io.quarkiverse.cerebral.support.TestBrowser;
import java.net.URI;

/** One browser tab on the site, with the things that a visitor does there. */
final class Tab {

    static final String PASSWORD = "conduit-sample";

    final Page page;
    private final URI site;
    private final boolean live;

    private Tab(BrowserContext visitor, URI site, boolean live) {
        this.page = visitor.newPage();
        this.site = site;
        this.live = live;
        page.onDialog(Dialog::accept);
    }

    static Tab ofNewVisitor(TestBrowser browser, URI site, boolean javaScript) {
        return new Tab(
                browser.newVisitor(new Browser.NewContextOptions().setJavaScriptEnabled(javaScript)), site, javaScript);
    }

    /** Another tab of the same visitor. Cookies do not tell ports apart, so it may be on another node. */
    Tab another(URI node) {
        return new Tab(page.context(), node, live);
    }

    Tab open(String path) {
        page.navigate(site.resolve(path).toString());
        return ready();
    }

    Tab ready() {
        if (live) {
            page.waitForSelector("html.cerebral-connected");
        }
        return this;
    }

    String path() {
        return URI.create(page.url()).getPath();
    }

    Tab click(String selector) {
        page.click(selector);
        return this;
    }

    /** Fills in fields, given as names and values in turn, and submits the page's form. */
    Tab submit(String... fields) {
        for (int i = 0; i < fields.length; i += 2) {
            page.fill(".fields [name=" + fields[i] + "]", fields[i + 1]);
        }
        return click(".fields button");
    }

    /** Waits until the selector finds just these texts. */
    Tab shows(String selector, String... texts) {
        assertThat(page.locator(selector)).hasText(texts);
        return this;
    }

    Tab holds(String field, String value) {
        assertThat(page.locator(".fields [name=" + field + "]")).hasValue(value);
        return this;
    }

    Tab register(String name) {
        open("/register").submit("name", name, "email", name + "@example.org", "password", PASSWORD);
        return shows("[rel=me]", name).ready();
    }

    Tab signIn(String name) {
        return open("/login")
                .submit("name", name, "password", PASSWORD)
                .shows("[rel=me]", name)
                .ready();
    }

    /** Gives the new article's path. */
    String publish(String title, String tags) {
        open("/editor").submit("title", title, "description", "In short", "body", "At length", "tags", tags);
        return shows("h1", title).ready().path();
    }
}
