// The customers who are there at time zero, where a run does not start empty.
import { Param, Purpose } from "../layout";
import { timeouts } from "./attempts";
import { Customer, customers } from "./customers";
import { draw } from "./draws";
import { accept, enterOrbit, welcome } from "./moves";
import { flag, whole } from "./params";
import { servers } from "./servers";
import { state } from "./state";

function earlierCustomer(arrived: f64): Customer {
  state.present++;
  const customer = customers.admitEarlier(arrived);
  if (flag(Param.detailed)) welcome(customer);
  return customer;
}

/** A queue as in a storm: the nearer its head, the sooner an attempt times out. Returns how many found a place. */
function fillStation(most: i32): i32 {
  const served = min(most, state.idle);
  const queued = min(most - served, whole(Param.bufferPlaces));
  for (let left = served; left > 0; left--) accept(earlierCustomer(0));
  for (let place = 1; place <= queued; place++) {
    const customer = earlierCustomer(0);
    accept(customer);
    timeouts.cancel(customer.timeoutLeaf);
    customer.expires *= f64(place) / queued;
    customer.timeoutLeaf = timeouts.add(customer.expires, customer);
  }
  return served + queued;
}

export function populate(): void {
  for (let left = whole(Param.initiallyBusy); left > 0; left--) {
    // In a steady state, an instant falls evenly anywhere within the service that it meets.
    const length = draw(Purpose.priorService);
    const age = length * draw(Purpose.pick);
    servers.resume(earlierCustomer(-age), length - age);
  }
  let left = whole(Param.initiallyOrbiting);
  if (flag(Param.hasTimeout)) left -= fillStation(left);
  for (; left > 0; left--) enterOrbit(earlierCustomer(0));
}
