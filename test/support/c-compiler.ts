import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'

export const isInstalled = (program: string) => spawnSync(program, ['--version']).status === 0

export const CC = process.env.CC ?? 'cc'
export const STRICT = ['-std=c99', '-Wall', '-Wextra', '-pedantic', '-Wconversion', '-Wshadow', '-Werror']

/** A folder with these files, until the test ends. */
export function folderWith(files: Record<string, string>) {
  const cwd = mkdtempSync(join(tmpdir(), 'subgrad-c-'))
  onTestFinished(() => rmSync(cwd, { recursive: true }))
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text)
  return cwd
}

/**
 * Compiles the generated code with the undefined-behaviour sanitiser, runs its own test, and then solves for each list of
 * integers. A warning, a vector that differs, or anything undefined throws.
 */
export function solveInC({ name, files }, inputs: number[][]) {
  const NAME = name.toUpperCase()
  const driver = `#define main run_vectors
#include "${name}_test.c"
#undef main
static const ${name}_int inputs[][${NAME}_PARAMETERS + 1] = {${inputs.map((p) => `{${[...p, 0]}}`)}};
int main(void) {
    if (run_vectors()) return 1;
    for (int k = 0; k < ${inputs.length}; k++) {
        ${name}_int solution[${NAME}_VARIABLES] = {0};
        printf("%d", ${name}_solve(inputs[k], solution));
        for (int i = 0; i < ${NAME}_VARIABLES; i++) printf(" %ld", (long)solution[i]);
        printf("\\n");
    }
    return 0;
}
`
  const cwd = folderWith({ ...files, 'driver.c': driver })
  const sanitiser = ['-fsanitize=undefined', '-fno-sanitize-recover=all']
  execFileSync(CC, [...STRICT, ...sanitiser, '-o', 'driver', 'driver.c', `${name}.c`], { cwd })
  const [verdict, ...lines] = execFileSync(join(cwd, 'driver'), { encoding: 'utf8' }).trim().split(/\r?\n/)
  const calls = lines.map((line) => line.split(' ').map(Number)).map(([steps, ...x]) => ({ steps, x }))
  return { verdict, calls }
}
