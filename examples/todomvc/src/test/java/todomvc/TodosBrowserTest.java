package todomvc;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import io.quarkiverse.cerebral.support.TestBrowser;
import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The TodoMVC specification, in a browser. */
@QuarkusTest
class TodosBrowserTest {

    private static final TestBrowser BROWSER = new TestBrowser();
    private static final String TEA = "Buy tea";
    private static final String CAT = "Feed the cat";
    private static final String BIKE = "Mend the bike";

    @TestHTTPResource("/")
    String home;

    private final List<String> browserErrors = new ArrayList<>();
    private Page page;

    @BeforeEach
    void openPage() {
        page = open(BROWSER.newVisitor(), "");
    }

    @AfterEach
    void closePages() {
        BROWSER.closeVisitors();
        Assertions.assertThat(browserErrors).isEmpty();
    }

    @AfterAll
    static void closeBrowser() {
        BROWSER.close();
    }

    private Page open(BrowserContext visitor, String fragment) {
        Page tab = visitor.newPage();
        tab.onPageError(browserErrors::add);
        tab.onResponse(response -> {
            if (response.status() >= 400) {
                browserErrors.add(response.status() + " " + response.url());
            }
        });
        tab.navigate(home + fragment);
        tab.waitForSelector("html.cerebral-connected");
        return tab;
    }

    /** Types on without waiting for the server, as people do. */
    private void add(String... titles) {
        page.focus(".new-todo");
        for (String title : titles) {
            page.keyboard().type(title);
            page.keyboard().press("Enter");
        }
    }

    private void addThree() {
        add(TEA, CAT, BIKE);
        assertShows(page, TEA, CAT, BIKE);
    }

    private static void assertShows(Page tab, String... titles) {
        assertThat(tab.locator(".todo-list li label")).hasText(titles);
    }

    private Locator row(String title) {
        return page.locator(".todo-list li").filter(new Locator.FilterOptions().setHasText(title));
    }

    private Locator edit(String title) {
        row(title).locator("label").dblclick();
        Locator field = row(title).locator(".edit");
        assertThat(field).isFocused();
        return field;
    }

    private void complete(String title) {
        row(title).locator(".toggle").check();
        assertThat(row(title)).containsClass("completed");
    }

    @Test
    void itStartsWithOnlyTheFocusedField() {
        assertThat(page.locator(".new-todo")).isFocused();
        assertThat(page.locator(".main, .footer")).hasCount(0);
        assertThat(page.locator(".offline")).isHidden();
    }

    @Test
    void enterAddsTheTrimmedTextAndClearsTheField() {
        add("  " + TEA + "  ");
        assertThat(page.locator(".todo-count")).hasText("1 item left");
        Assertions.assertThat(row(TEA).locator("label").textContent()).isEqualTo(TEA);

        add("   ", "<b>\"{bold}\"</b>");

        assertShows(page, TEA, "<b>\"{bold}\"</b>");
        assertThat(page.locator(".todo-count")).hasText("2 items left");
        assertThat(page.locator(".todo-count strong")).hasText("2");
        assertThat(page.locator(".new-todo")).hasValue("");
        assertThat(page.locator(".new-todo")).isFocused();
    }

    @Test
    void markAllSetsEveryTodoAndFollowsThem() {
        addThree();
        Locator all = page.locator(".toggle-all");

        page.click("label[for=toggle-all]");
        assertThat(page.locator("li.completed .toggle:checked")).hasCount(3);

        row(CAT).locator(".toggle").uncheck();
        assertThat(all).not().isChecked();
        complete(CAT);
        assertThat(all).isChecked();

        page.click("label[for=toggle-all]");
        assertThat(page.locator("li.completed, .toggle:checked")).hasCount(0);
    }

    @Test
    void todosAreRemovedSinglyOrWhenCompleted() {
        addThree();
        assertThat(page.locator(".clear-completed")).isHidden();

        row(TEA).hover();
        row(TEA).locator(".destroy").click();
        assertShows(page, CAT, BIKE);
        complete(CAT);
        page.click(".clear-completed");

        assertShows(page, BIKE);
        assertThat(row(BIKE).locator(".toggle")).not().isChecked();
        assertThat(page.locator(".clear-completed")).isHidden();
    }

    @Test
    void anEditIsSavedByEnterOrByLeavingTheField() {
        addThree();

        Locator field = edit(CAT);
        assertThat(field).hasValue(CAT);
        assertThat(row(CAT)).containsClass("editing");
        assertThat(row(CAT).locator(".toggle")).isHidden();
        page.keyboard().type(" twice ");
        page.keyboard().press("Enter");
        assertThat(page.locator(".editing")).hasCount(0);
        assertShows(page, TEA, CAT + " twice", BIKE);

        edit(TEA).fill("Buy coffee");
        edit(BIKE);
        assertShows(page, "Buy coffee", CAT + " twice", BIKE);
    }

    @Test
    void escapeDiscardsAnEditAndAnEmptyTitleRemovesTheTodo() {
        addThree();

        edit(CAT).fill("Walk the dog");
        page.keyboard().press("Escape");
        assertThat(page.locator(".editing")).hasCount(0);
        assertThat(edit(CAT)).hasValue(CAT);

        row(CAT).locator(".edit").fill(" ");
        page.keyboard().press("Enter");
        assertShows(page, TEA, BIKE);
    }

    @Test
    void theFilterIsInTheAddressAndInTheHistory() {
        addThree();
        complete(CAT);

        page.click(".filters >> text=Active");
        assertShows(page, TEA, BIKE);
        assertThat(page).hasURL(home + "#/active");
        row(TEA).locator(".toggle").click();
        assertShows(page, BIKE);

        page.click(".filters >> text=Completed");
        assertShows(page, TEA, CAT);
        page.click(".filters >> text=All");
        assertShows(page, TEA, CAT, BIKE);
        assertThat(page).hasURL(home + "#/");

        page.goBack();
        assertThat(page.locator(".filters .selected")).hasText("Completed");
        page.goBack();
        assertShows(page, BIKE);
    }

    @Test
    void aReloadKeepsTheTodosAndTheFilterButNotAnEdit() {
        addThree();
        complete(CAT);
        page.click(".filters >> text=Active");
        assertShows(page, TEA, BIKE);
        edit(TEA);

        page.reload();

        assertThat(page.locator(".filters .selected")).hasText("Active");
        assertShows(page, TEA, BIKE);
        assertThat(page.locator(".editing")).hasCount(0);
    }

    @Test
    void tabsShareTheTodosAndOtherVisitorsHaveTheirOwn() {
        Page second = open(page.context(), "#/completed");
        Page stranger = open(BROWSER.newVisitor(), "");
        addThree();

        complete(CAT);

        assertShows(second, CAT);
        assertShows(page, TEA, CAT, BIKE);
        stranger.fill(".new-todo", "My own");
        stranger.press(".new-todo", "Enter");
        assertShows(stranger, "My own");
    }

    @Test
    void aChangeInAnotherTabLeavesAnEditAlone() {
        addThree();
        Page second = open(page.context(), "");
        Locator field = edit(BIKE);
        field.fill("Sell the bike");

        second.locator(".toggle").first().check();
        second.click(".clear-completed");

        assertShows(page, CAT, BIKE);
        assertThat(field).hasValue("Sell the bike");
        assertThat(field).isFocused();
    }
}
