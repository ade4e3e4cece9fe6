/** Many trials: seeds, threads, progress, sweeps, the run folder and SLURM. */
@NullMarked
package natgrad.experiment;

import org.jspecify.annotations.NullMarked;
