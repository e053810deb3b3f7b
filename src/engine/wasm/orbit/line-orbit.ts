// Policies `head` and `seek`: a FIFO line in which only the first has a timer.
import { Param } from "../../layout";
import { Customer } from "../customers";
import { flag } from "../params";
import { Ring } from "../ring";
import { state } from "../state";
import { firstRetrial, retrialAfterFailure } from "./retrial-clock";

export const line = changetype<Ring>(memory.data(offsetof<Ring>(), 8));

export function clear(): void {
  line.clear();
}

export function stay(customer: Customer): void {
  state.nextRetrial = retrialAfterFailure(customer);
}

export function leave(customer: Customer): void {
  if (customer === line.first()) state.headTimerRuns = false;
  line.remove(customer);
}

export function settle(): void {
  const runs = state.orbiting > 0 && (!flag(Param.onlyWhileIdle) || state.idle > 0);
  if (!runs) state.nextRetrial = Infinity;
  else if (!state.headTimerRuns) state.nextRetrial = firstRetrial(line.first());
  state.headTimerRuns = runs;
}
