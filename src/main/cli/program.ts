import { Command } from 'commander'
import { BOUND_NAMES } from '@shared/experiment/bounds'
import { Refusal } from '@shared/base/refusal'
import { suggestion } from '@shared/base/text'
import { ERROR_FILTERS, SETTINGS, SOLVERS, SORT_KEYS, STATUSES } from '../library/vocabulary'
import { VERSION } from '../paths'
import { listenForInterrupts } from './exit'
import { choice, positiveNumber, shard, wholeNumber, withInputFlags, withSavingFlags } from './flags'

const INPUT = 'an experiment; an MPS, LP or .nfg file; or a table with --template'
const ID = 'a run, by its id or the start of it'
const IDS = 'runs and sweeps, each by its id or the start of it'
const PLOT = ['--plot <file>', 'draw the gap against its bounds, as .svg or .pdf'] as const
const CURVE_BOUNDS = [
  '--bounds <kind>',
  'the bounds beside the curves (default: sharp)',
  ['sharp', 'theorem', 'none'],
] as const
const ALL = ['--all', 'also print every other bound, the derived constants and the constraints'] as const
const AS_PRINTED = ['--as-printed', "the talk's own statement of Theorem 3, 4 or 6, which is false"] as const
const MOST_JOBS = 1024

const EPILOGUE = `
Try:
  subgrad solve plant.csv --template median --target loss
  subgrad plan sharpBest R=2 G=3 deltaC=1e-6 --accuracy 0.01

Exit status: 0; 1 for a failed run; 2 for refused input; 130 after Ctrl-C.`

/** Loads a command's code only when it is the one to run. It gets the operands, and then the flags. */
function lazily(load: () => Promise<{ default: (...values: never[]) => unknown }>): (this: Command) => Promise<void> {
  return async function (this: Command): Promise<void> {
    const { default: action } = await load()
    await action(...([...this.processedArgs, this.optsWithGlobals()] as never[]))
  }
}

function addStudyCommands(program: Command): void {
  const solve = program
    .command('solve')
    .description('the exact solution and its certificate, by the method that suits the problem')
  withSavingFlags(withInputFlags(solve.argument('<input>', INPUT)))
    .option('--accuracy <width>', 'stop at a certificate this wide (default: 1e-9 of the optimum)', positiveNumber)
    .option(...PLOT)
    .action(lazily(() => import('./commands/solve')))

  const run = program
    .command('run')
    .description('run an experiment, save it and print the result')
    .argument('<input>', INPUT)
  withSavingFlags(withInputFlags(run))
    .option('--iterates <file.csv>', 'write every step, in the format that audit reads')
    .option(...PLOT)
    .option(...ALL)
    .action(lazily(() => import('./commands/run')))

  const check = program.command('check').description('the setting, constants and hypotheses, without running')
  withInputFlags(check.argument('<input>', INPUT))
    .option('--at <json>', 'add the value, a subgradient and the projection at a point, as in {"x":[1,2]}')
    .action(lazily(() => import('./commands/check')))

  program
    .command('bound')
    .description('one bound from bare constants')
    .argument('<name>', BOUND_NAMES.join(', '))
    .argument('[key=value...]', 'alpha, T, and the constants and errors of that bound')
    .option(...AS_PRINTED)
    .action(lazily(() => import('./commands/bound')))

  const plan = program
    .command('plan')
    .description('which step, how many iterations and how many bits an accuracy needs')
    .argument('<input|name>', `${INPUT}; or the name of a bound`)
    .argument('[key=value...]', 'the constants and errors of a named bound')
  withInputFlags(plan)
    .option('--accuracy <ε>', 'the accuracy that you need', positiveNumber)
    .option('--all', 'also the flags of every alternative, each bound in full, and the constants')
    .option(...AS_PRINTED)
    .action(lazily(() => import('./commands/plan')))

  const codegen = program
    .command('codegen')
    .description('a solver in integer C, proved for every value of the parameters in their range')
    .argument('<input>', 'an experiment, or a plant with --template control')
  withInputFlags(codegen)
    .requiredOption('--out <folder>', 'where to write the code, its test and the page that says what is proved')
    .option('--accuracy <ε>', 'the most that the objective may be from the optimum', positiveNumber)
    .option('--distance <d>', 'the most that any variable may be from its optimal value', positiveNumber)
    .option('--name <name>', 'the prefix of the files and of the names in them (default: solver)')
    .addOption(choice('--bits <n>', 'the word (default: the narrowest that is proved)', ['16', '32']))
    .action(lazily(() => import('./commands/codegen')))

  const audit = program
    .command('audit')
    .description("measure the errors in another solver's log, and give its guarantees")
    .argument('<input>', INPUT)
    .argument('<log.csv>', 'a row for each step: alpha, the iterate and the subgradient')
  withSavingFlags(withInputFlags(audit))
    .option('--accuracy <ε>', 'say whether the last point is within this gap of the optimum', positiveNumber)
    .option(...PLOT)
    .option(...ALL)
    .action(lazily(() => import('./commands/audit')))

  const sweep = program.command('sweep').description("run the experiment's sweep, but for what the library holds")
  withSavingFlags(withInputFlags(sweep.argument('<input>', INPUT)))
    .option('--jobs <n>', 'runs at once (default: one for each core)', wholeNumber(MOST_JOBS))
    .option('--shard <K/N>', 'run only the Kth of N shares, with K from 1', shard)
    .option('--plot <file>', "draw the sweep's chart, as .svg or .pdf")
    .option('--show <measure>', 'what the chart shows, such as best, mean or seconds (default: the certified gap)')
    .option('--against <field>', 'the field along its axis (default: the first)')
    .option('--curves', "draw each run's curve instead, as compare does")
    .addOption(choice(...CURVE_BOUNDS))
    .action(lazily(() => import('./commands/sweep')))
}

function addLibraryCommands(program: Command): void {
  program
    .command('list')
    .description('the runs in the library, newest first')
    .option('--search <words>', 'in the id, name, notes, tags or formula')
    .option('--tag <tag>', 'only runs with this tag')
    .addOption(choice('--status <status>', 'only runs in this state', STATUSES))
    .addOption(choice('--setting <setting>', 'only runs of this setting', SETTINGS))
    .addOption(choice('--method <kind>', 'only runs of this method', SOLVERS))
    .option('--format <name>', 'only runs in this number format')
    .addOption(choice('--errors <error>', 'only runs in which this error was measured', ERROR_FILTERS))
    .addOption(choice('--sort <key>', 'least first', SORT_KEYS))
    .option('--limit <n>', 'at most this many', wholeNumber(1e9))
    .option('--csv', 'print a table for a spreadsheet')
    .option('--problems', 'list the saved problems in place of runs')
    .option('--sweeps', 'list the sweeps in place of runs')
    .option('--sweep <id>', 'only the runs of this sweep, in the order of its points')
    .option('--deleted', 'list what is deleted and can still be restored')
    .action(lazily(() => import('./commands/list')))

  program
    .command('show')
    .description("a run's result")
    .argument('<id>', ID)
    .option(...PLOT)
    .option(...ALL)
    .action(lazily(() => import('./commands/show')))

  program
    .command('compare')
    .description('several runs side by side, labelled by what differs')
    .argument('<id...>', "runs, each by its id or the start of it; or a sweep's id")
    .option('--plot <file>', 'draw their curves, as .svg or .pdf')
    .option('--show <gap>', 'which gap to draw: certified (default), best, mean, last or atAverage')
    .addOption(choice(...CURVE_BOUNDS))
    .action(lazily(() => import('./commands/compare')))

  program
    .command('attribute')
    .description('which error cost what: repeat a run with each one switched off in turn')
    .argument('<id>', ID)
    .action(lazily(() => import('./commands/attribute')))

  program
    .command('export')
    .description('write a run, a saved problem or the whole library to a file')
    .argument('<id>', `${ID}; a sweep's or a saved problem's id; or the word "library"`)
    .argument(
      '<file>',
      'FILE.csv gets the curves, and FILE.sqlite a library; any other, an experiment that repeats the run',
    )
    .option('--result', 'write the result and its curves as JSON, in place of the experiment')
    .option('--solution', 'write the solution by name to FILE.csv, in place of the curves')
    .option('--constraints', "write each constraint's name, sides, value, slack and multiplier to FILE.csv")
    .option('--fitted', "write a template's observed and fitted values and its residuals to FILE.csv")
    .option('--primal', "write the average of an oracle's primal solutions to FILE.csv")
    .action(lazily(() => import('./commands/export')))

  program
    .command('import')
    .description('merge libraries into this one, and save experiments in it')
    .argument('<file...>')
    .action(lazily(() => import('./commands/import')))

  program
    .command('delete')
    .description('delete runs and sweeps, which can be restored for 30 days')
    .argument('<id...>', IDS)
    .option('--for-good', 'remove them now, with the data that nothing else uses')
    .action(lazily(() => import('./commands/delete')))

  program
    .command('restore')
    .description('bring back deleted runs and sweeps')
    .argument('<id...>', IDS)
    .action(lazily(() => import('./commands/restore')))
}

const withOpenFlags = (command: Command): Command =>
  command
    .option('--browser', 'serve it on loopback, print the address and open a browser')
    .option('--no-open', 'serve it on loopback and only print the address')
    .option('--port <n>', 'the port to serve on (default: a free one)', wholeNumber(65_535))
    .action(lazily(() => import('./commands/open')))

export function createProgram(): Command {
  const program = new Command('subgrad')
    .description('A workbench for the projected subgradient method with computational errors.')
    .version(VERSION)
    .option('--json', 'print one JSON value and nothing else')
    .option('--library <file>', 'the library (default: SUBGRAD_LIBRARY, or one in your data folder)')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'subgrad:')) })
    .addHelpText('after', EPILOGUE)
    .exitOverride()
    // `bound` computes on this thread, where a listener would not be heard, and has nothing to save.
    .hook('preAction', (_, command) => void (command.name() !== 'bound' && listenForInterrupts()))

  const open = program.command('open', { isDefault: true }).description('open the workbench (the default)')
  withOpenFlags(open.allowExcessArguments()).hook('preAction', () => refuseStrayWord(program, open.args[0]))
  addStudyCommands(program)
  addLibraryCommands(program)
  program
    .command('examples')
    .description('the examples that come with Subgrad, and where they lie')
    .action(lazily(() => import('./commands/examples')))
  return program
}

/** A word that is no command would otherwise reach the default one. */
function refuseStrayWord(program: Command, word?: string): void {
  if (word === undefined) return
  const names = program.commands.map((command) => command.name())
  const hint = word.includes('.')
    ? ` To run a file: subgrad run ${word}`
    : suggestion(word, names) || ' See subgrad --help.'
  throw new Refusal(`There is no command "${word}".${hint}`)
}
