/** Source text and symbols' names hold a character for each byte, so that bytes pass through in any encoding. */

const utf8 = new TextEncoder();
const chunk = 4096;

/** A character that is not a byte is written in UTF-8. */
export function bytesOfText(text: string): Uint8Array {
  const narrow = text.replace(/[\u0100-\uffff]+/g, (wide) => textOfBytes(utf8.encode(wide)));
  const bytes = new Uint8Array(narrow.length);
  for (let index = 0; index < narrow.length; index++) bytes[index] = narrow.charCodeAt(index);
  return bytes;
}

export function textOfBytes(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += chunk) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + chunk));
  }
  return text;
}
