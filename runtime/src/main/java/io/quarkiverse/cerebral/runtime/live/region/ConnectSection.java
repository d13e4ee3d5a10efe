package io.quarkiverse.cerebral.runtime.live.region;

import io.quarkiverse.cerebral.runtime.live.protocol.Patch;
import io.quarkus.qute.CompletedStage;
import io.quarkus.qute.EngineConfiguration;
import io.quarkus.qute.Expression;
import io.quarkus.qute.Parameter;
import io.quarkus.qute.ResultNode;
import io.quarkus.qute.Scope;
import io.quarkus.qute.SectionBlock;
import io.quarkus.qute.SectionHelper;
import io.quarkus.qute.SectionHelperFactory;
import io.quarkus.qute.Template;
import io.quarkus.qute.TemplateNode;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code {#connect key=...}}: a region of a live page. Anywhere else it only renders its content. */
public final class ConnectSection implements SectionHelper {

    private static final String NAME = "connect";
    private static final String KEY = "key";

    private final @Nullable Expression key;
    private final SectionBlock block;
    private final Supplier<Template> template;
    private volatile @Nullable Traits traits;

    /**
     * @param name the same after a restart and after most edits of the template, so that fields keep their text
     * @param inserts whether its content depends on who included the template
     * @param loop if that is all it holds
     */
    record Traits(String template, String name, boolean inserts, LongList.@Nullable Loop loop) {}

    private ConnectSection(@Nullable Expression key, SectionBlock block, Supplier<Template> template) {
        this.key = key;
        this.block = block;
        this.template = template;
    }

    @Override
    public CompletionStage<ResultNode> resolve(SectionResolutionContext context) {
        if (!(context.resolutionContext().getAttribute(RegionTree.ATTRIBUTE) instanceof RegionTree regions)) {
            return context.execute();
        }
        Region parent = regions.rendering();
        if (key == null) {
            return CompletedStage.of(placeholder(parent.enter(this, null, context)));
        }
        return context.evaluate(key).thenApply(value -> placeholder(parent.enter(this, keyOf(value), context)));
    }

    /** A number is kept as it is, which spares each row a text of its own. */
    private static Object keyOf(@Nullable Object value) {
        return value instanceof Long || value instanceof Integer ? value : String.valueOf(value);
    }

    private static ResultNode placeholder(Region region) {
        return new ResultNode() {
            @Override
            public void process(Consumer<String> output) {
                output.accept(Patch.placeholder(region.id()));
            }
        };
    }

    int line() {
        return block.origin.getLine();
    }

    @Nullable
    Expression key() {
        return key;
    }

    /** Found on first use, because the template does not exist yet while its sections are made. */
    Traits traits() {
        Traits known = traits;
        if (known == null) {
            Template whole = template.get();
            List<SectionHelper> all = whole.findNodes(node -> isSection(node, NAME)).stream()
                    .map(node -> node.asSection().getHelper())
                    .toList();
            known = new Traits(
                    whole.getId(), whole.getId() + "#" + all.indexOf(this), inserts(block), LongList.Loop.in(block));
            traits = known;
        }
        return known;
    }

    private static boolean inserts(SectionBlock block) {
        return block.nodes.stream()
                .filter(TemplateNode::isSection)
                .anyMatch(node -> isSection(node, "insert")
                        || node.asSection().getBlocks().stream().anyMatch(ConnectSection::inserts));
    }

    private static boolean isSection(TemplateNode node, String name) {
        return node.isSection() && node.asSection().getName().equals(name);
    }

    /** Registers the section with a Qute engine. */
    @EngineConfiguration
    public static final class Factory implements SectionHelperFactory<ConnectSection> {

        @Override
        public List<String> getDefaultAliases() {
            return List.of(NAME);
        }

        @Override
        public ParametersInfo getParameters() {
            return ParametersInfo.builder()
                    .addParameter(Parameter.builder(KEY).optional())
                    .build();
        }

        @Override
        public Scope initializeBlock(Scope outer, BlockInfo block) {
            for (String parameter : block.getParameters().keySet()) {
                if (!parameter.equals(KEY)) {
                    throw block.error("\\{#connect\\} has no parameter \"{name}\"; its only one is \"key\"")
                            .argument("name", parameter)
                            .origin(block.getOrigin())
                            .build();
                }
                block.addExpression(KEY, block.getParameter(KEY));
            }
            return outer;
        }

        @Override
        public ConnectSection initialize(SectionInitContext context) {
            return new ConnectSection(
                    context.getExpression(KEY), context.getBlocks().get(0), context.getCurrentTemplate());
        }
    }
}
