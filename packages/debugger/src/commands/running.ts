/** The commands that run the program. */
import { complain } from "../complaint.ts";
import { parseAddress } from "../expression.ts";
import { formatInstruction } from "../format.ts";
import { type Command, command, countOf } from "./command.ts";

export const running: readonly Command[] = [
  command("run r", "", "start the program from the beginning", (session) => {
    session.restart();
    return session.resume(null);
  }),

  command("continue c go", "[ADDRESS]", "carry on, from here or from ADDRESS", (session, address) => {
    if (address !== "") session.program.jump(parseAddress(session.program, address));
    return session.resume(null);
  }),

  command("step s si stepi", "[COUNT]", "run one instruction, or COUNT", (session, count) => {
    let left = countOf(count, 1);
    return session.resume(() => --left === 0);
  }),

  command("next n ni nexti", "[COUNT]", "the same, but a whole call counts as one", (session, count) => {
    const { program } = session;
    let [left, depth] = [countOf(count, 1), program.calls.length];
    return session.resume(() => {
      if (program.calls.length > depth) return false;
      depth = program.calls.length;
      return --left === 0;
    });
  }),

  command("finish", "", "run until this function returns", (session) => {
    const { program } = session;
    const depth = program.calls.length || complain("this is the outermost function");
    return session.resume(() => program.calls.length < depth);
  }),

  command("trace", "[COUNT]", "step, and show each instruction", (session, count) => {
    const { program, host } = session;
    let left = countOf(count, 20);
    return session.resume(() => {
      if (--left === 0) return true;
      program.flush();
      host.print(formatInstruction(program, program.pc));
      return false;
    });
  }),

  command("limit", "[COUNT]", "stop each run after COUNT instructions; without COUNT, never", (session, count) => {
    session.limit = countOf(count, Number.POSITIVE_INFINITY);
  }),

  command("reset", "", "load the program again, and stay at its entry", (session) => {
    session.reload();
    session.showPlace();
  }),
];
