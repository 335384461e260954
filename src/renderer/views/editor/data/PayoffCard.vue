<script setup lang="ts">
import { Minus, Plus } from '@lucide/vue'
import { withoutHints } from '@shared/base/hints'
import { parseGrid, type Grid } from '@shared/table/typed'
import { computed, ref } from 'vue'
import { asError } from '../../../api/client'
import IconButton from '../../../components/IconButton.vue'
import NoticeBox from '../../../components/NoticeBox.vue'
import PanelCard from '../../../components/PanelCard.vue'
import WarningList from '../../../components/WarningList.vue'
import { offerUndo } from '../problem/undo'
import { useEditor } from '../use-editor'
import PayoffCell from './PayoffCell.vue'
import { LARGEST_GRID, matrixGameOf, resized, withGrid } from './payoffs'

const { problem } = useEditor()
const game = computed(() => matrixGameOf(problem.value))
const grid = computed({
  get: () => game.value!.grid,
  set: (next: Grid) => (problem.value = withGrid(problem.value, game.value!, next)),
})
const pasteFault = ref<string>()
const pasteNotes = ref<string[]>([])
/** Counts the pastes, so that no cell keeps half-typed text from before one. */
const pastes = ref(0)

/** For a change that loses payoffs. */
function replaceGrid(next: Grid, text: () => string): void {
  const [before, { matrix, row, column }] = [problem.value, game.value!]
  grid.value = next
  offerUndo(text(), before, [matrix, row, column])
}

const sides = computed(() => {
  const [height, width] = [grid.value.rows.length, grid.value.rows[0].length]
  return (['row', 'column'] as const).map((noun) => ({
    noun,
    count: noun === 'row' ? height : width,
    change(by: number): void {
      const next = noun === 'row' ? resized(grid.value, height + by, width) : resized(grid.value, height, width + by)
      if (by < 0) replaceGrid(next, () => `Removed the last ${noun}.`)
      else grid.value = next
    },
  }))
})
const subtitle = computed(() =>
  problem.value.maximizeOver?.includes(game.value!.row)
    ? 'What the column player pays the row player'
    : 'What the row player pays the column player',
)

function setCell(row: number, column: number, value: number): void {
  const { rows } = grid.value
  grid.value = { ...grid.value, rows: rows.with(row, rows[row].with(column, value)) }
}

function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? ''
  if (!/[\t\n;[]/.test(text.trim())) return
  event.preventDefault()
  try {
    const { notes, ...pasted } = parseGrid(text, { isGame: true })
    replaceGrid(
      pasted,
      () => `The payoffs were pasted.${game.value ? '' : ' They are too many for the grid: find them under Data.'}`,
    )
    pasteNotes.value = notes
    pasteFault.value = undefined
    pastes.value++
  } catch (thrown) {
    pasteFault.value = `Nothing was pasted. ${withoutHints(asError(thrown).message)}`
  }
}
</script>

<template>
  <PanelCard v-if="game" title="Payoffs" :subtitle>
    <template #actions>
      <span v-for="{ noun, count, change } in sides" :key="noun" class="side small">
        <IconButton :label="`Remove the last ${noun}`" :icon="Minus" :disabled="count === 1" @click="change(-1)" />
        {{ count }} {{ noun }}{{ count === 1 ? '' : 's' }}
        <IconButton :label="`Add a ${noun}`" :icon="Plus" :disabled="count === LARGEST_GRID" @click="change(1)" />
      </span>
    </template>
    <div class="stack tight">
      <div class="scroller">
        <table :key="pastes" aria-label="Payoffs" @paste="onPaste">
          <thead>
            <tr>
              <td />
              <th v-for="(_, j) in grid.rows[0]" :key="j" scope="col" class="truncate">
                {{ grid.columnNames?.[j] ?? j + 1 }}
              </th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="(row, i) in grid.rows" :key="i">
              <th scope="row" class="truncate">{{ grid.rowNames?.[i] ?? i + 1 }}</th>
              <td v-for="(value, j) in row" :key="j">
                <PayoffCell
                  :model-value="value"
                  :aria-label="`Row ${i + 1}, column ${j + 1}`"
                  @update:model-value="setCell(i, j, $event)"
                />
              </td>
            </tr>
          </tbody>
        </table>
      </div>
      <NoticeBox v-if="pasteFault" tone="danger">{{ pasteFault }}</NoticeBox>
      <WarningList v-else :warnings="pasteNotes" />
      <p class="muted small">Paste a table from a spreadsheet into any cell to replace the grid, names and all.</p>
    </div>
  </PanelCard>
</template>

<style scoped>
.side {
  display: inline-flex;
  align-items: center;
  gap: 2px;
}
.scroller {
  max-height: 360px;
  overflow: auto;
}
th {
  max-width: 72px;
  padding: 0 6px;
  color: var(--muted);
  font-size: 12.5px;
  font-weight: 500;
}
tbody th {
  max-width: 140px;
  text-align: right;
}
</style>
