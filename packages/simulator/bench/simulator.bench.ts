import { Bench } from "tinybench";
import { loadMachine } from "../../../tools/machines.ts";
import { simulate } from "../src/index.ts";
import { build } from "../test/programs.ts";

const loops = {
  m68k: "move.l #10000000,%d2; 1: add.l %d2,(%sp); add.l (%sp),%d1; rol.l #3,%d1; subq.l #1,%d2; bne 1b",
  mips: "li $t0,10000000; 1: lw $t1,0($sp); addiu $t0,$t0,-1; addu $t1,$t1,$t0; bnez $t0,1b; sw $t1,0($sp)",
  vax: "movl $10000000,%r2; 1: addl2 %r2,(%sp); addl2 (%sp),%r0; rotl $3,%r0,%r0; incl %r1; sobgtr %r2,1b",
};

const bench = new Bench({ time: 500, iterations: 3, warmupIterations: 1 });
for (const [name, loop] of Object.entries(loops)) {
  const machine = loadMachine(name);
  const [empty, long] = [build(machine, "nop"), build(machine, loop)];
  bench.add(`${name}: start and exit`, () => simulate(machine, empty));
  bench.add(`${name}: 50 million instructions`, () => simulate(machine, long));
}
await bench.run();
console.table(bench.table());
