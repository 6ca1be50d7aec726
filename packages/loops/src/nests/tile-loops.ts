import { rangeOf } from "./algebra/inequalities.ts";
import { Polynomial } from "./algebra/polynomial.ts";
import { type Band, readBand } from "./analysis/band.ts";
import { describeDependence } from "./analysis/dependences.ts";
import { obstacleToTiling } from "./analysis/legality.ts";
import { readNest } from "./analysis/nest.ts";
import { domainOf } from "./analysis/references.ts";
import { arrangementOf } from "./cost/arrangement.ts";
import { bestTile } from "./cost/cycles.ts";
import { defineNestPass, hasInnerLoop, type NestOptions, refuseForCost } from "./nest-pass.ts";
import { refuse } from "./refusal.ts";
import { boundsOf, type Level, scan } from "./rewrite/levels.ts";
import { levelOf, rebuildBand } from "./rewrite/rebuild.ts";

export interface TileOptions extends NestOptions {
  readonly size: number;
}

const forcedSize = 16;

/** Cuts a perfect nest into tiles whose data fit in the cache, and finishes each tile before it starts the next. */
export const tileLoops = defineNestPass<TileOptions>({
  name: "tile-loops",
  summary: "Runs a perfect nest in tiles that fit the data cache",
  options: {
    size: { type: "integer", minimum: 0, maximum: 4096, default: 0, description: "A tile's side; 0 to fit the cache" },
  },
  concerns: hasInnerLoop,
  transform(fn, loop, context) {
    const { force, size: given } = context.options;
    const band = readBand(readNest(fn, context, [loop]), 2);
    const obstacle = obstacleToTiling(band.dependences, band.loops.length);
    if (obstacle) refuse(describeDependence(obstacle));
    const best = bestTile(arrangementOf(band));
    if (!best && !force) refuseForCost(context, "tiles would be no faster");
    const size = given || (best?.size ?? forcedSize);
    return `cut ${band.loops.length} loops into tiles of side ${size}${rebuildBand(band, tiledLevels(band, size))}`;
  },
});

/** Loops over the tiles' corners, and inside them the old loops, each held to its tile. */
function tiledLevels({ nest: { facts }, loops }: Band, size: number): Level[] {
  const domain = [...domainOf(loops)];
  const tiles: Level[] = [];
  for (const { index, direction } of loops) {
    const [low, high] = rangeOf([...facts, ...domain], index) ?? refuse("the nest never runs");
    if (high - low < size) continue;
    const corner = `t${index}`;
    const bounds = boundsOf(domain, index, tiles, facts).map((bound) => bound.substitute(index, Polynomial.of(corner)));
    tiles.push({ index: corner, step: direction * size, bounds });
    const intoTile = Polynomial.of(index).minus(corner).times(direction);
    domain.push(intoTile, Polynomial.of(size - 1).minus(intoTile));
  }
  if (tiles.length === 0) refuse("the whole nest fits in one tile");
  return scan(domain, loops.map(levelOf), facts, tiles);
}
