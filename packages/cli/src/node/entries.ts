/** The top of the bundle. Nothing below it runs until it is asked for. */

/** Each becomes an ES module of this name beside the bundle. Users' passes import `ir` and `machine`. */
export const modules = {
  api: () => import("../index.ts"),
  ir: () => import("@passloom/ir"),
  machine: () => import("@passloom/machine"),
};

export async function main(args: readonly string[]): Promise<void> {
  await (await import("./main.ts")).main(args);
}

export async function warmUp(): Promise<void> {
  await (await import("./warm-up.ts")).warmUp();
}

export async function work(): Promise<void> {
  (await import("./worker.ts")).work();
}
