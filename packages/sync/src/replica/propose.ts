import type { Position, ProposalId, Refusal } from "../protocol/messages";
import { batches, byteLength, isPortable, messageWithList, NOT_PORTABLE } from "../protocol/text";
import type { Pending } from "./view";

/** More than a message needs besides its proposals. */
const ENVELOPE_BYTES = 512;

/** The messages that carry `proposals`, which come just after `previous` among the pending ones. */
export function proposeMessages<T>(
  proposals: readonly Pending<T>[],
  previous: ProposalId | undefined,
  at: Position,
  maxBytes: number,
): string[] {
  const room = maxBytes - ENVELOPE_BYTES;
  const written = proposals.map((proposal) => ({ proposal, ...write(proposal, room) }));
  let last = previous;
  return batches(written, ({ bytes }) => bytes, room).map((batch) => {
    const follows = last ? { run: last.run, seq: last.seq } : null;
    last = batch.at(-1)?.proposal;
    const texts = batch.map(({ text }) => text);
    return messageWithList({ type: "propose", at, follows }, "proposals", texts);
  });
}

/** What the hub could not read would hold up all that follows, so it goes as its own refusal. */
function write<T>(
  { run, seq, changes }: Pending<T>,
  room: number,
): { text: string; bytes: number } {
  const sized = (text: string) => ({ text, bytes: byteLength(text) + ",".length });
  const withdrawn = (refusal: Refusal) => sized(JSON.stringify({ run, seq, refusal }));
  const whole = sized(JSON.stringify({ run, seq, changes }));
  if (!isPortable(whole.text)) return withdrawn({ code: "invalid_data", message: NOT_PORTABLE });
  if (whole.bytes <= room) return whole;
  const message = `The edit takes ${whole.bytes} bytes, and the hub takes ${room}. Make it in parts.`;
  return withdrawn({ code: "limit_exceeded", message });
}
