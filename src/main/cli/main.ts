import { execute } from './execute'
import { EXIT, interruptStatus } from './exit'

// A reader such as `head` may close its end of the pipe early, which is no reason to lose a run.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exitCode = EXIT.failed
  })
}

// Not awaited: a command's code may import this module, and would wait for it for ever.
void execute(process.argv.slice(2)).finally(() => (process.exitCode = interruptStatus() ?? process.exitCode))
