import { counted } from "../compute/counted.js";
import { Refusal, type RefusalCode } from "../compute/refusal.js";

/** The position is in the message too, for clients that show nothing else. A tree built by a program has position 0. */
export function refusalAt(place: { position: number }, code: RefusalCode, cause: string, hint = ""): Refusal {
  const { position } = place;
  const advice = hint === "" ? "" : ` ${hint.trim()}`;
  if (position < 1) return new Refusal(code, `${cause}.${advice}`);
  return new Refusal(code, `${cause}, at position ${position}.${advice}`, { position });
}

export function countOfRows(count: number): string {
  return counted(count, "row");
}
