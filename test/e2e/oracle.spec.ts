import { exec } from 'node:child_process'
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import type { Page } from '@playwright/test'
import { chooseFromMenu, dropFile, expect, expectAccessible, expectStatus, goTo, pressRun, test } from './fixtures'
import { segment } from './problems'
import { builtMain, type Workbench } from './workbench'

const PROGRAM = 'node set-cover.mjs sets.txt'

/** Does as the dialog says, in a shell that does not know the workbench's library. Settles when the command ends. */
async function paste(page: Page, { folder, env }: Workbench) {
  const dialog = page.getByRole('dialog', { name: 'Start it in a terminal' })
  await expect(dialog.getByTestId('command')).toContainText('--library')
  const saved = page.waitForEvent('download')
  await dialog.getByRole('button', { name: 'Save the experiment' }).click()
  await (await saved).saveAs(join(folder, (await saved).suggestedFilename()))
  await dialog.getByRole('button', { name: 'Copy the command' }).click()
  await expect(page.getByText('Copied the command.').first()).toBeVisible()
  const line = await page.evaluate(() => navigator.clipboard.readText())
  await dialog.getByRole('button', { name: 'Cancel' }).click()
  const options = { cwd: folder, env: { ...env, SUBGRAD_LIBRARY: 'another.sqlite' } }
  return { ended: promisify(exec)(line.replace(/^subgrad/, `"${process.execPath}" "${builtMain('cli')}"`), options) }
}

test.use({ permissions: ['clipboard-read', 'clipboard-write'] })
test.beforeEach(({ workbench }) => cpSync('examples/oracle', workbench.folder, { recursive: true }))

test('the editor gives the command for an oracle, and the page follows and stops that run', async ({
  page,
  workbench,
}) => {
  await dropFile(page, join(workbench.folder, 'set-cover.json'))
  await expect(page.getByText('Run and Solve show the command to paste')).toBeVisible()
  await expect(page.getByRole('alert')).toHaveCount(0)
  await page.getByRole('textbox', { name: 'Iterations' }).fill('1e9')
  await pressRun(page)
  await page.getByLabel('Your program').fill(PROGRAM)
  await expectAccessible(page)
  const { ended } = await paste(page, workbench)
  const exited = ended.catch((error) => error)

  await goTo(page, 'History')
  await page.getByRole('table', { name: 'Runs' }).getByRole('link').click()
  await expectStatus(page, 'Running')
  await expect(page.getByRole('figure').first()).toBeVisible()
  await page.getByRole('button', { name: 'Stop' }).click()
  await expectStatus(page, 'Stopped')
  await exited
  await expect(page.getByText('If your oracle keeps its promise, the optimum')).toBeVisible()
  await expectAccessible(page)
})

test("a failed oracle's standard error is shown as it was written", async ({ page, workbench }) => {
  const lastWords = ['Traceback:', '  x_1 = 1/0']
  workbench.file(
    'failing.cjs',
    `let calls = 0
    require('readline').createInterface({ input: process.stdin }).on('line', (line) => {
      const [x] = JSON.parse(line).x
      if (++calls < 5) return console.log(JSON.stringify({ value: x * x + x, subgradient: { x: [2 * x + 1] } }))
      require('fs').writeSync(2, ${JSON.stringify(lastWords.join('\n'))})
      process.exit(1)
    })`,
  )
  const file = workbench.file('a.json', { problem: { ...segment().problem, minimize: 'oracle' } })
  await expect(workbench.command('run', file, '--oracle', 'node failing.cjs')).rejects.toThrow('on call 5')
  await goTo(page, 'History')
  await page.getByRole('table', { name: 'Runs' }).getByRole('link').click()
  await expectStatus(page, 'Failed')
  expect(await page.getByRole('alert').innerText()).toContain(lastWords.join('\n  '))
  await expectAccessible(page)
})

test("an oracle's run is compared, and its sweep taken up, by commands that name its program", async ({
  page,
  workbench,
}) => {
  await workbench.command(
    'run',
    'set-cover.json',
    '--oracle',
    PROGRAM,
    '--set',
    'method.iterations=600',
    '--tag',
    'a b',
  )
  await goTo(page, 'History')
  await page.getByRole('table', { name: 'Runs' }).getByRole('link').click()
  await chooseFromMenu(page, 'More', 'Solve the problem')
  await expect(page.getByTestId('command')).toContainText(
    /^subgrad solve \S+ --oracle "node set-cover.mjs sets.txt" --tag "a b"/,
  )
  await page.getByRole('button', { name: 'Cancel' }).click()

  await page.getByRole('button', { name: 'Compare methods' }).click()
  await page.getByRole('button', { name: 'Start 2 runs' }).click()
  await (
    await paste(page, workbench)
  ).ended
  await goTo(page, 'Sweeps')
  await page.getByRole('table', { name: 'Sweeps' }).getByRole('link').click()
  await page.getByRole('button', { name: 'Compare', exact: true }).click()
  await expect(page.getByRole('group', { name: 'Legend' }).getByRole('button')).toHaveText(['Subgradient', 'Dilation'])

  await goTo(page, 'History')
  await page.getByRole('button', { name: /^Sweep of/ }).click()
  await chooseFromMenu(page, 'Actions for Lagrangian bound for a set cover (method.kind=dilation)', 'Delete')
  await goTo(page, 'Sweeps')
  await page.getByRole('table', { name: 'Sweeps' }).getByRole('link').click()
  await page.getByRole('button', { name: 'Run the rest' }).click()
  await (
    await paste(page, workbench)
  ).ended
  await expectStatus(page, 'Finished')
  expect(await workbench.command('list')).toHaveLength(3)
})
