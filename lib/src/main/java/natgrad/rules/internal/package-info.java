/** The pieces of a three-term rule as the engines see them. Not part of the API. */
@NullMarked
package natgrad.rules.internal;

import org.jspecify.annotations.NullMarked;
