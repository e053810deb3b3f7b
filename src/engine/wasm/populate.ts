// The customers who are there at time zero, where a run does not start empty.
import { Param, Purpose } from "../layout";
import { customers } from "./customers";
import { draw } from "./draws";
import { enterOrbit } from "./moves";
import { whole } from "./params";
import { servers } from "./servers";
import { state } from "./state";

export function populate(): void {
  for (let left = whole(Param.initiallyBusy); left > 0; left--) {
    // In a steady state, an instant falls evenly anywhere within the service that it meets.
    const length = draw(Purpose.priorService);
    const age = length * draw(Purpose.pick);
    state.present++;
    servers.resume(customers.admitEarlier(-age), length - age);
  }
  for (let left = whole(Param.initiallyOrbiting); left > 0; left--) {
    state.present++;
    enterOrbit(customers.admitEarlier(0));
  }
}
