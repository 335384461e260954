import { existsSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { SWEPT } from './main/samples'
import { builtCli } from './support/built'
import { Sandbox } from './support/sandbox'

/** Runs two tasks of an array, or a wrapped command, as on a node whose default library is `touched-by-a-node.sqlite`. */
const SBATCH = `#!/bin/sh
export SUBGRAD_LIBRARY=touched-by-a-node.sqlite SLURM_CPUS_PER_TASK=1
for last; do :; done
case "$*" in
  *--wrap*) sh -c "$last" ;;
  *) for task in 1 2; do SLURM_ARRAY_TASK_ID=$task sh "$last"; done ;;
esac`

it.runIf(process.platform !== 'win32')("merges the manual's Slurm shards away from the compute nodes", async () => {
  const [, section] = /### Slurm(.*?)\n### /s.exec(readFileSync('docs/library.md', 'utf8'))!
  const [job, submission] = [...section.matchAll(/```bash\n(.*?)```/gs)].map(([, text]) => text)
  const box = new Sandbox()
  box.write('study.json', SWEPT)
  box.write('study.sbatch', job)
  box.write('bin/sbatch', SBATCH)
  box.write('bin/subgrad', `#!/bin/sh\nexec "${process.execPath}" "${builtCli}" "$@"\n`)
  const script = `chmod +x bin/*; export PATH="$PWD/bin:$PATH"\n${submission}`
  const { status, stderr } = await box.spawn('sh', ['-ec', script]).ended
  expect(status, stderr).toBe(0)
  expect(existsSync(box.path('touched-by-a-node.sqlite'))).toBe(false)
  expect(box.open().sweeps.list()).toMatchObject([{ total: 6, done: 2 }])
})
