import { type Op, type Tree, TreeError } from "@copse/core";
import { isEntryList, isSavedHub } from "../generated/validators";
import { checkEmpty } from "../parts/arguments";
import {
  creating,
  type Entry,
  type Position,
  type ProposalId,
  type Refusal,
  recordsOf,
  type WireRecord,
} from "../protocol/messages";
import { checkStored } from "../protocol/read";
import { type Line, Log, lineOf } from "./log";
import { Memory, newMemory, type SavedMemory } from "./memory";
import type { SavedHub } from "./types";

interface Contents<T> extends SavedHub {
  readonly records: readonly WireRecord<T>[];
  readonly memory: SavedMemory;
}

interface Settings {
  readonly saved: SavedHub | undefined;
  readonly epoch: string;
  readonly logLimit: number;
  readonly memoryLimit: number;
}

/** A hub's past: its position, its log and its memory. */
export class Ledger<T> {
  readonly log: Log;
  readonly memory: Memory;
  at: Position;
  readonly #epoch: string;
  #savedRecords: readonly WireRecord<T>[];

  constructor({ saved: given, epoch, logLimit, memoryLimit }: Settings) {
    if (given !== undefined) checkStored(given, isSavedHub, "The hub's save");
    const saved = given as Contents<T> | undefined;
    this.#savedRecords = saved?.records ?? [];
    this.#epoch = epoch;
    this.at = saved?.at ?? { epoch, version: 0 };
    this.log = new Log(logLimit);
    this.memory = new Memory(memoryLimit, saved?.memory ?? newMemory(this.at));
  }

  /** Fills an empty tree from the save, and goes on through the entries that were stored since. */
  restore(tree: Tree<T>, entries: readonly Entry<T>[]): void {
    checkEmpty(tree);
    checkStored(entries, isEntryList, "The list of entries");
    tree.apply(creating(this.#savedRecords));
    this.#savedRecords = [];
    this.#replay(
      tree,
      entries.filter(({ version }) => version > this.at.version),
    );
  }

  /** Takes entries that another hub made. Call it in a transaction. */
  follow(tree: Tree<T>, entries: readonly Entry<T>[]): Line[] {
    checkStored(entries, isEntryList, "The list of entries");
    return this.#replay(tree, entries);
  }

  /** Makes the next entry. */
  append(ops: readonly Op<T>[], author?: ProposalId, refusal?: Refusal): [Entry<T>, Line] {
    const entry: Entry<T> = {
      epoch: this.#epoch,
      version: this.at.version + 1,
      ops,
      ...(author && { run: author.run, seq: author.seq }),
      ...(refusal && { refusal }),
    };
    return [entry, this.#add(entry)];
  }

  save(tree: Tree<T>): Contents<T> {
    return { version: 1, at: this.at, records: recordsOf(tree), memory: this.memory.save() };
  }

  #replay(tree: Tree<T>, entries: readonly Entry<T>[]): Line[] {
    for (const [at, { version, ops }] of entries.entries()) {
      const due = this.at.version + 1 + at;
      if (version !== due) {
        const message = `The entries go on with version ${version}, where ${due} is due.`;
        throw new TreeError("invalid_document", message);
      }
      tree.apply(ops);
    }
    return entries.map((entry) => this.#add(entry));
  }

  #add(entry: Entry<T>): Line {
    const line = lineOf(entry);
    this.at = { epoch: entry.epoch, version: entry.version };
    this.log.add(line);
    this.memory.note(entry);
    return line;
  }
}
