import { computed, reactive, ref, watch } from 'vue'

export interface Pages<Row> {
  /** The rows of the present page, which begin at `first`, of `count` that are not hidden. */
  rows: Row[]
  first: number
  count: number
  /** Whether the pager is needed: the rows fill more than one page, or some may be hidden. */
  isLong: boolean
  canHide: boolean
  isHiding: boolean
  toggleHiding: () => void
  turn: (by: number) => void
}

/** A long list a page at a time, so that no row is cut. The user can hide the rows that are `dull`. */
export function usePages<Row>(
  all: () => Row[],
  size: () => number,
  isDull: (row: Row) => boolean,
  arrangement: () => unknown = () => null,
): Pages<Row> {
  const page = ref(0)
  const isHiding = ref(false)
  const telling = computed(() => all().filter((row) => !isDull(row)))
  const listed = computed(() => (isHiding.value ? telling.value : all()))
  const first = computed(() => size() * Math.max(0, Math.min(page.value, Math.ceil(listed.value.length / size()) - 1)))
  // A new search or order starts from the top, but a run's fresh values keep their page.
  watch(arrangement, () => (page.value = 0))
  return reactive({
    rows: computed(() => listed.value.slice(first.value, first.value + size())),
    first,
    count: computed(() => listed.value.length),
    isLong: computed(() => isHiding.value || all().length > size()),
    canHide: computed(() => isHiding.value || telling.value.length < all().length),
    isHiding,
    toggleHiding() {
      isHiding.value = !isHiding.value
      page.value = 0
    },
    turn: (by: number) => void (page.value = first.value / size() + by),
  })
}
