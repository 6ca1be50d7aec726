const longestName = 64;

/** A hint that names the candidate nearest to a misspelt name, if one is near enough. */
export function suggestion(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bound = name.length > longestName ? 0 : Math.floor(name.length / 3) + 1;
  for (const candidate of candidates) {
    const distance = Math.abs(candidate.length - name.length) < bound ? editDistance(name, candidate) : bound;
    if (distance < bound && distance > 0) [best, bound] = [candidate, distance];
  }
  return best && `did you mean '${best}'?`;
}

/** Counts insertions, deletions, substitutions, and exchanges of neighbours. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(row[j - 1] + 1, rows[i - 1][j] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
