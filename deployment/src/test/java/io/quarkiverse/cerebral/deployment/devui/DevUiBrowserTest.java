package io.quarkiverse.cerebral.deployment.devui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.microsoft.playwright.Page;
import io.quarkiverse.cerebral.deployment.devui.app.Probe;
import io.quarkiverse.cerebral.support.TestBrowser;
import io.quarkus.test.QuarkusDevModeTest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** One sitting at the Dev UI. Dev mode starts anew for each test method, so the scenarios are one factory, and run in order. */
class DevUiBrowserTest {

    private static final int PORT = freePort();
    private static final TestBrowser BROWSER = new TestBrowser();
    private static final Properties SYSTEM = new Properties();

    @RegisterExtension
    static final QuarkusDevModeTest APPLICATION = new QuarkusDevModeTest()
            .withApplicationRoot(jar -> jar.addPackage(Probe.class.getPackage())
                    .addAsResource("devui/artist.html", "templates/artist.html")
                    .addAsResource("devui/desk.html", "templates/desk.html")
                    .addAsResource(new StringAsset("""
                            quarkus.http.host=127.0.0.1
                            quarkus.dev-ui.allow-extension-management=false
                            quarkus.devservices.enabled=false
                            quarkus.otel.enabled=false
                            quarkus.arc.exclude-types=io.quarkus.qute.runtime.debug.DebugQuteEngineObserver
                            quarkus.micrometer.enabled=false
                            quarkus.http.port=""" + PORT), "application.properties"));

    @TempDir
    static Path folder;

    private DevUi ui;
    private boolean failed;

    private static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Dev MCP is switched on in the user's home folder, so the test has one of its own. */
    @BeforeAll
    static void moveHome() throws IOException {
        BROWSER.browser();
        SYSTEM.putAll(System.getProperties());
        Files.writeString(
                Files.createDirectory(folder.resolve(".quarkus")).resolve("dev-mcp.properties"), "enabled=true");
        System.setProperty("user.home", folder.toString());
        System.setProperty("cerebral.snapshots.dir", folder.toString());
        System.setProperty("cerebral.snapshots.update", "true");
    }

    @AfterAll
    static void close() {
        BROWSER.close();
        if (!SYSTEM.isEmpty()) {
            System.setProperties(SYSTEM);
        }
    }

    /** Each builds on those before it, so the first failure ends the sitting, with a picture. */
    private DynamicTest scenario(String name, Executable steps) {
        return dynamicTest(name, () -> {
            assumeFalse(failed, "An earlier scenario failed");
            try {
                steps.execute();
            } catch (Exception | AssertionError e) {
                failed = true;
                ui.page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target", "dev-ui-failure.png")));
                throw e;
            }
        });
    }

    @TestFactory
    List<DynamicTest> scenarios() {
        ui = new DevUi(BROWSER, PORT);
        ExecutionScenarios executions = new ExecutionScenarios(ui);
        StateScenarios state = new StateScenarios(ui);
        ModuleScenarios modules = new ModuleScenarios(ui);
        CopyScenarios copying = new CopyScenarios(ui, folder);
        ReloadScenarios reloads = new ReloadScenarios(ui, APPLICATION);
        PageScenarios pages = new PageScenarios(ui);
        SteppingScenarios stepping = new SteppingScenarios(ui, APPLICATION);
        return List.of(
                scenario("the card counts live", executions::theCardCountsLive),
                scenario("an opened page appears as its sequence", executions::anOpenedPageAppearsAsItsSequence),
                scenario(
                        "signals that started each other are linked", executions::signalsThatStartedEachOtherAreLinked),
                scenario("a credential is masked until revealed", executions::aCredentialIsMaskedUntilRevealed),
                scenario("an error shows its handler", executions::anErrorShowsItsHandler),
                scenario("the list is filtered", executions::theListIsFiltered),
                scenario("a running execution fills in", executions::aRunningExecutionFillsIn),
                scenario("a paused list stands still", executions::aPausedListStandsStill),
                scenario("an export has no secrets and comes back", executions::anExportHasNoSecretsAndComesBack),
                scenario("an opened pages state appears", state::anOpenedPagesStateAppears),
                scenario(
                        "an edit reaches the live page and html stays text",
                        state::anEditReachesTheLivePageAndHtmlStaysText),
                scenario("an edit that does not fit is refused", state::anEditThatDoesNotFitIsRefused),
                scenario("a large tree loads lazily and is searched", state::aLargeTreeLoadsLazilyAndIsSearched),
                scenario(
                        "a session shows computed values secrets and authors",
                        state::aSessionShowsComputedValuesSecretsAndAuthors),
                scenario(
                        "time travel only looks until a point is restored",
                        state::timeTravelOnlyLooksUntilAPointIsRestored),
                scenario(
                        "a finished request can be read but not changed",
                        state::aFinishedRequestCanBeReadButNotChanged),
                scenario(
                        "a signal is drawn with its handler and source",
                        modules::aSignalIsDrawnWithItsHandlerAndSource),
                scenario("a signal runs from its form", modules::aSignalRunsFromItsForm),
                scenario("a url is tried and dependencies are counted", modules::aUrlIsTriedAndDependenciesAreCounted),
                scenario("tools read list and run", modules::toolsReadListAndRun),
                scenario(
                        "a copied test passes on its mocks and notices a change",
                        copying::aCopiedTestPassesOnItsMocksAndNoticesAChange),
                scenario("copied tests mock failures and http", copying::copiedTestsMockFailuresAndHttp),
                scenario(
                        "a visit and a click are one story each that ends in regions",
                        pages::aVisitAndAClickAreOneStoryEachThatEndsInRegions),
                scenario("plain methods show their types and sources", pages::plainMethodsShowTheirTypesAndSources),
                scenario(
                        "the overlay leads from a region to its state and execution",
                        pages::theOverlayLeadsFromARegionToItsStateAndExecution),
                scenario("the overlay shows an unhandled error as text", pages::theOverlayShowsAnUnhandledErrorAsText),
                scenario(
                        "an instance is listed with who has joined and is edited",
                        pages::anInstanceIsListedWithWhoHasJoinedAndIsEdited),
                scenario("the map shows what a control affects", modules::theMapShowsWhatAControlAffects),
                scenario("a warning leads to its step", modules::aWarningLeadsToItsStep),
                scenario("routes are on quarkus's own pages", modules::routesAreOnQuarkussOwnPages),
                scenario("tools replay and map", modules::toolsReplayAndMap),
                scenario(
                        "a copied test runs plain methods and sets instances",
                        copying::aCopiedTestRunsPlainMethodsAndSetsInstances),
                scenario(
                        "a breakpoint with a condition stops and the keyboard edits and steps",
                        stepping::aBreakpointWithAConditionStopsAndTheKeyboardEditsAndSteps),
                scenario("a path is chosen and a failure stops", stepping::aPathIsChosenAndAFailureStops),
                scenario(
                        "a replay after a change asks and shows what differs",
                        stepping::aReplayAfterAChangeAsksAndShowsWhatDiffers),
                scenario(
                        "a breakpoint outlives a reload and closing the dev ui releases it",
                        stepping::aBreakpointOutlivesAReloadAndClosingTheDevUiReleasesIt),
                scenario(
                        "an edited signal serves the next request and the history stays",
                        reloads::anEditedSignalServesTheNextRequestAndTheHistoryStays),
                scenario(
                        "state is kept and what no longer fits is named",
                        reloads::stateIsKeptAndWhatNoLongerFitsIsNamed),
                scenario(
                        "an edited template or module shows in the open page",
                        reloads::anEditedTemplateOrModuleShowsInTheOpenPage),
                scenario("no old class loader stays alive", reloads::noOldClassLoaderStaysAlive),
                scenario("a flood leaves the page usable", executions::aFloodLeavesThePageUsable),
                scenario("no script failed", () -> assertThat(ui.scriptErrors).isEmpty()));
    }
}
