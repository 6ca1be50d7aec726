/** SIMH's console. It polls the keyboard while it runs, so `script` gives it a terminal. */
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { missing } from "../support/places.ts";

const prompt = "sim> ";

export class Simh {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly chunks: AsyncIterator<string>;

  private constructor(
    private readonly program: string,
    seconds: number,
  ) {
    // setpriv ends SIMH with its parent, also when the time limit kills that.
    const command = `stty -echo; exec setpriv --pdeathsig KILL ${program}`;
    this.child = spawn("script", ["-qfc", command, "/dev/null"], { timeout: seconds * 1000, killSignal: "SIGKILL" });
    this.child.on("error", () => {}).stdin.on("error", () => {});
    this.chunks = this.child.stdout.setEncoding("latin1")[Symbol.asyncIterator]();
  }

  /** Starts one of SIMH's simulators, such as `vax780` or `pdp11`, for at most this long. */
  static async start(program: string, seconds: number): Promise<Simh> {
    const simh = new Simh(program, seconds);
    await simh.reply();
    return simh;
  }

  get timedOut(): boolean {
    return this.child.killed;
  }

  do(command: string): Promise<string> {
    this.child.stdin.write(`${command}\n`);
    return this.reply();
  }

  async examine(what: string, radix = 16): Promise<number[]> {
    const reply = await this.do(`examine ${what}`);
    return Array.from(reply.matchAll(/:\t([0-9A-F]+)/g), ([, digits]) => Number.parseInt(digits, radix));
  }

  /** Lets it end by itself, so that its processor time is counted among this process's children. */
  async quit(): Promise<void> {
    const ended = once(this.child, "exit");
    this.child.stdin.write("quit\n");
    await ended;
  }

  stop(): void {
    this.child.kill("SIGKILL");
    this.child.stdout.destroy();
  }

  private async reply(): Promise<string> {
    let text = "";
    while (!text.endsWith(prompt)) {
      const { done, value } = await this.chunks.next();
      if (done) throw missing(`SIMH's ${this.program}`);
      text += value;
    }
    return text.slice(0, -prompt.length);
  }
}
