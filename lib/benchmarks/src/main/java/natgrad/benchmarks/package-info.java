/** Speed, as ratios to peers in the same run, and JMH benchmarks of the kernels. */
@NullMarked
package natgrad.benchmarks;

import org.jspecify.annotations.NullMarked;
