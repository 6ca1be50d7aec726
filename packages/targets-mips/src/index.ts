export { tables as mips } from "#tables";
