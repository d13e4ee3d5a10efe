/** Stands for another team's service. The shop reaches it only over HTTP. */
@NullMarked
package tickets.catalogue;

import org.jspecify.annotations.NullMarked;
