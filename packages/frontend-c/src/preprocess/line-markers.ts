/**
 * The names in line markers. A built-in header such as `<passloom>/include/stdio.h` is on no disk, and tools such as
 * ccache take a name for that kind only if it lies wholly within angle brackets.
 */

export function nameInMarker(path: string): string {
  return path.replace(/^<(\w+)>(\/.*)$/s, "<$1$2>");
}

export function pathOfMarker(name: string): string {
  return name.replace(/^<(\w+)(\/.*)>$/s, "<$1>$2");
}
