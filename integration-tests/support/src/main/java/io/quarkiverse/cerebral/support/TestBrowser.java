package io.quarkiverse.cerebral.support;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A headless Chromium or Firefox that can reach only {@code 127.0.0.1}. It starts with the first visitor, so keep one in a static
 * field and close it in {@code @AfterAll}. Like Playwright, it belongs to one thread.
 *
 * <p>This is not a JUnit extension because Quarkus runs tests in a class loader that extensions do not share.
 */
public final class TestBrowser implements AutoCloseable {

    private static final double PATIENCE_MILLIS = Integer.getInteger("browser.patience", 60_000);
    private static final List<String> ARGUMENTS = List.of(
            "--disable-background-networking",
            "--disable-component-update",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");

    /** Without DNS, Firefox reaches none of its own services. */
    private static final Map<String, Object> FIREFOX_PREFERENCES = Map.of("network.dns.disabled", true);

    private final boolean firefox;
    private @Nullable Playwright playwright;
    private @Nullable Browser browser;

    /** Chromium. */
    public TestBrowser() {
        this(false);
    }

    private TestBrowser(boolean firefox) {
        this.firefox = firefox;
    }

    /** The installed Firefox, driven through WebDriver BiDi. */
    public static TestBrowser firefox() {
        return new TestBrowser(true);
    }

    /** The running browser. Where none is installed, skips the calling test, or fails it when {@code CI} is true. */
    public Browser browser() {
        if (browser == null) {
            browser = firefox ? launchFirefox() : launchChromium();
            PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
        }
        return browser;
    }

    private Browser launchChromium() {
        BrowserType chromium = playwright().chromium();
        Path executable = BrowserLocator.locate(System.getenv(), () -> Path.of(chromium.executablePath()));
        return chromium.launch(
                new BrowserType.LaunchOptions().setExecutablePath(executable).setArgs(ARGUMENTS));
    }

    private Browser launchFirefox() {
        Path executable = BrowserLocator.locateFirefox(System.getenv());
        return playwright()
                .firefox()
                .launch(new BrowserType.LaunchOptions()
                        .setChannel("moz-firefox")
                        .setExecutablePath(executable)
                        .setFirefoxUserPrefs(FIREFOX_PREFERENCES));
    }

    private Playwright playwright() {
        if (playwright == null) {
            playwright = Playwright.create(
                    new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        }
        return playwright;
    }

    /** A visitor with cookies of their own, at laptop size; its pages are that visitor's tabs. */
    public BrowserContext newVisitor() {
        return newVisitor(new Browser.NewContextOptions().setViewportSize(1366, 860));
    }

    public BrowserContext newVisitor(Browser.NewContextOptions options) {
        BrowserContext visitor = browser().newContext(options);
        visitor.setDefaultTimeout(PATIENCE_MILLIS);
        return visitor;
    }

    /** The only tab of a new visitor. */
    public Page newPage() {
        return newVisitor().newPage();
    }

    /** Closes every visitor and keeps the browser for the next test. */
    public void closeVisitors() {
        if (browser != null) {
            browser.contexts().forEach(BrowserContext::close);
        }
    }

    @Override
    public void close() {
        if (playwright != null) {
            playwright.close();
        }
        playwright = null;
        browser = null;
    }
}
