import { escaped } from "./html.js";

/** Of many servers or places only a few are drawn; the caption says how many there are. */
interface Drawn {
  count: number;
  caption: string;
}

export interface Parts {
  servers: Drawn;
  buffer?: Drawn;
  orbit: boolean;
  feedback: boolean;
  loss: boolean;
}

const INK = "#596273";
const BOX = 'fill="#e6f0f9" stroke="#1f6fb4" stroke-width="1.5"';
/** The height of the line along which customers pass. */
const FLOW = 56;

const text = (x: number, y: number, words: string, anchor = "middle"): string =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="#1c2330">${escaped(words)}</text>`;

const arrow = (path: string): string =>
  `<path d="${path}" fill="none" stroke="${INK}" stroke-width="1.5" marker-end="url(#arrowhead)"/>`;

function servers({ count, caption }: Drawn): string {
  const drawn = Math.min(count, 3);
  const radius = drawn === 1 ? 15 : 9;
  const circles = Array.from({ length: drawn }, (_, i) => {
    return `<circle cx="270" cy="${FLOW + 21 * (i - (drawn - 1) / 2)}" r="${radius}" ${BOX}/>`;
  });
  return circles.join("") + text(270, drawn === 1 ? 32 : 16, caption);
}

const BUFFER = { end: 220, place: 15 };

const bufferStart = ({ count }: Drawn): number => BUFFER.end - BUFFER.place * Math.min(count, 5);

function buffer(part: Drawn): string {
  let places = "";
  for (let x = bufferStart(part); x < BUFFER.end; x += BUFFER.place)
    places += `<rect x="${x}" y="${FLOW - 13}" width="${BUFFER.place}" height="26" ${BOX}/>`;
  return places + text(BUFFER.end + 4, 34, part.caption, "end") + arrow(`M${BUFFER.end},${FLOW}H251`);
}

/** Customers who do not get in leave the line here, for the orbit or for good. */
function away({ orbit, feedback, loss }: Parts): string {
  if (!orbit) return loss ? arrow(`M125,${FLOW}V98`) + text(125, 115, "lost") : "";
  return [
    `<ellipse cx="100" cy="118" rx="46" ry="18" ${BOX} stroke-dasharray="4 3"/>`,
    text(100, 122, "orbit"),
    arrow(`M125,${FLOW}V100`),
    arrow(`M75,103V${FLOW + 3}`),
    text(69, 88, "retry", "end"),
    loss ? arrow("M125,80H172") + text(177, 85, "lost", "start") : "",
    feedback ? arrow(`M312,${FLOW}V118H149`) + text(235, 112, "feedback") : "",
  ].join("");
}

/** The way of a customer through the model, as a small picture. */
export function modelDiagram(parts: Parts): string {
  const height = parts.orbit ? 140 : parts.loss ? 122 : 92;
  return `<svg viewBox="0 0 360 ${height}" role="img" aria-label="The way of a customer through the model">
<marker id="arrowhead" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="5" markerHeight="5" orient="auto"><path d="M0,0L8,4L0,8Z" fill="${INK}"/></marker>
${text(2, FLOW - 9, "arrivals", "start")}${arrow(`M2,${FLOW}H${parts.buffer ? bufferStart(parts.buffer) - 3 : 251}`)}
${parts.buffer ? buffer(parts.buffer) : ""}${servers(parts.servers)}
${arrow(`M288,${FLOW}H356`)}${text(356, FLOW - 9, "served", "end")}
${away(parts)}</svg>`;
}
