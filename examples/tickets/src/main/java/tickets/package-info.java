/** A small ticket shop. Each module owns one branch of its state. */
@NullMarked
package tickets;

import org.jspecify.annotations.NullMarked;
