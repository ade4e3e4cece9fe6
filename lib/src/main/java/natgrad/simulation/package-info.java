/**
 * The parts of one trial: its teacher, its first weights, its student and the engine that runs it.
 */
@NullMarked
package natgrad.simulation;

import org.jspecify.annotations.NullMarked;
