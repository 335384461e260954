// Compiles every function of a built CommonJS file, and writes the bytecode beside it. It sets a flag of V8, so it has a
// process of its own.
import { writeFileSync } from 'node:fs'
import { setFlagsFromString } from 'node:v8'
import { bytecodePath, scriptOf } from '../src/main/runs/bytecode.ts'

const [path] = process.argv.slice(2)
const destination = bytecodePath(path)
setFlagsFromString('--no-lazy')
const script = scriptOf(path)
// Bytecode is accepted only under the flags that it was written under.
setFlagsFromString('--lazy')
writeFileSync(destination, script.createCachedData())
