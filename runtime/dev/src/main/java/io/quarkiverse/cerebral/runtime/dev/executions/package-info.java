/** Lists, describes, exports and imports recorded executions, and writes them as tests. */
@NullMarked
package io.quarkiverse.cerebral.runtime.dev.executions;

import org.jspecify.annotations.NullMarked;
