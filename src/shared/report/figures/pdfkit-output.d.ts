declare module 'pdfkit/output' {
  /** Everything that the document writes until it ends. */
  export function toBytes(document: PDFKit.PDFDocument): Promise<Uint8Array<ArrayBuffer>>
}
