package io.quarkiverse.cerebral.runtime.tree.spec;

import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** An HTTP answer that an operator can read as the type of a tag, which is known only at run time. */
public interface TypedBody {

    /** Null without a body. Fields that the type lacks are skipped, whatever the application's mapper says. */
    @Nullable
    Object bodyAs(Type type);
}
