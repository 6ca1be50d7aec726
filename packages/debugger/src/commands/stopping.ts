/** The commands for breakpoints, watches and displays. */
import { complain } from "../complaint.ts";
import type { Debuggee } from "../debuggee.ts";
import { parseAddress } from "../expression.ts";
import { formatAddress, formatPlace } from "../format.ts";
import { symbolsNamed } from "../places.ts";
import { type Command, command, countOf } from "./command.ts";

export const stopping: readonly Command[] = [
  command("break b", "PLACE [if CONDITION]", "stop before a label, an address or a FILE:LINE", (session, argument) => {
    const [place, condition = ""] = argument.split(/\s+if\s+(.*)/);
    const addresses = addressesOf(session.program, place);
    const { number } = session.addPoint("breakpoint", argument, addresses, condition);
    session.host.print(`Breakpoint ${number} at ${addresses.map((it) => formatPlace(session.program, it)).join(", ")}`);
  }),

  command("watch", "EXPRESSION", "stop when its value changes", (session, expression) => {
    const value = session.valueText(expression);
    session.host.print(`Watch ${session.addPoint("watch", expression, [], expression).number} on ${value}`);
  }),

  command("display", "EXPRESSION", "show its value at every stop", (session, expression) => {
    const value = session.valueText(expression);
    session.host.print(`Display ${session.addPoint("display", expression, [], expression).number}: ${value}`);
  }),

  command(
    "delete unbreak",
    "[NUMBER | PLACE]",
    "remove a breakpoint, watch or display; or all of them",
    (session, which) => {
      const { points, program } = session;
      const isNumber = /^\d+$/.test(which);
      const places = which === "" || isNumber ? [] : addressesOf(program, which);
      session.points = points.filter(({ number, addresses }) =>
        isNumber ? number !== countOf(which, 0) : which !== "" && !addresses.some((it) => places.includes(it)),
      );
      if (which !== "" && session.points.length === points.length)
        complain(`there is no breakpoint '${which}'`, "'breakpoints' lists them");
    },
  ),

  command("breakpoints", "", "list the breakpoints, watches and displays", ({ points, host }) => {
    if (points.length === 0) host.print("There are none.");
    for (const { number, kind, text, hits } of points)
      host.print(`${String(number).padStart(3)}  ${kind.padEnd(10)}  ${text}${hits > 0 ? `  (hits: ${hits})` : ""}`);
  }),
];

/** One name may be several places: static functions of different files, or the copies that the D0's placer makes. */
function addressesOf(program: Debuggee, place: string): number[] {
  const [, file, line] = /^([^[]+):(\d+)$/.exec(place) ?? [];
  if (file !== undefined) {
    const found = program.addressesOfLine(file, Number(line));
    return found.length > 0
      ? found
      : complain(`no instruction is known to be from ${place}`, "C records its lines under -g");
  }
  const symbols = symbolsNamed(program, place);
  const code = symbols.filter(({ kind }) => kind === "code");
  if (code.length > 0) return code.map(({ address }) => address);
  if (symbols.length > 0) complain(`'${place}' is data`, `'watch ${place}' stops when it changes`);
  const address = parseAddress(program, place.replace(/^\*/, ""));
  return program.instructionAt(address)
    ? [address]
    : complain(`there is no instruction at ${formatAddress(program, address)}`);
}
