const rule = (name, from, to) => ({ name, severity: 'error', from, to })

/** A folder of src/shared imports only from those before it. */
// prettier-ignore
const LAYERS = [
  'base', 'numeric', 'experiment', 'table', 'conic', 'formula', 'checker', 'newton', 'duals', 'sets', 'problem', 'certificates',
  'constants', 'guarantees', 'inexact', 'methods', 'evidence', 'device', 'tasks', 'api', 'report',
]
const layerRules = LAYERS.map((layer, k) =>
  rule(
    `${layer}-imports-only-earlier-layers`,
    { path: `^src/shared/${layer}/` },
    { path: '^src/shared/', pathNot: `^src/shared/(${LAYERS.slice(0, k + 1).join('|')})/` },
  ),
)

/** Imports run one way: renderer → shared ← main. */
export default {
  forbidden: [
    ...layerRules,
    rule('no-cycles', {}, { circular: true }),
    rule('shared-stands-alone', { path: '^src/shared' }, { path: '^src/(main|renderer)|node_modules/(vue|hono)/' }),
    rule('page-does-not-import-main', { path: '^src/renderer' }, { path: '^src/main' }),
    rule('main-does-not-import-page', { path: '^src/main' }, { path: '^src/renderer' }),
    rule('only-main-imports-node', { path: '^src/(shared|renderer)' }, { dependencyTypes: ['core'] }),
    rule('only-desktop-imports-electron', { pathNot: '^src/main/desktop\\.ts$' }, { path: 'node_modules/electron/' }),
    // An import that is not found would slip past the rules above.
    rule('imports-resolve', {}, { couldNotResolve: true, path: '^(\\.|@(shared|main|renderer)/)', pathNot: '\\?' }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
}
