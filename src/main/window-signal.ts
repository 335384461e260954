/** The line that the desktop shell prints once its page has loaded. Without it, `subgrad open` turns to the browser. */
export const WINDOW_IS_OPEN = 'The workbench is open.'
