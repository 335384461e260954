import { shallowRef, watch } from 'vue'

const KEY = 'library'

/**
 * The name of the library that this tab shows. Every request names it, so another tab's choice changes nothing here.
 * It outlives a reload.
 */
export const openLibrary = shallowRef(sessionStorage.getItem(KEY) ?? '')

watch(openLibrary, (name) => sessionStorage.setItem(KEY, name), { flush: 'sync' })

/** Addresses are relative, because the page is served both from `app://` and over HTTP. */
export const addressOf = (path: string, library = openLibrary.value): string =>
  `api/${path}${path.includes('?') ? '&' : '?'}library=${encodeURIComponent(library)}`
