import { Normals } from "../engine/random/normals.ts";
import type { Field } from "./field.ts";
import type { Space } from "./space.ts";

/** The numbers of `Normals`, for fields on the points. */
export interface FieldNormals {
  /** As in `Normals`. */
  readonly request: Float64Array;
  /** Sets the target to the source, or to 0 without one, plus the requested array. The two may be one field. */
  draw(source: Field | undefined, target: Field): void;
}

/** For fields like this one. The engine draws them if it can. */
export function fieldNormals(space: Space, key: readonly number[], like: Field): FieldNormals {
  const { engine, engineOptions } = space;
  const { start, data } = like;
  const normals = new Normals(key, engineOptions);
  const { request } = normals;
  const compiled = engine.normals?.({ key, request, start, length: data.length });
  return {
    request,
    draw(source, target): void {
      if (compiled) compiled(source?.storage, target.storage);
      else {
        if (!source) target.data.fill(0);
        else if (source !== target) target.data.set(source.data);
        normals.addTo(target.data, start);
      }
    },
  };
}
