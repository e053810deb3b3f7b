import { jointVerdict } from "../finding.js";
import { Boundary, type Standing } from "./boundary.js";
import { turningProbe } from "./monotone.js";
import { type Inquiry, Probe } from "./probe.js";
import { roundedIn, type Scale, scaleOf } from "./scale.js";

/** Null if no value will do. */
export type Answer = { probe: Probe; decided: boolean } | null;

/** Before it says that no value will do, a search tries the range at even steps; more if a metric is seen to turn. */
const SCANNED = { first: 8, turning: 64 };
const EXACT_DIGITS = 6;

const leansToMeet = (probe: Probe, chosen: readonly number[]): boolean =>
  !probe.isUnsteady && chosen.every((i) => probe.evidence[i].slack >= 0);

/** Finds the best value that meets every requirement. */
export class Searcher {
  private readonly known = new Map<number, Probe>();
  private readonly scale: Scale;
  /** The numbers of all the requirements. */
  private readonly all: number[];
  private readonly cap: number;

  constructor(private readonly inquiry: Inquiry) {
    const { question, looks, lab } = inquiry;
    this.scale = scaleOf(question);
    this.all = [...question.requirements.keys()];
    this.cap = looks[looks.length - 1];
    lab.expected = looks[0] * (Math.log2(this.scale.last + 1) + 3);
  }

  /** Those that have been looked at, in rising order. */
  get probes(): Probe[] {
    return [...this.known.values()].filter(({ point }) => point).sort((a, b) => a.value - b.value);
  }

  async run(): Promise<Answer> {
    const answer = (await this.upTo(this.scale.last)) ?? (await this.scan(SCANNED.first));
    return answer ?? (this.all.some((i) => turningProbe(this.probes, i)) ? this.scan(SCANNED.turning) : null);
  }

  /** A metric that is not monotone may meet its limit only in the middle. */
  private async scan(steps: number): Promise<Answer> {
    for (let step = 1; step < steps; step++) {
      const index = Math.round((this.scale.last * step) / steps);
      if (leansToMeet(await this.at(index), this.all)) return this.upTo(index);
    }
    return null;
  }

  private async probe(value: number): Promise<Probe> {
    await this.inquiry.lab.pause();
    const probe = this.known.get(value) ?? new Probe(value, this.inquiry);
    this.known.set(value, probe);
    return probe;
  }

  private async at(index: number, chosen = this.all, most = this.inquiry.looks[0]): Promise<Probe> {
    const probe = await this.probe(this.scale.at(index));
    await probe.learn(chosen, most);
    return probe;
  }

  /** The first value with a steady state on the way from one end to the other, halving what is left. */
  private async steadyFrom(end: number, other: number): Promise<number> {
    let index = end;
    while (index !== other && (await this.at(index)).isUnsteady)
      index = other - Math.trunc((other - index) / 2);
    return index;
  }

  /**
   * The requirements that later values meet better, and so set the boundary. The others, such as a floor on
   * utilisation beside a limit on losses, can only rule out the value that is found there.
   */
  private async driving(last: number): Promise<number[]> {
    const first = await this.at(0);
    const lateIndex = await this.steadyFrom(last, 0);
    const late = await this.at(lateIndex);
    const driving: number[] = [];
    for (const i of this.all) {
      if (first.evidence[i]?.verdict === "meets") continue;
      if (late.evidence[i]?.slack < 0) await late.learn([i], this.cap);
      const fails = late.evidence[i]?.verdict === "fails";
      const early = fails && (await this.at(await this.steadyFrom(0, lateIndex)));
      if (!early || !(early.evidence[i]?.slack > late.evidence[i].slack)) driving.push(i);
    }
    return driving;
  }

  private async upTo(last: number): Promise<Answer> {
    const first = await this.at(0);
    if (first.verdict === "meets") return { probe: first, decided: true };
    const driving = await this.driving(last);
    // Where it is the late values that have no steady state, they lie beyond the boundary, like those that meet.
    const overshoots = (await this.at(last)).isUnsteady && !first.isUnsteady;
    const standing = (probe: Probe): Standing =>
      probe.isUnsteady
        ? { verdict: overshoots ? "meets" : "fails", leansToMeet: overshoots }
        : {
            verdict: jointVerdict(driving.map((i) => probe.evidence[i])),
            leansToMeet: leansToMeet(probe, driving),
          };
    const boundary = new Boundary(last, this.scale.margin, async (index, most) =>
      standing(await this.at(index, driving, most)),
    );
    await boundary.find(this.inquiry.looks);
    const { meeting, failing, guess = last, isDecided } = boundary;
    if (failing === last) return null;

    let probe = await this.at(meeting <= last ? meeting : Math.min(guess, last));
    if (isDecided && failing >= 0) probe = await this.refined(probe, await this.at(failing), standing);
    await probe.learn(this.all, this.cap);
    if (probe.verdict !== "fails") return { probe, decided: isDecided && probe.verdict === "meets" };
    // A requirement that pulls the other way rules it out, but may not rule out a value that is still open.
    const open = await this.at(isDecided ? Math.min(guess, last) : failing + 1, this.all, this.cap);
    return open.verdict === "fails" ? null : { probe: open, decided: isDecided && open.verdict === "meets" };
  }

  /** Exact values allow a real boundary to be found to many more digits, unless a tolerance was asked for. */
  private async refined(
    meeting: Probe,
    failing: Probe,
    standing: (probe: Probe) => Standing,
  ): Promise<Probe> {
    const { step, tolerance, unit } = this.inquiry.question;
    let [good, bad] = [meeting, failing];
    if (step !== undefined || tolerance !== undefined || good.isSimulated || bad.isSimulated) return good;
    // A boundary at 0 has no leading digit, and would be approached for ever.
    while (good.value * bad.value > 0) {
      const middle = await this.probe(roundedIn((good.value + bad.value) / 2, EXACT_DIGITS, unit));
      const isBetween = (middle.value - good.value) * (middle.value - bad.value) < 0;
      if (!isBetween || middle.isSimulated || standing(middle).verdict === "undecided") break;
      [good, bad] = standing(middle).verdict === "meets" ? [middle, bad] : [good, middle];
    }
    return good;
  }
}
