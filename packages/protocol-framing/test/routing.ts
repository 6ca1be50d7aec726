/** Taft's routing, with a generated station at each end of each line. */
import { expect, test } from "vitest";
import { codeOf, protocolOf, Station } from "./support.ts";

const sla = protocolOf("sla");

function network(hostCount, pairs) {
  const nodes = Array.from({ length: hostCount }, (_, index) => {
    const node = codeOf(sla).new_node();
    codeOf(sla).node_init(node);
    return Object.assign(node, { host: index + 1 });
  });
  const lines = pairs.map((pair, line) => ({
    pair,
    isCut: false,
    ends: pair.map((host) => new Station(sla, { line }, nodes[host - 1])),
  }));
  for (const station of lines.flatMap(({ ends }) => ends)) station.request("attach");
  function run(seconds) {
    for (let second = 0; second < seconds; second++) {
      for (const { ends, isCut } of lines) {
        for (const [index, station] of ends.entries()) {
          station.tick(1000);
          for (let line = station.sayLine(); line; line = station.sayLine()) if (!isCut) ends[1 - index].hearLine(line);
        }
      }
    }
  }
  /** The lines that a Pup crosses by the nodes' tables, or `-` if it is discarded. Its count must be the table's. */
  function hops(from, to) {
    if (nodes[from - 1].routes[2 * to - 2] === 255) return "-";
    let count = 0;
    for (let at = from; at !== to && count < 20; count++)
      at = pairs[nodes[at - 1].routes[2 * to - 1]].find((it) => it !== at);
    expect(nodes[from - 1].routes[2 * to - 2]).toBe(count);
    return count;
  }
  const table = () => nodes.map(({ host }) => nodes.map((other) => hops(host, other.host)).join("")).join(" ");
  return { lines, run, table };
}

test("five nodes in a ring converge, and again after each of two lines is cut, and after they are mended", () => {
  const { lines, run, table } = network(5, [
    [1, 2],
    [2, 3],
    [3, 4],
    [4, 5],
    [5, 1],
  ]);
  const ring = "01221 10122 21012 22101 12210";
  run(15);
  expect(table()).toBe(ring);
  lines[4].isCut = true;
  run(15);
  expect(lines[4].ends.map(({ state }) => state)).toEqual(["up", "up"]);
  run(45);
  expect(lines[4].ends.map(({ state }) => state)).toEqual(["down", "down"]);
  expect(table()).toBe("01234 10123 21012 32101 43210");
  lines[1].isCut = true;
  run(120);
  expect(table()).toBe("01--- 10--- --012 --101 --210");
  lines[1].isCut = lines[4].isCut = false;
  run(20);
  expect(table()).toBe(ring);
});

test("a line that hears its own host is looped back", () => {
  const { lines, run } = network(1, [[1, 1]]);
  run(1);
  expect(lines[0].ends.map(({ state }) => state)).toEqual(["looped_back", "looped_back"]);
});

test("a Pup goes with its type word before it", () => {
  const { lines, run } = network(2, [[1, 2]]);
  const [near, far] = lines[0].ends;
  const pup = `0016${"00".repeat(18)}ffff`;
  run(1);
  near.queue(pup);
  expect(near.say()).toEqual([`0200${pup}`]);
  far.hear(`0200${pup}`);
  expect(far.delivered).toEqual([pup]);
});
