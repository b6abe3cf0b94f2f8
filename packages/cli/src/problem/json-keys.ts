import { ProblemError } from "@dispersive/kernel";
import { quote } from "@dispersive/kernel/internal";
import { placeOf } from "../files/characters.ts";

/** JSON.parse keeps the last of two equal keys without a word. The text must be valid JSON. */
export function refuseRepeatedKeys(json: string, place: string): void {
  const open: Set<string>[] = [];
  const unescaped = json.replace(/\\./g, "__");
  for (const { 0: token, 1: key, 2: colon, index } of unescaped.matchAll(/("[^"]*")(\s*:)?|[{}]/g)) {
    if (token === "{") open.push(new Set());
    else if (token === "}") open.pop();
    else if (colon) {
      const [name, seen] = [JSON.parse(json.slice(index, index + key.length)), open[open.length - 1]];
      if (seen.has(name)) {
        throw new ProblemError(place, `line ${placeOf(json, index).line}: ${quote(name)} is given twice. Keep one.`);
      }
      seen.add(name);
    }
  }
}
