declare module '*?wasm' {
  const base64: string
  export default base64
}

declare module '*?shared-wasm' {
  const base64: string
  export default base64
}
