/** Unlike `Number`, it takes neither empty text nor hexadecimal. */
export const numberFrom = (text: string): number =>
  /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN
