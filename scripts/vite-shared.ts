import { fileURLToPath } from 'node:url'
import { lezer } from '@lezer/generator/rollup'
import type { PluginOption } from 'vite'
import { assemblyScript } from './assembly-plugin.ts'

const source = (folder: string): string => fileURLToPath(new URL(`../src/${folder}`, import.meta.url))

export const alias = { '@shared': source('shared'), '@main': source('main'), '@renderer': source('renderer') }

/** Compilers for the sources that are not TypeScript. The build and the tests use the same ones. */
export const sourcePlugins = (): PluginOption[] => [lezer(), assemblyScript()]
