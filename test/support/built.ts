import { join } from 'node:path'
import { buildFolder } from '@main/paths'

/** An entry of the build that the tests drive: the folder named by SUBGRAD_BUILD, or `out`. */
export const builtEntry = (name: string): string => join(buildFolder, 'main', `${name}.js`)

export const builtCli = builtEntry('cli')
