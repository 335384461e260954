// The browser tests use these too, so this file imports nothing of Subgrad's.
import { zipSync } from 'fflate'

export function npy(descr: string, shape: string, body: Uint8Array, fortran = 'False') {
  const header = `{'descr': '${descr}', 'fortran_order': ${fortran}, 'shape': (${shape}), }\n`
  return Buffer.concat([
    Buffer.from('\x93NUMPY\x01\x00', 'latin1'),
    Uint8Array.of(header.length, 0),
    Buffer.from(header),
    body,
  ])
}

export const floats = (shape: string, ...values: number[]) =>
  npy('<f8', shape, new Uint8Array(Float64Array.from(values).buffer))

export function npz(arrays: Record<string, Uint8Array>) {
  const parts = Object.entries(arrays).map(([key, bytes]) => [`${key}.npy`, bytes])
  return Buffer.from(zipSync(Object.fromEntries(parts), { mtime: '2020-01-01T12:00' }))
}
