/** The life of a worker thread. */

import { type MessagePort, workerData } from "node:worker_threads";
import { type Briefing, helper, type Task } from "../toolchain/threads/helper.ts";
import { setTuning } from "./tuning.ts";

export function work(): void {
  const { port, tunes }: { port: MessagePort; tunes: boolean } = workerData;
  if (tunes) setTuning(true);
  port.once("message", (briefing: Briefing) => {
    const answer = helper(briefing);
    port.on("message", (task: Task) => port.postMessage(answer(task)));
  });
}
