// The script of a Slurm job array, with one task for each shard.
import { InputError, quote } from "../errors.ts";

function shellWord(text: string): string {
  // Slurm refuses a script with a carriage return, and reads lines of it before the shell does.
  if (/\p{Cc}/u.test(text))
    throw new InputError(`${quote(text)} has a control character, which a Slurm script cannot hold. Rename it.`);
  return /^[\w/.=-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** `command` runs the whole study. None of the user's text stands in a directive or a comment. */
export function slurmScript(command: string[], folder: string, shards: number, threads: number): string {
  return `#!/bin/sh
#SBATCH --job-name=latentfit-study
#SBATCH --array=1-${shards}
#SBATCH --cpus-per-task=${threads}
#SBATCH --output=/dev/null
#SBATCH --requeue

# Give sbatch your cluster's own settings, such as --time, --mem and --partition.
# Submitting this again resumes the study.
exec >>${shellWord(folder)}/shard-"$SLURM_ARRAY_TASK_ID".log 2>&1
exec ${command.map(shellWord).join(" ")} \\
  --shard "$SLURM_ARRAY_TASK_ID/${shards}" --threads "\${SLURM_CPUS_PER_TASK:-${threads}}"
`;
}
