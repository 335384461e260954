import { clamp } from '@vueuse/core'
import { computed, reactive, shallowRef, type CSSProperties } from 'vue'

/** In pixels from the canvas's top left corner. */
export type Box = Record<'left' | 'right' | 'top' | 'bottom', number>

/** A box narrower than this on either side is a slip of a click. */
const LEAST_PIXELS = 4

export interface DragBox {
  /** The box's place while it is drawn. */
  style?: CSSProperties
  begin: (event: PointerEvent) => void
  move: (event: PointerEvent) => void
  end: () => void
  cancel: () => void
}

/** A box that is dragged out within `area`. It stays in pixels, so a logarithmic axis keeps both of its edges. */
export function useDragBox(area: () => Box, onDrawn: (box: Box) => void): DragBox {
  let from: [number, number] | undefined
  const box = shallowRef<Box>()

  function placeOf({ offsetX, offsetY }: PointerEvent): [number, number] {
    const { left, right, top, bottom } = area()
    return [clamp(offsetX, left, right), clamp(offsetY, top, bottom)]
  }

  function cancel(): void {
    from = box.value = undefined
  }

  return reactive({
    style: computed(() => {
      if (!box.value) return undefined
      const { left, right, top, bottom } = box.value
      return { left: `${left}px`, top: `${top}px`, width: `${right - left}px`, height: `${bottom - top}px` }
    }),
    begin(event: PointerEvent) {
      if (event.button !== 0) return
      from = placeOf(event)
      ;(event.currentTarget as Element).setPointerCapture(event.pointerId)
    },
    move(event: PointerEvent) {
      if (!from) return
      const [[x0, y0], [x1, y1]] = [from, placeOf(event)]
      box.value = { left: Math.min(x0, x1), right: Math.max(x0, x1), top: Math.min(y0, y1), bottom: Math.max(y0, y1) }
    },
    end() {
      const drawn = box.value
      cancel()
      if (drawn && Math.min(drawn.right - drawn.left, drawn.bottom - drawn.top) >= LEAST_PIXELS) onDrawn(drawn)
    },
    cancel,
  })
}
