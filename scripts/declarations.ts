// The package's declarations as one file: its exports, and every type of ours that they name.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import ts from 'typescript'
import { root } from './tools.ts'

const ENTRY = join(root, 'src', 'main', 'package', 'index.ts')
const IN_FULL =
  ts.NodeBuilderFlags.NoTruncation | ts.NodeBuilderFlags.InTypeAlias | ts.NodeBuilderFlags.MultilineObjectLiterals

const holdsTypeof = (node: ts.Node): boolean => ts.isTypeQueryNode(node) || Boolean(ts.forEachChild(node, holdsTypeof))

export function packageDeclarations(): string {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile)
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root)
  const program = ts.createProgram([ENTRY], { ...options, types: [], pathsBasePath: root })
  const checker = program.getTypeChecker()
  const found = new Map<string, ts.Declaration>()
  const texts: string[] = []

  /** A type that is inferred from a value, as the experiment's is from its schema, is written out: users have no Zod. */
  function writtenOut(alias: ts.TypeAliasDeclaration): string {
    const type = checker.typeToTypeNode(checker.getTypeAtLocation(alias.name), undefined, IN_FULL)!
    return `export type ${alias.name.text} = ${ts.createPrinter().printNode(ts.EmitHint.Unspecified, type, alias.getSourceFile())}`
  }

  function addNamedIn(node: ts.Node): void {
    if (ts.isBlock(node)) return
    if (ts.isTypeReferenceNode(node)) add(checker.getSymbolAtLocation(node.typeName))
    if (ts.isExpressionWithTypeArguments(node)) add(checker.getSymbolAtLocation(node.expression))
    ts.forEachChild(node, addNamedIn)
  }

  function add(named?: ts.Symbol): void {
    const symbol = named && named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named
    const [declaration] = symbol?.declarations ?? []
    if (!symbol || !declaration || ts.isTypeParameterDeclaration(declaration)) return
    if (program.isSourceFileDefaultLibrary(declaration.getSourceFile())) return
    assert.equal(found.get(symbol.name) ?? declaration, declaration, `Two public types are named ${symbol.name}.`)
    if (found.has(symbol.name)) return
    found.set(symbol.name, declaration)
    if (ts.isTypeAliasDeclaration(declaration) && holdsTypeof(declaration))
      return void texts.push(writtenOut(declaration))
    texts.push(declaration.getFullText())
    addNamedIn(declaration)
  }

  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(ENTRY)!)!).forEach(add)
  return ts.transpileDeclaration(texts.join('\n'), { compilerOptions: { target: options.target } }).outputText
}
