export { coalesceMemory } from "./coalesce-memory.ts";
