/** The entities, and the records that stand for them in state. Nothing here knows Cerebral. */
@NullMarked
package conduit.data;

import org.jspecify.annotations.NullMarked;
