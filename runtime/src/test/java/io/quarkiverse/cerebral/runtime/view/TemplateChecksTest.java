package io.quarkiverse.cerebral.runtime.view;

import static io.quarkiverse.cerebral.Operators.sequence;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TemplateChecksTest {

    record Line(String name, BigDecimal price, @ServerOnly String code) {}

    record Cart(
            List<Line> lines,
            Map<String, Line> byId,
            Map<String, Object> flags,
            Line last,
            LocalDate due,
            @ServerOnly String token) {}

    private static final ModuleNode MODULES = Engine.builder()
            .root(ModuleDefinition.create()
                    .state(Map.of("card", 1))
                    .module(
                            "cart",
                            ModuleDefinition.create()
                                    .state(new Cart(List.of(), Map.of(), Map.of(), null, null, ""))
                                    .computed("total", read -> 0)
                                    .signal("opened", sequence())
                                    .signal("added", sequence())
                                    .expose("added")
                                    .module("gifts", ModuleDefinition.create().signal("wrapped", sequence()))))
            .build()
            .modules();

    private static List<String> mistakesIn(String template) {
        TemplateChecks checks = new TemplateChecks(MODULES, "cart.opened"::equals);
        checks.check(
                "page.html",
                io.quarkus.qute.Engine.builder().addDefaults().build().parse(template));
        return checks.mistakes();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{state:cart.lines.size} {state:cart.lines.first.name} {state:cart.lines.0.price.scale}",
                "{state:cart.byId.get(id).name} {state:cart.byId.keySet} {state:cart.flags.any.thing}",
                "{state:cart.last.name.length} {state:cart.last.name.raw} {state:cart.last ?: 'none'} {state:cart.last??}",
                "{state:cart.total('count', 2)} {state:cart.total.anything} {state:cart.due.year} {state:cart.size}",
                "{state:cart.gifts.anything} {state:card} {state:somethingElse.entirely} {state:get('carts')}",
                "{link:cart.opened('id', state:cart.total)} {link:cart.opened.raw} {action:cart.added}",
                "{script:state} {script:state(nonce)} {cerebral:run('cart.added')} {cerebral:setState('cart.flags.a', 1)}",
                "{cart.line} {config:cart.line} {#for line in state:cart.lines}{line.anything}{/for}"
            })
    void acceptsWhatCanWork(String template) {
        assertThat(mistakesIn(template)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {state:cart.line}                      | Cart has no component "line". Did you mean "lines"?
            {#if state:cart.totl > 0}{/if}         | Cart has no component "totl". Did you mean "total"?
            {state:cart.lines.0.nam}               | Line has no component "nam". Did you mean "name"?
            {state:cart.byId.get(id).prize}        | Line has no component "prize". Did you mean "price"?
            {a.b(state:cart.last.nam ?: '')}       | Line has no component "nam". Did you mean "name"?
            {state:carts.total}                    | There is no module "carts". Did you mean "cart"?
            {state:cart.token}                     | cart.token is @ServerOnly, so no view can show it.
            {state:cart.byId.a.code}               | cart.byId.a.code is @ServerOnly, so no view can show it.
            {state:cart.total('a', 1, 'b')}        | cart.total takes its props as names and values in turn
            {link:cart.open}                       | There is no signal "cart.open". Did you mean "opened"?
            {link:cart.gift.wrapped}               | There is no module "cart.gift". Did you mean "gifts"?
            {link:cart.gifts}                      | cart.gifts is a module. Name one of its signals.
            {link:cart.added}                      | cart.added has no route. Give it one with @Route.
            {action:cart.opened}                   | cart.opened is not exposed. Declare it with @Signal(exposed = true).
            {script:changes}                       | Write script:state or script:state(nonce).
            {cerebral:run('cart.add')}             | There is no signal "cart.add". Did you mean "cart.added"?
            {cerebral:setState('cart.flag.a', 1)}  | Cart has no component "flag". Did you mean "flags"?
            """)
    void namesThePlaceAndTheRemedy(String template, String mistake) {
        assertThat(mistakesIn("<p>\n" + template))
                .singleElement()
                .asString()
                .startsWith("page.html:2, {")
                .contains("}: " + mistake);
    }
}
