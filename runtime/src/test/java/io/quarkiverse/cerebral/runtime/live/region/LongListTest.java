package io.quarkiverse.cerebral.runtime.live.region;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.execution.ExecutionListener;
import io.quarkiverse.cerebral.runtime.engine.execution.RenderedView;
import io.quarkiverse.cerebral.runtime.live.protocol.Patch;
import io.quarkiverse.cerebral.runtime.routing.Navigator;
import io.quarkiverse.cerebral.runtime.routing.RouterOptions;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.view.DeclaredStateResolver;
import io.quarkiverse.cerebral.runtime.view.TemplateNamespaces;
import io.quarkus.qute.ReflectionValueResolver;
import io.quarkus.qute.Template;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LongListTest {

    public record Row(int id, int count) {}

    public record Ledger(List<Row> rows, String unit) {}

    private static final String PLAIN = """
            {#connect}<ul>{#for row in state:ledger.rows}
              {#connect key=row.id}<li>{row_count}: {row.count} {state:ledger.unit}</li>{/connect}
            {/for}</ul>{/connect}""";

    private static final String TYPED = """
            {@io.quarkiverse.cerebral.runtime.live.region.LongListTest$Ledger ledger}\
            {#connect}<ul>{#for row in ledger.rows}
              {#connect key=row.id}<li>{row_count}: {row.count} {ledger.unit}</li>{/connect}
            {/for}</ul>{/connect}""";

    private final List<Row> rows = new ArrayList<>(
            IntStream.range(0, 60).mapToObj(id -> new Row(id, 0)).toList());
    private final List<String> rendered = new ArrayList<>();
    private final Map<String, String> shown = new HashMap<>();
    private final App app = newApp();
    private final RegionTree regions = new RegionTree(app, Navigator.of(app));

    @ParameterizedTest
    @ValueSource(strings = {PLAIN, TYPED})
    void aChangeToOneRowRendersThatRowAlone(String source) {
        render(regions, parse(source));
        for (int count = 1; count <= 2; count++) {
            rendered.clear();
            app.setState("ledger.rows.7.count", count);
            assertThat(render(regions, null).regions()).hasSize(1);
            assertThat(rendered).containsExactly("<li>8: " + count + " kg</li>");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                PLAIN,
                TYPED,
                "{#connect}{#each state:ledger.rows}{#connect key=it.id}{it.count}{/connect}{#else}none{/each}{/connect}",
                "{#connect}{state:ledger.rows.0.count}{#for r in state:ledger.rows}{#connect key=r.id}{r.count}{/connect}{/for}{/connect}",
                "{#connect}{#for r in state:ledger.rows}{#if r.count}{#connect key=r.id}{r.count}{/connect}{/if}{/for}{/connect}",
                "{#connect}{#for r in state:ledger.rows}{#connect key=r.count}{r.id}{/connect}{/for}{/connect}",
                "{#connect}{#let unit=state:ledger.unit}{#connect}{#for r in state:ledger.rows}"
                        + "{#connect key=r.id}{#connect}{r.count}{unit}{/connect}{/connect}{/for}{/connect}{/let}{/connect}"
            })
    void afterAnyChangeThePageIsAsAFreshRendering(String source) {
        Template template = parse(source);
        // A list may be short or long, and turn from one into the other.
        for (int size : List.of(60, LongList.FEWEST_ROWS, 10)) {
            rows.clear();
            IntStream.range(0, size).forEach(id -> rows.add(new Row(id, 0)));
            app.setState("ledger.rows", rows);
            followChanges(template);
        }
    }

    @Test
    void rowsOutliveARenderingOfTheirListThatFails() {
        Template template = parse("""
                {#connect}{#for r in state:ledger.rows}{#connect key=r.id}<{r.count}>{/connect}{/for}\
                {state:ledger.unit.charAt(0)}{/connect}""");
        app.setState("ledger.rows", List.of(new Row(1, 1), new Row(2, 2)));
        Patch first = render(regions, template);
        shown.putAll(first.regions());

        app.setState("ledger.unit", "");
        app.setState("ledger.rows", List.of(new Row(3, 3), new Row(1, 4)));
        RegionTree.Rendered failed = regions.render(template, Runnable::run).join();
        assertThat(failed.failure()).isNotNull();
        shown.putAll(failed.patch().regions());

        app.setState("ledger.unit", "g");
        app.setState("ledger.rows", List.of(new Row(2, 2), new Row(3, 3), new Row(1, 5)));
        shown.putAll(render(regions, null).regions());
        assertThat(Patch.assemble(first.view(), shown).replaceAll("<!--.*?-->", ""))
                .isEqualTo("<2><3><5>g");
    }

    private void followChanges(Template template) {
        Patch first = render(regions, template);
        shown.putAll(first.regions());
        Random random = new Random(16);
        for (int round = 0; round < 60; round++) {
            change(random, round);
            shown.putAll(render(regions, round % 7 == 0 ? template : null).regions());
            Patch fresh = render(new RegionTree(app, Navigator.of(app)), template);
            assertThat(Patch.assemble(first.view(), shown)).isEqualTo(Patch.assemble(fresh.view(), fresh.regions()));
        }
    }

    private void change(Random random, int round) {
        int at = random.nextInt(3) == 0 ? 0 : random.nextInt(rows.size());
        int kind = random.nextInt(10);
        if (kind == 0) {
            app.setState("ledger.unit", "unit " + round);
        } else if (kind <= 3) {
            switch (kind) {
                case 1 -> rows.add(at, new Row(100 + round, 0));
                case 2 -> rows.remove(at);
                default -> Collections.swap(rows, at, random.nextInt(rows.size()));
            }
            app.setState("ledger.rows", rows);
        } else {
            rows.set(at, new Row(kind == 4 ? 100 + round : rows.get(at).id(), random.nextInt(3)));
            app.setState("ledger.rows." + at, rows.get(at));
        }
    }

    private App newApp() {
        EngineBuilder engine = Engine.builder()
                .root(ModuleDefinition.create()
                        .module("ledger", ModuleDefinition.create().state(new Ledger(rows, "kg"))))
                .listener(new ExecutionListener() {
                    @Override
                    public void rendered(RenderedView view) {
                        rendered.add(view.html());
                    }
                });
        Routing.install(engine, RouterOptions.DEFAULTS);
        return engine.build().newApp();
    }

    private static Template parse(String source) {
        var qute = io.quarkus.qute.Engine.builder()
                .addDefaults()
                .addValueResolver(new ReflectionValueResolver())
                .addValueResolver(new DeclaredStateResolver(type -> true))
                .addSectionHelper(new ConnectSection.Factory());
        var engine = TemplateNamespaces.addTo(qute).build();
        Template page = engine.parse(source);
        engine.putTemplate("page", page);
        return page;
    }

    private static Patch render(RegionTree regions, Template view) {
        RegionTree.Rendered pass = regions.render(view, Runnable::run).join();
        assertThat(pass.failure()).isNull();
        return pass.patch();
    }
}
