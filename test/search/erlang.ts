/** Erlang's formulas, written apart from the product's. */
export function erlangB(servers, load) {
  let inverse = 1;
  for (let k = 1; k <= servers; k++) inverse = 1 + (k / load) * inverse;
  return 1 / inverse;
}

export const erlangC = (servers, load) => servers / (load + (servers - load) / erlangB(servers, load));

export function fewest(suffices) {
  let servers = 1;
  while (!suffices(servers)) servers++;
  return servers;
}
