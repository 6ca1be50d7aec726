/** The files that a simulated program may reach: those below the `--dir` folders, once links are followed. */
import * as fs from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { fail } from "@passloom/ir";
import type { ErrorName, FileSystem, OpenFile } from "@passloom/simulator";
import { codeOf } from "./system-errors.ts";

export function confinedFiles(folders: readonly string[]): FileSystem {
  const roots = folders.map(rootOf);

  /** The real path of the entry, which need not exist. A link at its end is followed only for `open`. */
  function confine(path: string, follow: boolean): string {
    const isThere = follow && fs.existsSync(path);
    const real = isThere ? fs.realpathSync.native(path) : join(realFolderOf(path), basename(path));
    if (!roots.some((root) => real.startsWith(root))) throw denied;
    return real;
  }

  /** That a folder outside is missing is also not the program's to know. */
  function realFolderOf(path: string): string {
    let folder = dirname(path);
    if (fs.existsSync(folder)) return fs.realpathSync.native(folder);
    while (!fs.existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
    confine(`${folder}${sep}entry`, false);
    throw { code: "ENOENT" };
  }

  return {
    open: (path, mode) => orErrorName(() => openFile(confine(path, true), mode)),
    unlink: (path) => orErrorName(() => fs.unlinkSync(confine(path, false))) ?? null,
    rename: (from, to) => orErrorName(() => fs.renameSync(confine(from, false), confine(to, false))) ?? null,
  };
}

const denied = { code: "EACCES" };

function rootOf(folder: string): string {
  if (!fs.existsSync(folder) || !fs.statSync(folder).isDirectory()) fail(`--dir: there is no folder '${folder}'`);
  return join(fs.realpathSync.native(folder), sep);
}

function openFile(path: string, mode: Parameters<FileSystem["open"]>[1]): OpenFile {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_TRUNC, O_EXCL, O_APPEND, O_NOFOLLOW, O_NONBLOCK } = fs.constants;
  const access = mode.write ? (mode.read ? O_RDWR : O_WRONLY) : O_RDONLY;
  const creation = (mode.create ? O_CREAT : 0) | (mode.truncate ? O_TRUNC : 0) | (mode.exclusive ? O_EXCL : 0);
  // What is still a link here leads nowhere yet, and creating its target could leave the folder.
  const descriptor = fs.openSync(path, access | creation | (mode.append ? O_APPEND : 0) | O_NOFOLLOW | O_NONBLOCK);
  const status = fs.fstatSync(descriptor);
  if (!status.isFile()) {
    fs.closeSync(descriptor);
    throw status.isDirectory() ? { code: "EISDIR" } : denied;
  }
  return {
    read: (buffer, position) => fs.readSync(descriptor, buffer, 0, buffer.length, position),
    write: (bytes, position) => fs.writeSync(descriptor, bytes, 0, bytes.length, position),
    size: () => fs.fstatSync(descriptor).size,
    close: () => fs.closeSync(descriptor),
  };
}

const errorNames = new Map<string, ErrorName>([
  ["ENOENT", "ENOENT"],
  ["ENOTDIR", "ENOENT"],
  ["EACCES", "EACCES"],
  ["EPERM", "EACCES"],
  ["ELOOP", "EACCES"],
  ["EEXIST", "EEXIST"],
  ["EISDIR", "EISDIR"],
]);

function orErrorName<Result>(work: () => Result): Result | ErrorName {
  try {
    return work();
  } catch (error) {
    return errorNames.get(codeOf(error)) ?? "EIO";
  }
}
