import { describe, expect, it } from 'vitest'
import { NFG, open } from './files'

const problemOf = async (...args: Parameters<typeof open>) => (await open(...args)).experiment.problem
const dataOf = async (...args: Parameters<typeof open>) => (await problemOf(...args)).data

describe('Gambit games', () => {
  const payoffs = (list: string) => `NFG 1 R "" { "A" "B" } { 2 2 } ${list}`

  it('are read by outcomes, with names and a constant sum', async () => {
    const { experiment, warnings } = await open('duel.nfg', NFG)
    expect(experiment.problem).toMatchObject({
      data: {
        A: [
          [1.5, -1, 0.5],
          [-1, 0.5, 1.5],
        ],
      },
      maximizeOver: ['row'],
      labels: { row: ['high', 'low'], column: ['left', 'middle', 'right'] },
    })
    expect(warnings.join()).toMatch(/1 minus them/)
  })

  it("are read by payoffs, the first player's strategy changing fastest", async () => {
    expect(await dataOf('a.nfg', payoffs('1 -1 1/4 -1/4 3 -3 4 -4'))).toEqual({
      A: [
        [1, 3],
        [0.25, 4],
      ],
    })
  })

  it.each([
    [payoffs('1 -1 2 -2 3 -3 4 0'), /not constant-sum.*\(2, 2\)/],
    [payoffs('1 -1 2 -2 3 -3 4'), /needs 8 payoffs.*has 7/],
    [payoffs('1/0 -1 2 -2 3 -3 4 -4'), /line 1, column 32.*"1\/0"/],
    [NFG.replace('"Blue"', '"Blue" "Green"'), /3 players/],
    [NFG.replace('3 3 1', '3 4 1'), /no outcome 4/],
  ])('are refused with the reason (%#)', async (text, message) => {
    await expect(open('a.nfg', text)).rejects.toThrow(message)
  })
})

describe('experiment files', () => {
  const TEXT = '{\n"problem": {\n"variables": {"x": 1},\n"minimize": "abs(x)"\n}\n}\n'

  it('open with a byte-order mark, CRLF and UTF-16', async () => {
    const windows = `\ufeff${TEXT.replaceAll('\n', '\r\n')}`
    for (const content of [windows, Buffer.from(windows, 'utf16le')])
      expect((await open('e.json', content)).experiment).toEqual(JSON.parse(TEXT))
  })

  it.each([
    ['1},', '1}', /e\.json, line 4, column 1.*comma is missing/],
    ['"x": 1', '"x": 1, "x": 2', /line 3.*"x" occurs twice/],
    ['minimize', 'minimise', /Did you mean "minimize"/],
  ])('with %j as %j are refused', async (good, bad, message) => {
    await expect(open('e.json', TEXT.replace(good, bad))).rejects.toThrow(message)
  })
})
