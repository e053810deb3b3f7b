/** The flags of a sweep over so many points: 100 arrival rates, and the values of one other key. */
export const gridOf = (points: number, other = "orbit.retrial.rate=log:0.1:10"): string =>
  `--vary arrivals.interval.rate=log:0.1:0.9:100 --vary ${other}:${points / 100}`;
