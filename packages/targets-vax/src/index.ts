export { tables as vax } from "#tables";
