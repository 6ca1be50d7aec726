export { tables as m68k } from "#tables";
