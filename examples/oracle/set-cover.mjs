// The Lagrangian dual of a set cover, as an oracle: node set-cover.mjs sets.txt
//
// Each line of the file holds a set's cost, and then its elements, from 0. With a price u[i] for leaving element i
// uncovered, f(u) = sum(u) + the sum over the sets of min(0, cost − the prices of its elements).
import { readFileSync } from 'node:fs'
import { createInterface } from 'node:readline'

const rows = readFileSync(process.argv[2], 'utf8').trim().split('\n')
const sets = rows.map((row) => row.trim().split(/\s+/).map(Number))

function dual(u) {
  let value = u.reduce((sum, price) => sum + price, 0)
  const subgradient = u.map(() => 1) // 1 less the times that the element is covered
  const x = sets.map(() => 0) // 1 for each set that the subproblem takes
  for (const [j, [cost, ...elements]] of sets.entries()) {
    const reducedCost = elements.reduce((rest, i) => rest - u[i], cost)
    if (reducedCost >= 0) continue
    x[j] = 1
    value += reducedCost
    for (const i of elements) subgradient[i]--
  }
  return { value, subgradient: { u: subgradient }, primal: { x } }
}

createInterface({ input: process.stdin }).on('line', (line) => console.log(JSON.stringify(dual(JSON.parse(line).u))))
