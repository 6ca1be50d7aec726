import { Bench } from "tinybench";
import { micro } from "../src/index.ts";

const definitions = `BUILTIN[M,2]; BUILTIN[N,3]; BUILTIN[MEMORY,4]; BUILTIN[TARGET,5]; BUILTIN[FIELD,7];
  MEMORY[IM,40,77777]; IM[ILC,0]; TARGET[ILC]; FIELD[FROM,0,3]; FIELD[INTO,4,7]; FIELD[GOTO,20,37];
  MEMORY[RM,20,20,SOURCE,SINK]; RM[X,1]; RM[Y,2];
  N[B]; N[B←]; M[SOURCE,FROM[#1]B]; M[SINK,INTO[#1]B←]; M[B←B,B];`;
const after = micro([{ path: "language.mc", text: definitions }]);
const text = Array.from({ length: 4096 }, (_, index) => `L${index}: X←Y, GOTO[L${4095 - index}];`).join("\n");

const bench = new Bench({ time: 500 });
bench.add("4,096 statements", () => micro([{ path: "program.mc", text }], { after }));
await bench.run();
console.table(bench.table());
