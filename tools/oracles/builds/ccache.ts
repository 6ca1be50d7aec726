import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Project } from "./project.ts";

/** Two builds give the plain one's bytes, and the second compiles nothing. Another target shares no entry. */
export async function withCcache(project: Project): Promise<string | null> {
  const variables = {
    CCACHE_DIR: `${project.folder}-ccache`,
    CCACHE_COMPILERCHECK: "%compiler% -v",
    CCACHE_NOHASHDIR: "1",
  };
  const build = (name: string): Promise<string | null> =>
    project.differenceOfBuild(name, ["CC=ccache passloom-cc"], variables);
  const difference = (await build("cold")) ?? (await build("warm"));
  if (difference) return difference;

  const { stdout } = await project.call(["ccache", "--print-stats"], variables);
  const [misses, hits] = ["cache_miss", "direct_cache_hit"].map((name) =>
    Number(new RegExp(`^${name}\\t(\\d+)`, "m").exec(stdout)?.[1]),
  );
  const { length } = project.objects;
  console.log(`ccache: ${misses} misses and ${hits} direct hits, for ${length} objects built twice`);
  if (misses !== length || hits !== length) return "each object should miss once and hit once";

  const folder = `${project.folder}-warm`;
  writeFileSync(join(folder, "width.c"), "int width = sizeof(int);\n");
  const objectFor = async (target: string): Promise<Buffer> => {
    await project.call(["ccache", "passloom-cc", "-c", "width.c"], { ...variables, PASSLOOM_TARGET: target }, folder);
    return readFileSync(join(folder, "width.o"));
  };
  return (await objectFor("m68k")).equals(await objectFor("m68k+short")) ? "a variant got another's object" : null;
}
