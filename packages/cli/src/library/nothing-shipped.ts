/** `#shipped` outside Node, where the package's own files are out of reach. */
export function shippedFile(_name: string): Uint8Array | null {
  return null;
}
