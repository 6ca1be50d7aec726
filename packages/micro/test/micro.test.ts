import { describe, expect, test } from "vitest";
import { binaryOf, listAssembly, micro, readBinary, writeBinary } from "../src/index.ts";

const names = `M,2 N,3 MEMORY,4 TARGET,5 DEFAULT,6 FIELD,7 PF,10 SET,11 ADD,12 IP,13 IFSE,14 IFA,15 IFE,16 IFG,17 IFDEF,20
  IFME,21 ER,22 LIST,23 NOT,25 REPEAT,26 OR,27 XOR,30 AND,31 COMCHAR,32 BITTABLE,33 GETBIT,34 SETBIT,35 FINDBIT,36
  LSHIFT,40 RSHIFT,41 FVAL,42 SELECT,43 SETPOST,44 LISTFIELDS,46 SETMBEXT,47 SUB,50`;
const language = micro([
  {
    path: "language.mc",
    text: `${names.replace(/\S+/g, "BUILTIN[$&];")}
      MEMORY[IM,44,100]; IM[ILC,0]; TARGET[ILC]; FIELD[V,0,17]; FIELD[W,20,23]; FIELD[ACROSS,34,43];
      MEMORY[RM,20,10,FROM,INTO]; RM[X,3]; N[BUS]; N[BUS←]; M[FROM,V[#1]BUS]; M[INTO,W[#1]BUS←]; M[BUS←BUS,BUS];`,
  },
]);
const assemble = (text, options) => micro([{ path: "test.mc", text }], { after: language, ...options });
const values = (text, options) => assemble(text, options).words.map(({ bits }) => bits[0]);

test.each([
  ["V[ADD[3,4,15]]; V[SUB[10,1,2]]; V[SUB[0,1]]; V[-2]; V[]", [0o24, 5, 0xffff, 0xfffe, 0]],
  [
    "V[AND[17,,5]]; V[OR[1,4]]; V[XOR[3,1]]; V[NOT[1]]; V[LSHIFT[3,17]]; V[RSHIFT[-1,16]]",
    [5, 5, 2, 0xfffe, 0x8000, 3],
  ],
  ["SET[I,5]; SET[I,ADD[I,IP[X]]]; V[I]", [8]],
  ["M[F,V[#0]]; F; F[A]; F[,,]", [0, 1, 3]],
  ["M[FOO,MUMBLE#1]; M[MUMBLEED,V[7]]; FOO[E]D", [7]],
  ["M[Q,(ILC[V[#3]],ILC[V[#2]],ILC[V[#1]])]; 37436521000Q", [0o1000, 0o3652, 0o374]],
  ["M[-Q,V[#2]]; -1234567Q; M[S,V[#1]]; ADD[3,4,15]S", [0o123, 0o24]],
  ["IFE[1,1,V[1],V[2]]; IFG[1,2,V[1],V[2]]; IFSE[A,A,V[3]]; IFDEF[X,V[4]]; IFDEF[Y,V[9],V[5]]", [1, 2, 3, 4, 5]],
  ["IFME[X,RM,V[1]]; IFME[X,IM,,V[2]]; IFA[W,V[3],V[4]], W[1]; IFA[W,V[3],V[4]]; V[SELECT[1,6,7]]", [1, 2, 3, 4, 7]],
  ["V[1], PF[V,2]; PF[V,2], V[1]; PF[V,2]; V[3], V[3]; V[FVAL[W]], W[6]", [1, 1, 2, 3, 6]],
  ["DEFAULT[IM,(V[7])]; W[1]; V[1]; M[LAST,V[FVAL[W]]]; SETPOST[IM,LAST]; W[2]; SETPOST[IM,]; W[2]", [7, 1, 2, 7]],
  ["V[LATER]; EARLIER: V[0]; LATER: V[EARLIER]", [2, 0, 1]],
  ["SET[I,0]; REPEAT[3,ILC[(V[I],SET[I,ADD[I,1]])]]", [1, 2, 3]],
  [
    "BITTABLE[B,40]; SETBIT[B,6,2,10]; V[GETBIT[B,16]]; V[FINDBIT[B,6,2,1,10]]; IFSE[,,V[FINDBIT[B,6,1,1,10,2]]]",
    [1, 0o26, 0],
  ],
  ["V[1] * V[2];\n; % V[3];\n % v [ 4 ] ; V[5]\x1aformat\r\n", [1, 4, 5]],
  ["COMCHAR[=];\n*= skip\nV[1];\n*= V[2];\nV[3]; COMCHAR[];\n*=\nV[4];", [3, 4]],
  ['"a_b": V["A_B"]; "A_B": V["a_b"]', [1, 0]],
])("%j", (text, expected) => {
  expect(values(text)).toEqual(expected);
});

test("parentheses are expanded first, and calls that touch from the left", () => {
  const text = "M[FOO1,ILC[V[1]]]; M[FOO3,ILC[V[3]]]; M[FOO5FOO6,ILC[V[5]]]; FOO5(FOO1[FOO2]FOO3[FOO4])FOO6[FOO7]";
  expect(values(text)).toEqual([1, 3, 5]);
});

test("neutrals connect a source to a destination, with either arrow", () => {
  const { words } = assemble("RM[Y,5]; Y←X; Y_(X); ACROSS[253]");
  expect(words.map(({ bits }) => bits)).toEqual([
    [3, 0x5000, 0],
    [3, 0x5000, 0],
    [0, 0xa, 0xb000],
  ]);
});

test("a store goes to its own memory, and moves its address on", () => {
  const { words, addresses } = assemble("X[(HERE: V[1])]; X[(V[2])]; X[()]");
  expect(words.map(({ memory, address }) => [memory, address])).toEqual([
    [1, 3],
    [1, 4],
  ]);
  expect([addresses.get("HERE").value, addresses.get("X").value]).toEqual([3, 5]);
  expect(language.addresses.get("X").value).toBe(3);
});

test("case can be kept", () => {
  expect(values("SET[a,1]; SET[A,2]; V[a]", { keepCase: true })).toEqual([1]);
});

test.each([
  ["NOTHING", "NOTHING is undefined"],
  ["N[OTHER]; X←OTHER", "BUS←OTHER is undefined"],
  ["V[1], V[2]", "the field V is already set"],
  ["V[1], V[LATER]", "the field V is already set"],
  ["W[20]", "the value 20 does not fit in the field W"],
  ["W[LATER]; IM[LATER,77]", "does not fit in the field W"],
  ["X[(W[1])]", "not within the memory RM"],
  ["RM[X,10]; X[(V[1])]", "beyond the end of the memory RM"],
  ["V[200000]", "larger than 16 bits"],
  ["V[18]", "not an octal number"],
  ["V[BUS]", "not an integer or an address"],
  ["V[ADD[X]]", "X is an address where an integer is needed"],
  ["A: V[1]; A: V[1]", "A is already defined"],
  ["A: V[1]; IM[A,5]", "A is already defined"],
  ["SET[V,1]", "V is already defined, as a field"],
  ["SET[12,1]", "cannot be a name"],
  ["SET[A]", "wrong number of arguments for SET"],
  ["17", "is an integer"],
  ["V", "needs arguments"],
  ["BUS[1]", "takes no arguments"],
  ["[1]", "a name is missing"],
  ["V[(1]", "has no partner"],
  ["FIELD[F,0,20]", "1 to 16 bits wide"],
  ["PF[V,LATER]", "forward reference"],
  ["DEFAULT[IM,(V[LATER])]", "forward reference"],
  ["TARGET[X], V[1]", "after a field has been set"],
  ["SELECT[2,A,B]", "no choice number 2"],
  ["BUILTIN[B,45]", "no builtin number 45"],
  ["BITTABLE[B,4]; SETBIT[B,4]", "has no bit 4"],
  ["% open", "ends inside this comment"],
  ['"open', "does not end on its line"],
  ["INSERT[absent]", "cannot find 'absent'"],
  ["M[A,A]; A", "expands too far"],
  ["M[A,(A)]; A", "nested more than"],
  ['ER["bad, very: ",1,ADD[7,1]]', "bad, very: 10"],
])("%s is refused", (text, message) => {
  expect(() => assemble(text)).toThrow(message);
});

test("each bad statement is reported, at its own line and column", () => {
  expect(() => assemble("V[1];\r\n% a\rb %  FIRST;\nV[2]; SECOND")).toThrow(
    /test.mc:3:6: error: FIRST[\s\S]*test.mc:4:7: error: SECOND/,
  );
});

test("a redefined macro and a message that does not stop are warnings", () => {
  const { warnings } = assemble("M[A,]; M[A,]; ER[SEE-]");
  expect(warnings.map(({ message }) => message)).toEqual(["the macro A is redefined", "SEE-"]);
});

test("a file that inserts itself is refused", () => {
  expect(() => assemble("INSERT[A]", { insert: (_, from) => from })).toThrow("inserted too deeply");
});

describe("the listing", () => {
  const list = (setUp) => listAssembly(assemble(`${setUp}; TAG: V[123456], W[5]; X[(V[1])]`)).replace(/ +/g, " ");

  test.each([
    ["LIST[,0]", "IM 0 (TAG) 5162 7120 0000\n"],
    ["LIST[RM,21]; LIST[IM,0]", "RM 3 000001\n"],
    ["LIST[,0]; LIST[IM,3]", "IM 0 (TAG) 5162 7120 0000\n W←5, V←123456\n"],
    ["LIST[,0]; LIST[IM,21]; LISTFIELDS[IM,(V[1],W[1])]", "IM 0 (TAG) 123456 05 000000\n"],
    ["LIST[,0]; LIST[IM,14]", "\nIM by address:\n 0 TAG\n 1 ILC\n\nIM by name:\n 1 ILC\n 0 TAG\n"],
  ])("after %s", (setUp, expected) => {
    expect(list(setUp)).toBe(expected);
  });
});

describe("the binary file", () => {
  const bytesOf = (words) => Uint8Array.from(words.flatMap((word) => [word >> 8, word & 0xff]));

  test("has the manual's blocks", () => {
    const text = "BUILTIN[M,4]; BUILTIN[F,7]; M[AB,24,10]; F[V,0,3]; AB[L,2];\nL[(V[E])];";
    const binary = binaryOf(micro([{ path: "a.mc", text }]));
    const blocks = [[4, 1, 20, 0x4142, 0], [2, 1, 2], [1, 2, 0, 0], [6, 1, 2, 3, 0x4500], [5, 1, 3, 0x4c00], [0]];
    expect(writeBinary(binary)).toEqual(bytesOf(blocks.flat()));
    expect(readBinary(writeBinary(binary), "a.mb")).toEqual(binary);
  });

  test("may have fix-ups and compact blocks", () => {
    const blocks = [[4, 7, 16, 0x4100], [0x709, 4, 2, 10, 11], [3, 7, 5, 0x0003, 9], [0x70a, 5, 0x0258, 0x5900], [0]];
    const { words, symbols } = readBinary(bytesOf(blocks.flat()), "a.mb");
    expect(words.map(({ address, bits }) => [address, bits[0]])).toEqual([
      [4, 10],
      [5, 0x900b],
    ]);
    expect(symbols).toEqual([{ memory: 0, value: 5, name: "XY" }]);
  });
});
